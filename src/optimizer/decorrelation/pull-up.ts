import type { Expr } from '../../plan/expr.js';
import { and, conjunctsOf, isPassThrough } from '../../plan/expr-builders.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns, filter } from '../../plan/plan-builders.js';
import { partition } from '../../plan/transform.js';
import { isRepeatable } from '../conditions.js';
import { FILTERED_FROM_ABOVE, type Side } from '../join-sides.js';
import type { Correlation } from './correlation.js';

/** A plan that is not correlated, and the conditions that make it the original. It may have further columns. */
export interface Pulled {
  readonly plan: LogicalPlan;
  readonly conditions: readonly Expr[];
}

function pullFromJoin(join: Join, correlation: Correlation): Pulled | undefined {
  if (join.joinType !== 'inner' && correlation.affectsNode(join)) return undefined;
  const pullFrom = (side: Side): Pulled | undefined =>
    FILTERED_FROM_ABOVE[join.joinType].includes(side) || !correlation.affectsPlan(join[side])
      ? pullUp(join[side], correlation)
      : undefined;
  const [left, right] = [pullFrom('left'), pullFrom('right')];
  if (!left || !right) return undefined;
  const [correlated, local] = partition(conjunctsOf(join.condition), correlation.affects);
  return {
    plan: { ...join, left: left.plan, right: right.plan, condition: and(local) },
    conditions: [...left.conditions, ...right.conditions, ...correlated],
  };
}

/** Predicate pushdown in reverse. It succeeds when only conditions are correlated, and nothing above them mixes rows. */
export function pullUp(plan: LogicalPlan, correlation: Correlation): Pulled | undefined {
  if (!correlation.affectsPlan(plan)) return { plan, conditions: [] };
  if (plan.kind === 'Join') return pullFromJoin(plan, correlation);
  const treatsRowsAlone = ['Filter', 'Project', 'Generate', 'Sort', 'Hint'].includes(plan.kind);
  if (!treatsRowsAlone || !('child' in plan) || !isRepeatable(plan)) return undefined;
  const below = plan.kind === 'Filter' || !correlation.affectsNode(plan) ? pullUp(plan.child, correlation) : undefined;
  if (!below) return undefined;
  if (plan.kind === 'Filter') {
    const [correlated, local] = partition(conjunctsOf(plan.condition), correlation.affects);
    return { plan: filter(below.plan, local), conditions: [...below.conditions, ...correlated] };
  }
  if (plan.kind !== 'Project') return { ...below, plan: { ...plan, child: below.plan } };
  const computed = plan.bindings.filter((binding) => !isPassThrough(binding));
  return { ...below, plan: addColumns(below.plan, computed) };
}
