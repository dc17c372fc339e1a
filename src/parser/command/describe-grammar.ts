import type { Command } from '../../plan/unresolved/command.js';
import type { Name } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { startsQuery } from '../predictions.js';
import { CommandGrammar, DATABASE } from './command-grammar.js';

export class DescribeGrammar extends CommandGrammar {
  readonly describe: Rule<Command> = this.RULE('describe', () => {
    const { tokens, here: start } = this;
    const isFollowed = (): boolean => !tokens.sees('<end>|.', 1);
    this.match('DESCRIBE|DESC');
    const fields = this.OR<Command>([
      {
        GATE: isFollowed,
        ALT: () => ({
          kind: this.means('FUNCTION', 'DescribeFunction'),
          extended: this.modifier('EXTENDED'),
          name: this.functionName(),
        }),
      },
      {
        GATE: isFollowed,
        ALT: () => ({
          kind: this.means(DATABASE, 'DescribeDatabase'),
          extended: this.modifier('EXTENDED'),
          name: this.objectName(),
        }),
      },
      {
        GATE: () => startsQuery(tokens, 1),
        ALT: () => ({ kind: 'DescribeQuery', query: this.after('QUERY', () => this.query()) }),
      },
      {
        GATE: () => !tokens.sees('TABLE') && startsQuery(tokens, 0),
        ALT: () => ({ kind: 'DescribeQuery', query: this.query() }),
      },
      { ALT: () => this.table(start) },
    ]);
    return this.node(start, { ...fields });
  });

  private table(start: number): Command {
    this.modifier('TABLE');
    const extended = this.modifier('EXTENDED|FORMATTED');
    const table = this.objectName();
    const partition = this.optionalPartition();
    const column = this.when(this.tokens.sees('<name>') && !this.tokens.sees('AS JSON'), () => this.dottedName());
    const asJson = this.accept('AS JSON');
    this.check(start, () => !asJson || extended, 'DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.');
    this.check(
      start,
      () => !(column && asJson),
      'UNSUPPORTED_FEATURE.DESC_TABLE_COLUMN_JSON',
      'A column cannot be described AS JSON.',
    );
    this.check(
      start,
      () => !(column && partition),
      'UNSUPPORTED_FEATURE.DESC_TABLE_COLUMN_PARTITION',
      'Describe a column or a partition, not both.',
    );
    return { kind: 'DescribeTable', table, extended, partition, column, asJson };
  }

  /** A keyword before a name. With nothing after it, it is the name. */
  private modifier(phrase: string): boolean {
    return !this.tokens.sees('<end>|.', 1) && this.accept(phrase);
  }

  /** Operators are functions too. */
  private functionName(): Name {
    const { tokens } = this;
    return this.OR2<Name>([
      { ALT: () => [this.string()] },
      { GATE: () => tokens.sees('<name>'), ALT: () => this.objectName() },
      { ALT: () => [this.embed(() => this.match(tokens.key() || '<name>').toLowerCase())] },
    ]);
  }
}
