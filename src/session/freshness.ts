// What keeps a query that was analyzed earlier in step with the session's writes and its cache.
import { SparkError } from '../common/errors.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { readsStream } from '../plan/plan-tree.js';
import type { SessionState } from './session-state.js';

/** The plan to run for an analyzed one. */
export async function currentPlan(
  { sources, cache, configuration }: SessionState,
  plan: LogicalPlan,
): Promise<LogicalPlan> {
  if (readsStream(plan)) {
    const reason =
      'A stream runs only through writeStream.start(). Actions, rdd and typed functions such as map work inside foreachBatch.';
    throw new SparkError('CALL_ON_STREAMING_DATASET_UNSUPPORTED', reason);
  }
  return cache.substitute(await sources.refreshed(plan), configuration.current);
}

export function dataChanged({ sources, cache }: SessionState, places: readonly string[]): void {
  for (const place of places) {
    sources.changed(place);
    cache.invalidate(place);
  }
}
