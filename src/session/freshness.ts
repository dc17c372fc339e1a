// What keeps a query that was analyzed earlier in step with the session's writes and its cache.
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { SessionState } from './session-state.js';

/** The plan to run for an analyzed one. */
export async function currentPlan(
  { sources, cache, configuration }: SessionState,
  plan: LogicalPlan,
): Promise<LogicalPlan> {
  return cache.substitute(await sources.refreshed(plan), configuration.current);
}

export function dataChanged({ sources, cache }: SessionState, places: readonly string[]): void {
  for (const place of places) {
    sources.changed(place);
    cache.invalidate(place);
  }
}
