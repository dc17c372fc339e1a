import type { LogicalPlan } from '../../plan/logical-plan.js';
import { rewritePlanUp } from '../../plan/plan-tree.js';
import type { Rule } from '../rule.js';

function combine(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Union' || !plan.inputs.some(({ kind }) => kind === 'Union')) return plan;
  return { ...plan, inputs: plan.inputs.flatMap((input) => (input.kind === 'Union' ? input.inputs : [input])) };
}

/** UNION ALL is associative, and matches columns by position, so an inner union's own attributes are not missed. */
export const combineUnions: Rule = { name: 'CombineUnions', apply: (plan) => rewritePlanUp(plan, combine) };
