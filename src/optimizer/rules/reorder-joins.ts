import type { Expr } from '../../plan/expr.js';
import { conjunctsOf, isPassThrough } from '../../plan/expr-builders.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns } from '../../plan/plan-builders.js';
import { mapInputs, outputOf } from '../../plan/plan-tree.js';
import { isRepeatable } from '../conditions.js';
import { JoinGraph, MAX_RELATIONS } from '../join-order/join-graph.js';
import { cheapestJoinTree } from '../join-order/search.js';
import type { Rule } from '../rule.js';

interface Cluster {
  readonly relations: readonly LogicalPlan[];
  readonly conditions: readonly Expr[];
}

/** The inner joins at the top of `plan`. A projection that only drops columns does not end them. */
function clusterAt(plan: LogicalPlan): Cluster {
  if (plan.kind === 'Join' && plan.joinType === 'inner' && !plan.lateral && isRepeatable(plan)) {
    const [left, right] = [clusterAt(plan.left), clusterAt(plan.right)];
    return {
      relations: [...left.relations, ...right.relations],
      conditions: [...left.conditions, ...right.conditions, ...conjunctsOf(plan.condition)],
    };
  }
  const below = plan.kind === 'Project' && plan.bindings.every(isPassThrough) ? clusterAt(plan.child) : undefined;
  return below && below.relations.length > 1 ? below : { relations: [plan], conditions: [] };
}

function reorder(plan: LogicalPlan): LogicalPlan {
  const { relations, conditions } = clusterAt(plan);
  if (relations.length === 1 || relations.length > MAX_RELATIONS) return mapInputs(plan, reorder);
  return keepColumns(cheapestJoinTree(new JoinGraph(relations.map(reorder), conditions)), outputOf(plan));
}

/** Inner joins commute and associate, so any tree that tests every condition gives the same rows. This picks one by cost. */
export const reorderJoins: Rule = { name: 'CostBasedJoinReorder', apply: reorder };
