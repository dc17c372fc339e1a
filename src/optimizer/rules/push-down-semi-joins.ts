import { estimateRows } from '../../plan/estimates.js';
import type { Attribute } from '../../plan/expr.js';
import { isPassThrough } from '../../plan/expr-builders.js';
import { referencesOf } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { expressionsOf, inputsOf, mapInputs, outputIds, rewritePlanUp } from '../../plan/plan-tree.js';
import { onlyFiltersLeft } from '../../plan/row-bounds.js';
import { isRepeatable } from '../conditions.js';
import type { Rule } from '../rule.js';

function passesFilters(plan: LogicalPlan): boolean {
  if (plan.kind === 'Project') return plan.bindings.every(isPassThrough);
  return plan.kind === 'Join' && (plan.joinType === 'inner' || onlyFiltersLeft(plan)) && isRepeatable(plan);
}

/** The nodes from `plan` down to the lowest one that has all of `columns` and could be filtered in its place. */
function pathTo(columns: readonly Attribute[], plan: LogicalPlan): LogicalPlan[] {
  const hasColumns = (input: LogicalPlan): boolean => {
    const ids = outputIds(input);
    return columns.every(({ id }) => ids.has(id));
  };
  const next = passesFilters(plan) ? inputsOf(plan).find(hasColumns) : undefined;
  return next ? [plan, ...pathTo(columns, next)] : [plan];
}

const isInnerJoin = (plan: LogicalPlan): boolean => plan.kind === 'Join' && plan.joinType === 'inner';

function push(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Join' || !onlyFiltersLeft(plan) || plan.lateral || !isRepeatable(plan)) return plan;
  const own = outputIds(plan.left);
  const path = pathTo(
    referencesOf(expressionsOf(plan)).filter(({ id }) => own.has(id)),
    plan.left,
  );
  const depth = path.findLastIndex(isInnerJoin) + 1;
  const target = path.at(depth);
  // A hint is meant for the join that is above it now.
  if (depth === 0 || !target || target.kind === 'Hint' || estimateRows(target) > estimateRows(plan.left)) return plan;
  return path
    .slice(0, depth)
    .reduceRight<LogicalPlan>(
      (below, node, index) => mapInputs(node, (input) => (input === path[index + 1] ? below : input)),
      { ...plan, left: target },
    );
}

/**
 * A semi or anti join is a filter on its left rows, so it can go below inner joins to the one input that it reads.
 * It goes when that input has no more rows than the joins give; after selective joins it has fewer to test.
 */
export const pushDownSemiJoins: Rule = { name: 'PushDownLeftSemiAntiJoin', apply: (plan) => rewritePlanUp(plan, push) };
