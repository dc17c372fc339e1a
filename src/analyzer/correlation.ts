// Where a subquery may read the query around it. Decorrelation could answer more, but a query that Spark refuses
// would then run here and fail on a cluster.
import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import type { Attribute, Expr } from '../plan/expr.js';
import { containsExpr, idsOf, referencesOf } from '../plan/expr-tree.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { outerReferences } from '../plan/plan-tree.js';
import type { Context, Enclosing } from './context.js';

export function unsupportedSubquery(subclass: string, reason: string): SparkError {
  return new SparkError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subclass}`, reason);
}

/** The ids by which a subquery knows the enclosing query's columns and aggregates. */
export function outerIds({ scope, aggregates }: Enclosing): Set<number> {
  const columns = referencesOf(scope.layers.flatMap(({ entries }) => entries.map(({ expr }) => expr)));
  return idsOf([...columns, ...aggregates.map(({ attribute }) => attribute)]);
}

function findOuter(columns: () => readonly Attribute[], { enclosing: [enclosing] }: Context): Attribute | undefined {
  if (!enclosing) return undefined;
  const ids = outerIds(enclosing);
  return columns().find(({ id }) => ids.has(id));
}

export function forbidOuterColumns(exprs: readonly Expr[], place: string, context: Context): void {
  const found = findOuter(() => referencesOf(exprs), context);
  if (!found) return;
  const reason = `${quoteName(found.name)} belongs to the query around this one, so it cannot stand in ${place}.`;
  throw unsupportedSubquery('CORRELATED_REFERENCE', reason);
}

export function requireUncorrelated(plan: LogicalPlan, place: string, context: Context): void {
  const found = findOuter(() => outerReferences(plan), context);
  if (!found) return;
  const reason = `${quoteName(found.name)} belongs to the query around this one, so ${place} cannot read it.`;
  throw unsupportedSubquery('ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED', reason);
}

type Subquery = Extract<Expr, { kind: 'Subquery' }>;

const isScalar = ({ id }: Subquery, { subqueries }: Context): boolean => subqueries[id].value !== undefined;

export const isCorrelatedScalar = (expr: Expr, context: Context): boolean =>
  expr.kind === 'Subquery' && isScalar(expr, context) && referencesOf(expr.args).length > 0;

export function forbidPredicateSubqueries(expr: Expr, place: string, context: Context): void {
  if (containsExpr(expr, (each) => each.kind === 'Subquery' && !isScalar(each, context)))
    throw unsupportedSubquery('UNSUPPORTED_IN_EXISTS_SUBQUERY', `An IN or EXISTS subquery cannot stand in ${place}.`);
}

export function forbidCorrelatedScalars(expr: Expr, place: string, context: Context): void {
  if (containsExpr(expr, (each) => isCorrelatedScalar(each, context)))
    throw unsupportedSubquery(
      'UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY',
      `A correlated subquery cannot stand in ${place}.`,
    );
}
