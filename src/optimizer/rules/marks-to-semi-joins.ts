import { isCall } from '../../functions/calls.js';
import type { Expr } from '../../plan/expr.js';
import { and, conjunctsOf, FALSE, TRUE } from '../../plan/expr-builders.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns, filter } from '../../plan/plan-builders.js';
import { rewritePlanUp } from '../../plan/plan-tree.js';
import { splitAtVolatile } from '../conditions.js';
import type { Rule } from '../rule.js';

function convert(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Filter' || plan.child.kind !== 'Join') return plan;
  const { mark, membership, ...join } = plan.child;
  if (!mark) return plan;
  const isMark = (expr: Expr): boolean => expr.kind === 'Attribute' && expr.id === mark.id;
  const test = splitAtVolatile(plan.condition)[0].find((each) => isMark(isCall(each, 'not') ? each.args[0] : each));
  if (!test) return plan;
  const filtering: Join = isMark(test)
    ? { ...join, joinType: 'semi', condition: and([join.condition, membership ?? TRUE]) }
    : { ...join, joinType: 'anti', membership };
  return filter(
    addColumns(filtering, [{ attribute: mark, expr: isMark(test) ? TRUE : FALSE }]),
    conjunctsOf(plan.condition).filter((each) => each !== test),
  );
}

/**
 * Keeping the rows whose mark is true is a semi join, to which a NULL membership is as good as a false one.
 * Keeping those whose mark is false is an anti join, which must still tell the two apart.
 */
export const marksToSemiJoins: Rule = {
  name: 'RewritePredicateSubquery',
  apply: (plan) => rewritePlanUp(plan, convert),
};
