import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { unify } from '../../../functions/coercion.js';
import { callSite } from '../../../functions/resolve.js';
import type { Expr } from '../../../plan/expr.js';
import { and, bind, coalesce, TRUE } from '../../../plan/expr-builders.js';
import { containsExpr, isDeterministic, readsOnly, referencesOf, replaceOutermost } from '../../../plan/expr-tree.js';
import type { Join, JoinType, LogicalPlan } from '../../../plan/logical-plan.js';
import { addColumns } from '../../../plan/plan-builders.js';
import { expressionsOf, outerReferences, outputIds, subplans } from '../../../plan/plan-tree.js';
import { maxRows } from '../../../plan/row-bounds.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { type Context, callEnvironment, nameMatcher } from '../../context.js';
import {
  forbidCorrelatedScalars,
  forbidPredicateSubqueries,
  requireUncorrelated,
  unsupportedSubquery,
} from '../../correlation.js';
import { SubqueryJoiner } from '../../expressions/subquery-join.js';
import { asCondition, requireDeterministic, requireRowLevel } from '../../placement.js';
import { type Column, type Resolved, scopeOf, visible } from '../../scope.js';

type JoinSyntax = Extract<Relation, { kind: 'Join' }>;

const hasSubquery = (expr: Expr): boolean => containsExpr(expr, ({ kind }) => kind === 'Subquery');

/** A subquery in ON joins the side whose columns it reads. */
function joinOn(join: Join, context: Context): LogicalPlan {
  if (!hasSubquery(join.condition)) return join;
  forbidCorrelatedScalars(join.condition, 'ON', context);
  const [left, right] = [join.left, join.right].map((side) => new SubqueryJoiner(side, context));
  const reads = (expr: Expr, side: LogicalPlan): boolean =>
    referencesOf([expr]).some((column) => readsOnly(column, outputIds(side)));
  const condition = replaceOutermost(join.condition, (expr) => {
    if (expr.kind !== 'Subquery') return undefined;
    if (!reads(expr, join.right)) return left.lower(expr);
    if (!reads(expr, join.left)) return right.lower(expr);
    const reason = 'A subquery in the condition of a join cannot read both sides.';
    throw unsupportedSubquery('UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION', reason);
  });
  return { ...join, left: left.plan, right: right.plan, condition };
}

/** Spark may run a lateral subquery and its condition once for several rows, so it refuses random ones. */
function checkLateral({ left, right }: Join, on: Expr | undefined, context: Context): void {
  if (on) forbidPredicateSubqueries(on, 'the condition of a lateral join', context);
  if (maxRows(left) <= 1) return;
  if (on && !isDeterministic(on))
    throw unsupportedSubquery(
      'LATERAL_JOIN_CONDITION_NON_DETERMINISTIC',
      'The condition of a lateral join cannot be random.',
    );
  if (!subplans(right).flatMap(expressionsOf).every(isDeterministic))
    throw unsupportedSubquery(
      'NON_DETERMINISTIC_LATERAL_SUBQUERIES',
      'A lateral subquery over several rows cannot be random.',
    );
}

/** Of several columns with the name, Spark takes the first. */
function usingColumn(name: string, columns: readonly Column[], side: string, context: Context): Column {
  const same = nameMatcher(context);
  const match = visible(columns).find((column) => same(column.name, name));
  if (match) return match;
  throw new SparkError(
    'UNRESOLVED_USING_COLUMN_FOR_JOIN',
    `The ${side} side of the join has no column ${quoteName(name)}.`,
  );
}

/** The keys come first, once each. A qualified name still reaches each side's own. */
function joinUsing(
  join: Join,
  using: readonly string[] | 'natural',
  left: readonly Column[],
  right: readonly Column[],
  context: Context,
): Resolved {
  const same = nameMatcher(context);
  const shared = [...new Set(visible(left).map(({ name }) => name))].filter((name) =>
    visible(right).some((column) => same(column.name, name)),
  );
  const pairs = (using === 'natural' ? shared : using).map((name) => [
    usingColumn(name, left, 'left', context),
    usingColumn(name, right, 'right', context),
  ]);
  const site = callSite({ name: 'USING', args: [] }, callEnvironment(context));
  const plan = { ...join, condition: and(pairs.map(([a, b]) => site.call('=', a.expr, b.expr))) };
  const merged =
    join.joinType === 'full' ? pairs.map(([a, b]) => bind(a.name, coalesce(unify(site, [a.expr, b.expr])))) : [];
  const keys = pairs.map(([a, b], index): Column => {
    if (join.joinType === 'full') return { name: a.name, qualifier: [], expr: merged[index].attribute };
    return join.joinType === 'right' ? b : a;
  });
  const own = pairs.flat();
  const sides = join.joinType === 'semi' || join.joinType === 'anti' ? left : [...left, ...right];
  const others = sides
    .filter((column) => !keys.includes(column))
    .map((column) => (own.includes(column) ? { ...column, qualifiedOnly: true } : column));
  return { plan: addColumns(plan, merged), columns: [...keys, ...others] };
}

function padded(columns: readonly Column[], isPadded: boolean): readonly Column[] {
  return isPadded ? columns.map((column) => ({ ...column, expr: { ...column.expr, nullable: true } })) : columns;
}

export function resolveJoin(node: JoinSyntax, context: Context): Resolved {
  const joinType: JoinType = node.joinKind === 'cross' ? 'inner' : node.joinKind;
  const left = context.resolveRelation(node.left, context);
  const enclosing = node.lateral
    ? [{ scope: scopeOf(left.columns), aggregates: [] }, ...context.enclosing]
    : context.enclosing;
  const right = context.resolveRelation(node.right, { ...context, enclosing });
  if (joinType === 'right' || joinType === 'full')
    requireUncorrelated(left.plan, 'the optional side of a join', context);
  if (joinType !== 'inner' && joinType !== 'right')
    requireUncorrelated(right.plan, 'the optional side of a join', context);
  if (node.lateral && enclosing[0].aggregates.length > 0)
    throw unsupportedSubquery(
      'CORRELATED_REFERENCE',
      'A lateral subquery cannot aggregate the columns of the relation before it.',
    );
  const lateral = node.lateral && outerReferences(right.plan).some((column) => readsOnly(column, outputIds(left.plan)));
  const join: Join = { kind: 'Join', left: left.plan, right: right.plan, joinType, condition: TRUE, lateral };
  const leftColumns = padded(left.columns, joinType === 'right' || joinType === 'full');
  const rightColumns = padded(right.columns, joinType === 'left' || joinType === 'full');
  if (node.using) return joinUsing(join, node.using, leftColumns, rightColumns, context);

  const both = [...leftColumns, ...rightColumns];
  const on =
    node.on && context.resolveExpression(node.on, { ...scopeOf(both), sides: [leftColumns, rightColumns] }, context);
  if (node.lateral) checkLateral(join, on, context);
  else if (on) requireDeterministic(on, 'ON');
  const condition = on ? asCondition(requireRowLevel(on, 'ON'), 'ON', context) : TRUE;
  return {
    plan: joinOn({ ...join, condition }, context),
    columns: joinType === 'semi' || joinType === 'anti' ? leftColumns : both,
  };
}
