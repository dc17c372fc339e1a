import { checkLimit, PLAN_DEPTH, QUERY_NESTING } from '../common/limits.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { inputsOf } from '../plan/plan-tree.js';

/** Analysis is synchronous, so one count serves every query. */
let nesting = 0;

/** Resolves an expression or a relation, inside those that are being resolved. */
export function nested<T>(resolve: () => T): T {
  try {
    checkLimit(QUERY_NESTING, ++nesting, 'The query');
    return resolve();
  } finally {
    nesting--;
  }
}

/** The later stages recur over a plan, and so does copying it to a worker. */
export function checkPlanDepth(plan: LogicalPlan): void {
  for (let level = [plan], depth = 1; level.length > 0; level = level.flatMap(inputsOf), depth++)
    checkLimit(PLAN_DEPTH, depth, 'The query');
}
