import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { Expression, Relation } from '../plan/unresolved/query.js';
import type { Context } from './context.js';
import { resolveExpression } from './expressions/expression.js';
import type { AnalyzerHost } from './host.js';
import { checkPlanDepth } from './nesting.js';
import { toAnalyzedQuery } from './relations/projection.js';
import { resolveRelation } from './relations/relation.js';
import { padCharComparisons } from './storage/char-comparison.js';

export type Parameters = ReadonlyMap<string | number, Expression>;

export function rootContext(host: AnalyzerHost, parameters: Parameters = new Map()): Context {
  return {
    host,
    settings: host.settings,
    database: host.database,
    parameters,
    commonTables: [],
    windows: new Map(),
    joinHints: [],
    enclosing: [],
    functions: [],
    depth: 0,
    subqueries: [],
    uses: new Map(),
    resolveRelation,
    resolveExpression,
  };
}

/** Resolves a query in one pass from its leaves up. Subqueries come out as joins, so no expression holds a plan. */
export function analyze(query: Relation, host: AnalyzerHost, parameters?: Parameters): AnalyzedQuery {
  const { plan, schema } = toAnalyzedQuery(resolveRelation(query, rootContext(host, parameters)));
  checkPlanDepth(plan);
  return { plan: padCharComparisons(plan), schema };
}
