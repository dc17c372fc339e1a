import type { Attribute, Binding, Expr } from './expr.js';
import { and, bind, isLiteral, isPassThrough, passThrough } from './expr-builders.js';
import type { Join, JoinType, LocalRelation, LogicalPlan } from './logical-plan.js';
import { outputOf } from './plan-tree.js';

export const oneRow = (): LocalRelation => ({ kind: 'LocalRelation', output: [], rows: [[]] });

/** A projection, or `child` itself when that would change nothing. */
export function project(child: LogicalPlan, bindings: readonly Binding[]): LogicalPlan {
  const input = outputOf(child);
  const isIdentity =
    bindings.length === input.length &&
    bindings.every((each, i) => isPassThrough(each) && each.attribute.id === input[i].id);
  return isIdentity ? child : { kind: 'Project', child, bindings };
}

/** A column that is kept twice has a new id the second time. */
export function keepColumns(child: LogicalPlan, columns: readonly Attribute[]): LogicalPlan {
  const seen = new Set<number>();
  const bindings = columns.map((column) => {
    const isRepeat = seen.has(column.id);
    seen.add(column.id);
    return isRepeat ? bind(column.name, column) : passThrough(column);
  });
  return project(child, bindings);
}

export function addColumns(child: LogicalPlan, bindings: readonly Binding[]): LogicalPlan {
  return project(child, [...outputOf(child).map(passThrough), ...bindings]);
}

/** A filter on all of `conditions`, or `child` itself when there are none. */
export function filter(child: LogicalPlan, conditions: readonly Expr[]): LogicalPlan {
  const condition = and(conditions);
  return isLiteral(condition, true) ? child : { kind: 'Filter', child, condition };
}

export function join(
  joinType: JoinType,
  left: LogicalPlan,
  right: LogicalPlan,
  conditions: readonly Expr[] = [],
): Join {
  return { kind: 'Join', left, right, joinType, condition: and(conditions) };
}

export function distinct(child: LogicalPlan): LogicalPlan {
  if (outputOf(child).length === 0) return { kind: 'Limit', child, count: 1, offset: 0 };
  return { kind: 'Aggregate', child, groups: outputOf(child).map(passThrough), aggregates: [] };
}
