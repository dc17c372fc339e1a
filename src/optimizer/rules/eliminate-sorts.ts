import type { AggregateCall } from '../../plan/expr.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { mapInputs, rewritePlanUp } from '../../plan/plan-tree.js';
import { isFloating } from '../../types/data-type.js';
import { isRepeatable } from '../conditions.js';
import type { Rule } from '../rule.js';

/** Floating-point addition rounds differently in a different order. */
function ignoresOrder({ name, args }: AggregateCall): boolean {
  if (name === 'sum' || name === 'avg') return !isFloating(args[0].type);
  return name === 'count' || name === 'min' || name === 'max';
}

function forgetsOrder(plan: LogicalPlan): boolean {
  if (plan.kind === 'Aggregate') return plan.aggregates.every(({ expr }) => ignoresOrder(expr));
  return plan.kind === 'Join' || (plan.kind === 'Sort' && plan.global);
}

function unsorted(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Sort') return unsorted(plan.child);
  const keepsOrder = plan.kind === 'Project' || plan.kind === 'Filter' || plan.kind === 'Hint';
  return keepsOrder && isRepeatable(plan) ? mapInputs(plan, unsorted) : plan;
}

/** Drops a sort whose order nothing can observe. One below a limit chooses rows, so the search stops there. */
export const eliminateSorts: Rule = {
  name: 'EliminateSorts',
  apply: (root) =>
    rewritePlanUp(root, (plan) => (forgetsOrder(plan) && isRepeatable(plan) ? mapInputs(plan, unsorted) : plan)),
};
