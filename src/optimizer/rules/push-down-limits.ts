import type { Limit, LogicalPlan } from '../../plan/logical-plan.js';
import { mapInputs, rewritePlanDown } from '../../plan/plan-tree.js';
import { maxRows } from '../../plan/row-bounds.js';
import { update } from '../../plan/transform.js';
import { isRepeatable } from '../conditions.js';
import type { Rule } from '../rule.js';

function merged(outer: Limit, inner: Limit): Limit {
  const count = Math.min(outer.count, Math.max(inner.count - outer.offset, 0));
  return { ...inner, count, offset: inner.offset + outer.offset };
}

/** `plan`, reading no more than it needs to give `count` rows, where each row of an input gives at least one. */
function withCappedInputs(plan: LogicalPlan, count: number): LogicalPlan {
  const capped = (child: LogicalPlan): LogicalPlan =>
    maxRows(child) <= count ? child : { kind: 'Limit', child, count, offset: 0 };
  const cap = (input: LogicalPlan): LogicalPlan => (input.kind === 'Hint' ? mapInputs(input, cap) : capped(input));
  if (plan.kind === 'Union') return mapInputs(plan, cap);
  if (plan.kind !== 'Join') return plan;
  if (plan.joinType === 'right') return update(plan, { right: cap(plan.right) });
  return ['left', 'single', 'mark'].includes(plan.joinType) ? update(plan, { left: cap(plan.left) }) : plan;
}

function push(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Limit') return plan;
  const { child, count, offset } = plan;
  if (count === Infinity && offset === 0) return push(child);
  if (child.kind === 'Limit') return push(merged(plan, child));
  if (child.kind === 'Project' && (offset === 0 || isRepeatable(child))) {
    return { ...child, child: { ...plan, child: child.child } };
  }
  return update(plan, { child: withCappedInputs(child, count + offset) });
}

/** A projection maps rows one to one, so a limit passes it. Over a union or an outer join the limit stays, and a copy goes down. */
export const pushDownLimits: Rule = { name: 'LimitPushDown', apply: (plan) => rewritePlanDown(plan, push) };
