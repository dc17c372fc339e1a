import type { Expression, GroupingElement } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { startsSubquery } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';

export class GroupingGrammar extends SqlGrammar {
  /** What follows GROUP BY. */
  readonly groupBy: Rule<readonly GroupingElement[]> = this.RULE('groupBy', () => {
    const start = this.here;
    const elements = this.list(() =>
      this.OR<GroupingElement>([
        { ALT: () => this.SUBRULE(this.analytics) },
        { GATE: () => !this.tokens.sees('<name>'), ALT: () => this.reservedAll() },
        { ALT: () => ({ kind: 'expression', expression: this.expression() }) },
      ]),
    );
    const columns = elements.flatMap((element) => (element.kind === 'expression' ? [element.expression] : []));
    const suffix = this.OPTION(() =>
      this.OR2<GroupingElement>([
        { ALT: () => this.means('WITH ROLLUP', { kind: 'rollup', groups: columns.map((column) => [column]) }) },
        { ALT: () => this.means('WITH CUBE', { kind: 'cube', groups: columns.map((column) => [column]) }) },
        { ALT: () => ({ ...this.SUBRULE(this.groupingSets), columns }) },
      ]),
    );
    const reason = 'Only plain expressions may stand before WITH ROLLUP, WITH CUBE or a closing GROUPING SETS.';
    this.check(start, () => !suffix || columns.length === elements.length, 'PARSE_SYNTAX_ERROR', reason);
    return suffix ? [suffix] : elements;
  });

  private readonly analytics: Rule<GroupingElement> = this.RULE('analytics', () =>
    this.OR<GroupingElement>([
      { ALT: () => this.SUBRULE(this.groupingSets) },
      {
        ALT: () => {
          const start = this.here;
          const word = this.match('ROLLUP|CUBE (');
          const groups = this.list(() => this.set());
          this.match(')');
          this.check(
            start,
            () => groups.every((group) => group.length > 0),
            'INVALID_SQL_SYNTAX',
            `${word} takes no empty set.`,
          );
          return { kind: word === 'CUBE' ? 'cube' : 'rollup', groups };
        },
      },
    ]),
  );

  private readonly groupingSets: Rule<Extract<GroupingElement, { kind: 'sets' }>> = this.RULE('groupingSets', () => {
    this.match('GROUPING SETS');
    const members = this.parenthesizedList(() =>
      this.OR<GroupingElement | Expression[]>([{ ALT: () => this.SUBRULE(this.analytics) }, { ALT: () => this.set() }]),
    );
    return { kind: 'sets', members } as const;
  });

  /** `(a, b)` is a set, while `(a + b) * 2` is one expression. */
  private set(): Expression[] {
    const { tokens } = this;
    return this.either(
      tokens.sees('(') && !startsSubquery(tokens) && tokens.sees(',|)', tokens.closing(0) + 1),
      () => this.argumentList(() => this.expression()),
      () => [this.expression()],
    );
  }

  /** Where ALL is reserved, no expression can spell it. */
  private reservedAll(): GroupingElement {
    return { kind: 'expression', expression: this.node(this.here, { kind: 'ColumnName', name: [this.match('ALL')] }) };
  }
}
