import { conjunctsOf } from '../plan/expr-builders.js';
import type { Join, LogicalPlan } from '../plan/logical-plan.js';
import { outputIds } from '../plan/plan-tree.js';
import { maxRows } from '../plan/row-bounds.js';
import { equalOperands, readsAny } from './conditions.js';

/** True when no two rows agree on all of the columns `ids`. */
function isUniqueOn(plan: LogicalPlan, ids: ReadonlySet<number>): boolean {
  switch (plan.kind) {
    case 'Aggregate':
      return plan.groups.every(({ attribute }) => ids.has(attribute.id));
    case 'Project': {
      const keys = plan.bindings.filter(({ attribute }) => ids.has(attribute.id));
      return isUniqueOn(plan.child, new Set(keys.flatMap(({ expr }) => (expr.kind === 'Attribute' ? [expr.id] : []))));
    }
    case 'Filter':
    case 'Sort':
    case 'Hint':
      return isUniqueOn(plan.child, ids);
    default:
      return maxRows(plan) <= 1;
  }
}

/** True when no left row can match two right rows. */
export function matchesAtMostOnce({ right, condition }: Join): boolean {
  const own = outputIds(right);
  const keys = conjunctsOf(condition)
    .flatMap((conjunct) => equalOperands(conjunct, ['=', '<=>']))
    .flatMap(([key, value]) => (key.kind === 'Attribute' && !readsAny(value, own) ? [key.id] : []));
  return maxRows(right) <= 1 || isUniqueOn(right, new Set(keys));
}
