import { estimateRows } from '../../plan/estimates.js';
import type { Expr } from '../../plan/expr.js';
import { conjunctsOf } from '../../plan/expr-builders.js';
import { idsOf, readsOnly, substitution, zipBindings } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { join } from '../../plan/plan-builders.js';
import {
  attributesOf,
  inputsOf,
  outputIds,
  outputOf,
  rewritePlanUp,
  subplans,
  withFreshIds,
} from '../../plan/plan-tree.js';
import { update } from '../../plan/transform.js';
import { cannotFail, equalOperands, isRepeatable } from '../conditions.js';
import { FILTERED_BY_CONDITION, type Side } from '../join-sides.js';
import type { Rule } from '../rule.js';

/** The other side must have fewer rows than there are groups, and read fewer than the aggregate does, by these factors. */
const GROUPS_PER_MATCH = 8;
const ROWS_READ_RATIO = 4;
/** Below this, reading the other side again costs more in set-up than any grouping saved. */
const MIN_INPUT_ROWS = 50_000;

const rowsRead = (plan: LogicalPlan): number =>
  subplans(plan).reduce((sum, node) => sum + (inputsOf(node).length === 0 ? estimateRows(node) : 0), 0);

/** Limits, windows and functions such as `first` depend on an order that two runs need not share. */
const givesSameRowsTwice = (plan: LogicalPlan): boolean =>
  subplans(plan).every((node) => isRepeatable(node) && !['Limit', 'Window', 'Aggregate'].includes(node.kind));

/** The aggregate at the top of `plan`, fed only the rows whose groups meet `keys` with some row of `other`. */
function restricted(plan: LogicalPlan, keys: readonly Expr[], other: LogicalPlan): LogicalPlan {
  if (!('child' in plan) || !isRepeatable(plan)) return plan;
  if (plan.kind === 'Filter') return update(plan, { child: restricted(plan.child, keys, other) });
  if (plan.kind === 'Project') {
    return update(plan, { child: restricted(plan.child, keys.map(substitution(plan.bindings)), other) });
  }
  if (plan.kind !== 'Aggregate' || estimateRows(plan.child) < MIN_INPUT_ROWS) return plan;
  const readable = idsOf([...attributesOf(plan.groups), ...outputOf(other)]);
  const onGroups = keys.filter((key) => readsOnly(key, readable) && cannotFail(key));
  const pays =
    estimateRows(other) * GROUPS_PER_MATCH <= estimateRows(plan) && rowsRead(other) * ROWS_READ_RATIO <= rowsRead(plan);
  if (onGroups.length === 0 || !pays || !givesSameRowsTwice(other)) return plan;
  const copy = withFreshIds(other);
  const localize = substitution([...plan.groups, ...zipBindings(outputOf(other), outputOf(copy))]);
  return { ...plan, child: join('semi', plan.child, copy, onGroups.map(localize)) };
}

function restrict(node: Join): LogicalPlan {
  const [left, right] = [outputIds(node.left), outputIds(node.right)];
  const keys = conjunctsOf(node.condition).filter((conjunct) =>
    equalOperands(conjunct, ['=', '<=>']).some(([a, b]) => readsOnly(a, left) && readsOnly(b, right)),
  );
  const input = (side: Side, other: Side): LogicalPlan =>
    FILTERED_BY_CONDITION[node.joinType].includes(side) ? restricted(node[side], keys, node[other]) : node[side];
  return update(node, { left: input('left', 'right'), right: input('right', 'left') });
}

/**
 * A decorrelated subquery aggregates every group, though the outer query may ask for few. When the join's other side is
 * small and cheap, a semi join with a copy of it drops beforehand the whole groups that the join would drop afterwards.
 */
export const restrictAggregates: Rule = {
  name: 'InjectRuntimeFilter',
  apply: (root) => rewritePlanUp(root, (plan) => (plan.kind === 'Join' ? restrict(plan) : plan)),
};
