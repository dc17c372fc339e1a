import type { Expr } from '../../plan/expr.js';
import { FALSE, isLiteral, literal } from '../../plan/expr-builders.js';
import { zipBindings } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan, Union } from '../../plan/logical-plan.js';
import { project } from '../../plan/plan-builders.js';
import { outputIds, outputOf, rewritePlanUp } from '../../plan/plan-tree.js';
import type { Rule } from '../rule.js';

const isEmpty = (plan: LogicalPlan): boolean => plan.kind === 'LocalRelation' && plan.rows.length === 0;
const emptied = (plan: LogicalPlan): LogicalPlan => ({ kind: 'LocalRelation', output: outputOf(plan), rows: [] });
const neverHolds = (condition: Expr): boolean => isLiteral(condition, false) || isLiteral(condition, null);

/** The join's result when no row of `side` has a match. */
function unmatched(join: Join, side: LogicalPlan): LogicalPlan {
  const present = outputIds(side);
  const bindings = outputOf(join).map((attribute) => {
    const missing = attribute.id === join.mark?.id ? FALSE : literal(null, attribute.type);
    return { attribute, expr: present.has(attribute.id) ? attribute : missing };
  });
  return project(side, bindings);
}

function simplifyJoin(join: Join): LogicalPlan {
  const { left, right, joinType } = join;
  if (isEmpty(left)) return joinType === 'right' || joinType === 'full' ? unmatched(join, right) : emptied(join);
  if (!isEmpty(right)) return join;
  return joinType === 'inner' || joinType === 'semi' || joinType === 'right' ? emptied(join) : unmatched(join, left);
}

function simplifyUnion(union: Union): LogicalPlan {
  const inputs = union.inputs.filter((input) => !isEmpty(input));
  if (inputs.length === 0) return emptied(union);
  if (inputs.length === 1) return project(inputs[0], zipBindings(union.output, outputOf(inputs[0])));
  return inputs.length === union.inputs.length ? union : { ...union, inputs };
}

function simplify(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Join') return simplifyJoin(plan);
  if (plan.kind === 'Union') return simplifyUnion(plan);
  if (plan.kind === 'Filter' && isLiteral(plan.condition, true)) return plan.child;
  if (plan.kind === 'Filter' && neverHolds(plan.condition)) return emptied(plan);
  if (plan.kind === 'Limit' && plan.count === 0) return emptied(plan);
  if (plan.kind === 'Aggregate' && plan.groups.length === 0) return plan;
  return 'child' in plan && isEmpty(plan.child) ? emptied(plan) : plan;
}

/** Settles constant filters, and what follows from having no rows. Only an aggregate without groups makes a row from none. */
export const propagateEmptyRelations: Rule = {
  name: 'PropagateEmptyRelation',
  apply: (plan) => rewritePlanUp(plan, simplify),
};
