// What keeps a query that was analyzed earlier in step with the session's writes.
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { SessionState } from './session-state.js';

/** The plan to run for an analyzed one. */
export function currentPlan({ sources }: SessionState, plan: LogicalPlan): Promise<LogicalPlan> {
  return sources.refreshed(plan);
}

export function dataChanged({ sources }: SessionState, places: readonly string[]): void {
  for (const place of places) sources.changed(place);
}
