import { isLiteral } from '../../plan/expr-builders.js';
import { referencesOf } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { oneRow } from '../../plan/plan-builders.js';
import { outputIds, rewritePlanUp } from '../../plan/plan-tree.js';
import { maxRows } from '../../plan/row-bounds.js';
import type { Rule } from '../rule.js';

function convert(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Filter' || plan.child.kind !== 'Join') return plan;
  const join = plan.child;
  if (join.joinType !== 'single' || join.lateral || !isLiteral(join.condition, true)) return plan;
  const values = outputIds(join.right);
  if (maxRows(join.left) <= 1 || !referencesOf([plan.condition]).some(({ id }) => values.has(id))) return plan;
  return { ...plan, child: { ...join, joinType: 'inner', right: { ...join, left: oneRow() } } };
}

/**
 * An uncorrelated scalar subquery has one value for all rows, so it can be found once, as a table of exactly one row.
 * A filter by that value is then an inner join, which can be ordered with the others and reach the table that it restricts.
 */
export const joinScalarSubqueries: Rule = {
  name: 'JoinScalarSubqueries',
  apply: (plan) => rewritePlanUp(plan, convert),
};
