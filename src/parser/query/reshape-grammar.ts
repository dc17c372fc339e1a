import type { Expression, Relation } from '../../plan/unresolved/query.js';
import { CallGrammar } from '../expression/call-grammar.js';
import type { Rule } from '../grammar.js';
import { isAliasNext } from '../predictions.js';
import { SqlGrammar } from '../sql-grammar.js';
import type { TokenStream } from '../token-stream.js';

export function startsPivot(tokens: TokenStream): boolean {
  return tokens.sees('PIVOT (') || tokens.sees('UNPIVOT (|INCLUDE|EXCLUDE');
}

/** The clauses that turn columns into rows and rows into columns. */
export class ReshapeGrammar extends SqlGrammar {
  readonly lateralView: Rule<Relation, [Relation]> = this.RULE('lateralView', (input: Relation) => {
    const start = this.here;
    this.match('LATERAL VIEW');
    const outer = this.accept('OUTER');
    const callStart = this.here;
    const name = this.dottedName();
    const generator = this.call(CallGrammar, (g) => g.callOf, name, callStart);
    // Spark demands the table alias, so it reads the AS of `explode(a) AS x` as that alias.
    const alias = this.identifier();
    const columns =
      this.when(this.accept('AS') || isAliasNext(this.tokens), () => this.list(() => this.identifier())) ?? [];
    return this.node(start, { kind: 'LateralView', input, generator, outer, alias, columns });
  });

  readonly pivotOrUnpivot: Rule<Relation, [Relation]> = this.RULE('pivotOrUnpivot', (input: Relation) =>
    this.OR([
      { ALT: () => this.SUBRULE(this.pivot, { ARGS: [input] }) },
      { ALT: () => this.SUBRULE(this.unpivot, { ARGS: [input] }) },
    ]),
  );

  private readonly pivot: Rule<Relation, [Relation]> = this.RULE('pivot', (input: Relation) => {
    const start = this.here;
    this.match('PIVOT (');
    const aggregates = this.list(() => this.namedExpression());
    const columns = this.after('FOR', () => this.oneOrSeveral(() => this.column()));
    const values = this.after('IN', () => this.parenthesizedList(() => this.namedExpression()));
    this.match(')');
    return this.node(start, { kind: 'Pivot', input, aggregates, columns, values });
  });

  private readonly unpivot: Rule<Relation, [Relation]> = this.RULE('unpivot', (input: Relation) => {
    const { tokens, here: start } = this;
    this.match('UNPIVOT');
    const includeNulls = this.OPTION(() => this.match('INCLUDE|EXCLUDE NULLS')) === 'INCLUDE';
    const valueColumns = this.after('(', () => this.oneOrSeveral(() => this.identifier()));
    const nameColumn = this.after('FOR', () => this.identifier());
    this.match('IN');
    const groups = this.parenthesizedList(() => ({
      columns: this.oneOrSeveral(() => this.column()),
      alias: this.when(this.accept('AS') || tokens.sees('<name>'), () => this.plainName()),
    }));
    this.match(')');
    return this.node(start, { kind: 'Unpivot', input, valueColumns, nameColumn, groups, includeNulls });
  });

  private column(): Expression {
    return this.node(this.here, { kind: 'ColumnName', name: this.dottedName() });
  }

  private oneOrSeveral<T>(item: () => T): T[] {
    return this.either(
      this.tokens.sees('('),
      () => this.parenthesizedList(item),
      () => [item()],
    );
  }
}
