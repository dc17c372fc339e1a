import type { Relation } from '../../plan/unresolved/query.js';
import { WindowGrammar } from '../expression/window-grammar.js';
import type { Rule } from '../grammar.js';
import { SqlGrammar } from '../sql-grammar.js';
import type { TokenStream } from '../token-stream.js';

export function startsOrganization(tokens: TokenStream): boolean {
  return tokens.expects('ORDER|CLUSTER|DISTRIBUTE|SORT|WINDOW|LIMIT|OFFSET');
}

/** The clauses that arrange a query's result, from ORDER BY to OFFSET. */
export class OrganizationGrammar extends SqlGrammar {
  readonly organization: Rule<Relation, [input: Relation, start: number, inPipe: boolean]> = this.RULE(
    'organization',
    (input: Relation, start: number, inPipe: boolean) => {
      const first = this.here;
      const orderBy = this.clause('ORDER BY', () => this.orderings());
      const clusterBy = this.clause('CLUSTER BY', () => this.expressions());
      const distributeBy = this.clause('DISTRIBUTE BY', () => this.expressions());
      const sortBy = this.clause('SORT BY', () => this.orderings());
      this.check(
        first,
        () => [orderBy, clusterBy, distributeBy ?? sortBy].filter(Boolean).length <= 1,
        'UNSUPPORTED_FEATURE.COMBINATION_QUERY_RESULT_CLAUSES',
        'Of ORDER BY, CLUSTER BY, DISTRIBUTE BY and SORT BY, only the last two go together.',
      );
      const windows = this.when(this.tokens.sees('WINDOW'), () => this.call(WindowGrammar, (g) => g.windowClause));
      const limit = this.clause('LIMIT', () => this.when(!this.accept('ALL'), () => this.expression()));
      const offset = this.clause('OFFSET', () => this.expression());

      const by = clusterBy ?? distributeBy;
      const order =
        orderBy ?? sortBy ?? clusterBy?.map((expression) => ({ expression, descending: false, nullsFirst: true }));
      this.check(
        first,
        () => !(inPipe && windows),
        'UNSUPPORTED_FEATURE.CLAUSE_WITH_PIPE_OPERATORS',
        'WINDOW is not a pipe operator.',
      );
      this.check(
        first,
        () => !(inPipe && (by ?? order) && (limit ?? offset)),
        'MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS',
        'Each of these clauses needs a |> of its own.',
      );

      let result = input;
      if (by) result = this.node(start, { kind: 'Repartition', input: result, by });
      if (order) result = this.node(start, { kind: 'Sort', input: result, order, global: orderBy !== undefined });
      if (windows) result = this.node(start, { kind: 'WithWindows', windows, input: result });
      if (limit ?? offset) result = this.node(start, { kind: 'Limit', input: result, limit, offset });
      return this.compute(start, () => (result === input ? input : hoistWindows(result, input)));
    },
  );
}

/** ORDER BY sees the windows of the SELECT below it, so their definitions move above the clauses. */
function hoistWindows(organized: Relation, body: Relation): Relation {
  if (body.kind !== 'WithWindows') return organized;
  const withoutWindows = (node: Relation): Relation => {
    if (node === body) return body.input;
    return 'input' in node ? { ...node, input: withoutWindows(node.input) } : node;
  };
  return { ...body, input: withoutWindows(organized) };
}
