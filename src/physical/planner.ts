import { SHUFFLE_PARTITIONS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { passThrough } from '../plan/expr-builders.js';
import type { Aggregate, Limit, LogicalPlan } from '../plan/logical-plan.js';
import { attributesOf, outputOf } from '../plan/plan-tree.js';
import { clustered, exchange, type Operator, type PhysicalPlan } from './physical-plan.js';
import { planJoin } from './plan-join.js';
import { withShiftedSeeds } from './recursion.js';

function over(input: PhysicalPlan, operator: Operator, output = input.output): PhysicalPlan {
  return { operator, inputs: [input], output };
}

function planAggregate(aggregate: Aggregate, child: PhysicalPlan): PhysicalPlan {
  const { groups, aggregates } = aggregate;
  const output = outputOf(aggregate);
  const operator = { kind: 'HashAggregate', input: child.output, groups, aggregates } as const;
  // Whether a value is a repeat can be known only where its whole group is.
  if (aggregates.some(({ expr }) => expr.distinct)) {
    return over(
      clustered(
        child,
        groups.map(({ expr }) => expr),
      ),
      { ...operator, mode: 'complete' },
      output,
    );
  }
  const keys = attributesOf(groups);
  const partial = over(child, { ...operator, mode: 'partial' }, output);
  return over(
    clustered(partial, keys),
    { ...operator, mode: 'final', input: output, groups: keys.map(passThrough) },
    output,
  );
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
    case 'Aggregate':
      return planAggregate(plan, child);
    case 'Sort':
      return over(plan.global ? clustered(child, []) : child, { kind: 'Sort', input, order: plan.order });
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
      if (plan.by.length > 0) return exchange(child, { kind: 'hash', keys: plan.by, count: plan.partitions });
      return exchange(child, {
        kind: plan.shuffle === false ? 'coalesce' : 'roundRobin',
        count: plan.partitions ?? SHUFFLE_PARTITIONS.get(settings),
      });
  }
}
