import type { Expr } from '../../plan/expr.js';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.js';
import { mapInputs, outputIds } from '../../plan/plan-tree.js';
import { update } from '../../plan/transform.js';
import { isRepeatable, propagatesNulls } from '../conditions.js';
import { FILTERED_BY_CONDITION, FILTERED_FROM_ABOVE, type Side } from '../join-sides.js';
import type { Rule } from '../rule.js';
import { matchesAtMostOnce } from '../uniqueness.js';

/** True when `expr` is NULL in a row whose columns `padded` are all NULL. */
function becomesNull(expr: Expr, padded: ReadonlySet<number>): boolean {
  switch (expr.kind) {
    case 'Attribute':
      return padded.has(expr.id);
    case 'Call':
      return propagatesNulls(expr) && expr.args.some((arg) => becomesNull(arg, padded));
    case 'Cast':
    case 'Field':
    case 'Try':
    case 'InList':
      return becomesNull(expr.args[0], padded);
    default:
      return false;
  }
}

function rejects(condition: Expr, padded: ReadonlySet<number>): boolean {
  if (condition.kind === 'And') return condition.args.some((arg) => rejects(arg, padded));
  if (condition.kind === 'Or') return condition.args.every((arg) => rejects(arg, padded));
  return becomesNull(
    condition.kind === 'Call' && condition.name === 'isnotnull' ? condition.args[0] : condition,
    padded,
  );
}

function strictestType(join: Join, above: readonly Expr[]): JoinType {
  const type = join.joinType === 'single' && matchesAtMostOnce(join) ? 'left' : join.joinType;
  if (type !== 'left' && type !== 'right' && type !== 'full') return type;
  const mayBePadded = (side: Side): boolean => {
    const ids = outputIds(join[side]);
    return type !== side && !above.some((condition) => rejects(condition, ids));
  };
  if (mayBePadded('left')) return mayBePadded('right') ? 'full' : 'right';
  return mayBePadded('right') ? 'left' : 'inner';
}

/** A row of `plan` counts for nothing unless it meets all the conditions `above`. */
function tighten(plan: LogicalPlan, above: readonly Expr[]): LogicalPlan {
  const conditions = isRepeatable(plan) ? above : [];
  if (plan.kind === 'Filter') {
    return mapInputs(plan, (child) => tighten(child, isRepeatable(plan) ? [...above, plan.condition] : []));
  }
  if (plan.kind !== 'Join')
    return mapInputs(plan, (input) => tighten(input, plan.kind === 'Project' ? conditions : []));
  const joinType = strictestType(plan, conditions);
  const tightened = (side: Side): LogicalPlan =>
    tighten(plan[side], [
      ...(FILTERED_FROM_ABOVE[joinType].includes(side) ? conditions : []),
      ...(FILTERED_BY_CONDITION[joinType].includes(side) ? [plan.condition] : []),
    ]);
  return update(plan, { joinType, left: tightened('left'), right: tightened('right') });
}

/**
 * An outer join need not pad rows that a later condition is sure to drop. A `single` join keeps its check for a second
 * match unless there provably is none, and then it is a left join like any other.
 */
export const eliminateOuterJoins: Rule = { name: 'EliminateOuterJoin', apply: (plan) => tighten(plan, []) };
