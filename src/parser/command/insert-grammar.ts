import type { Command, Insert } from '../../plan/unresolved/command.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { Rule } from '../grammar.js';
import { FromGrammar } from '../query/from-grammar.js';
import { QueryGrammar } from '../query/query-grammar.js';
import type { TokenStream } from '../token-stream.js';
import { CommandGrammar } from './command-grammar.js';
import { StorageGrammar } from './storage-grammar.js';

type Target<Node = Insert> = Node extends unknown ? Omit<Node, 'query'> : never;

export function startsInsert(tokens: TokenStream): boolean {
  return tokens.expects('INSERT') || (tokens.sees('WITH|FROM') && tokens.findsOnLevel('INSERT INTO|OVERWRITE', 1));
}

export class InsertGrammar extends CommandGrammar {
  readonly insertStatement: Rule<Command> = this.RULE('insertStatement', () => {
    const { tokens, here: start } = this;
    const withClause = this.when(tokens.sees('WITH'), () => this.call(QueryGrammar, (g) => g.withClause));
    const insert = (readQuery: () => Relation): Insert => {
      const first = this.here;
      const target = this.SUBRULE(this.target);
      const input = readQuery();
      return this.node(first, {
        ...target,
        query: withClause ? this.node(start, { kind: 'With', ...withClause, input }) : input,
      });
    };
    return this.OR<Command>([
      {
        ALT: () =>
          this.node(
            start,
            insert(() => this.query()),
          ),
      },
      {
        ALT: () => {
          const source = this.after('FROM', () => this.call(FromGrammar, (g) => g.sources));
          const inserts: Insert[] = [];
          this.AT_LEAST_ONE(() => inserts.push(insert(() => this.call(QueryGrammar, (g) => g.selectFrom, source))));
          return this.node(start, inserts.length === 1 ? { ...inserts[0] } : { kind: 'MultiInsert', inserts });
        },
      },
    ]);
  });

  private readonly target: Rule<Target> = this.RULE('target', () => {
    const { tokens } = this;
    this.lacksClause('INSERT WITH SCHEMA EVOLUTION', 'INSERT WITH SCHEMA EVOLUTION');
    return this.OR<Target>([
      {
        GATE: () => tokens.sees('LOCAL DIRECTORY', 2) || tokens.sees('DIRECTORY <string>|USING', 2),
        ALT: () => this.directory(),
      },
      { ALT: () => this.table() },
    ]);
  });

  private table(): Target {
    const { tokens, here: start } = this;
    this.match('INSERT');
    const overwrite = this.match('INTO|OVERWRITE') === 'OVERWRITE';
    if (tokens.sees('<name>', 1)) this.accept('TABLE');
    const table = this.objectName();
    const options = this.when(tokens.sees('WITH ('), () => this.after('WITH', () => this.properties())) ?? {};
    const partition = this.when(tokens.expects('PARTITION ('), () => this.dynamicPartition()) ?? [];
    const ifPartitionNotExists = this.ifNotExists();
    this.check(
      start,
      () => !ifPartitionNotExists || (overwrite && partition.length > 0 && partition.every(({ value }) => value)),
      'INVALID_STATEMENT_OR_CLAUSE',
      'IF NOT EXISTS goes only with INSERT OVERWRITE of a partition whose values are all given.',
    );
    const byName = this.accept('BY NAME');
    const columns = this.when(!byName && tokens.sees('( <name> ,|)'), () => this.nameList());
    this.lacksClause('REPLACE WHERE|USING|ON', 'INSERT INTO ... REPLACE');
    return { kind: 'Insert', table, overwrite, options, partition, ifPartitionNotExists, columns, byName };
  }

  private directory(): Target {
    const start = this.here;
    this.match('INSERT OVERWRITE');
    const local = this.accept('LOCAL');
    this.match('DIRECTORY');
    const location = this.when(this.tokens.sees('<string>'), () => this.string());
    const { format, options, hive } = this.call(StorageGrammar, (g) => g.clauses);
    const hasOnePath = (): boolean =>
      (location === undefined) === Object.keys(options).some((key) => /^path$/i.test(key));
    this.check(
      start,
      hasOnePath,
      'INVALID_STATEMENT_OR_CLAUSE',
      'Give the directory once: after DIRECTORY, or as the option path.',
    );
    return { kind: 'InsertDirectory', local, storage: { format, options, hive, location } };
  }
}
