import { SHUFFLE_PARTITIONS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import type { SortOrder } from '../plan/expr.js';
import { isDeterministic } from '../plan/expr-tree.js';
import type { Limit, LogicalPlan, Repartition } from '../plan/logical-plan.js';
import { outputOf } from '../plan/plan-tree.js';
import { clustered, exchange, type Operator, over, type Partitioning, type PhysicalPlan } from './physical-plan.js';
import { planAggregate } from './plan-aggregate.js';
import { planJoin } from './plan-join.js';
import { withShiftedSeeds } from './recursion.js';

/** The exchange and the sort each compute the keys, so keys that may come out differently are left to one task. */
function inRanges(child: PhysicalPlan, order: readonly SortOrder[]): PhysicalPlan {
  const canCut = order.length > 0 && order.every(({ expr }) => isDeterministic(expr));
  return exchange(child, canCut ? { kind: 'range', order } : { kind: 'single' });
}

function partitioningOf({ by, directions, partitions, shuffle }: Repartition, settings: Settings): Partitioning {
  if (by.length === 0)
    return {
      kind: shuffle === false ? 'coalesce' : 'roundRobin',
      count: partitions ?? SHUFFLE_PARTITIONS.get(settings),
    };
  if (!directions) return { kind: 'hash', keys: by, count: partitions };
  return { kind: 'range', order: by.map((expr, index) => ({ expr, ...directions[index] })), count: partitions };
}

/** Each partition keeps only the rows that could be among the first, and one task then chooses among those. */
function planLimit({ child, count, offset }: Limit, settings: Settings): PhysicalPlan {
  const limit = count + offset;
  const isTopK = child.kind === 'Sort' && child.global && Number.isFinite(limit);
  const input = planPhysical(isTopK ? child.child : child, settings);
  const first: Operator = isTopK
    ? { kind: 'Sort', input: input.output, order: child.order, limit }
    : { kind: 'Limit', count: limit, offset: 0 };
  const gathered = clustered(Number.isFinite(limit) ? over(input, first) : input, []);
  if (isTopK && offset === 0) return over(gathered, first);
  return over(isTopK ? over(gathered, first) : gathered, { kind: 'Limit', count, offset });
}

/** Chooses an operator for each node, and puts an exchange wherever rows have to meet. */
export function planPhysical(plan: LogicalPlan, settings: Settings): PhysicalPlan {
  const planInput = (input: LogicalPlan): PhysicalPlan => planPhysical(input, settings);
  const output = outputOf(plan);
  if (plan.kind === 'Join') return planJoin(plan, planInput, settings);
  if (plan.kind === 'Aggregate') return planAggregate(plan, planInput);
  if (plan.kind === 'Limit') return planLimit(plan, settings);
  if (plan.kind === 'Union') return { operator: { kind: 'Union' }, inputs: plan.inputs.map(planInput), output };
  if (plan.kind === 'Recursion') {
    const { anchor, step, ...operator } = plan;
    const stepFor = (round: number): PhysicalPlan => planInput(withShiftedSeeds(step, round));
    return { operator: { ...operator, stepFor }, inputs: [anchor, step].map(planInput), output };
  }
  if (!('child' in plan)) return { operator: plan, inputs: [], output };

  const child = planInput(plan.child);
  const input = child.output;
  switch (plan.kind) {
    case 'Hint':
      return child;
    case 'Project':
      return over(child, { kind: 'Project', input, bindings: plan.bindings }, output);
    case 'Filter':
      return over(child, { kind: 'Filter', input, condition: plan.condition });
    case 'Observe':
      return over(child, { kind: 'Observe', input, time: plan.watermark?.time, observer: plan.observer });
    case 'Sort':
      return over(plan.global ? inRanges(child, plan.order) : child, { kind: 'Sort', input, order: plan.order });
    case 'Window':
      return over(
        clustered(child, plan.functions[0].expr.window.partitionBy),
        { kind: 'Window', input, functions: plan.functions },
        output,
      );
    case 'Generate':
      return over(child, { kind: 'Generate', input, generator: plan.generator, outer: plan.outer }, output);
    case 'Expand':
      return over(child, { kind: 'Expand', input, projections: plan.projections }, output);
    case 'Repartition':
      return exchange(child, partitioningOf(plan, settings));
  }
}
