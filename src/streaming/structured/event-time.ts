import type { Expr } from '../../plan/expr.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { outputOf, subplans } from '../../plan/plan-tree.js';

/** Says whether an expression is a column that a watermark bounds: an event time under any name, or a window of one. */
export function eventTimesOf(plan: LogicalPlan): (expr: Expr) => boolean {
  const ids = new Set<number>();
  const isEventTime = (expr: Expr): boolean => expr.kind === 'Attribute' && ids.has(expr.id);
  const carried = (node: LogicalPlan): readonly Expr[] => {
    switch (node.kind) {
      case 'Observe':
        return node.watermark ? [node.watermark.time] : [];
      case 'Project':
        return node.bindings.flatMap(({ attribute, expr }) => (isEventTime(expr) ? attribute : []));
      case 'Generate':
        return node.generator.name === 'window' && isEventTime(node.generator.args[0]) ? node.generated : [];
      case 'Union':
        return node.output.filter((_, index) => node.inputs.every((input) => isEventTime(outputOf(input)[index])));
      case 'Aggregate':
        return [
          ...node.groups.filter(({ expr }) => isEventTime(expr)),
          ...node.aggregates.filter(({ expr }) => node.dropsDuplicates && isEventTime(expr.args[0])),
        ].map(({ attribute }) => attribute);
      default:
        return [];
    }
  };
  for (const node of subplans(plan).reverse())
    for (const expr of carried(node)) if (expr.kind === 'Attribute') ids.add(expr.id);
  return isEventTime;
}
