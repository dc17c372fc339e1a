import type { PendingWrite, SinkRequest } from '../datasource/data-sink.js';
import { findSink } from '../datasource/sinks.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import { type JobRequest, runWritePlan } from './engine.js';
import { currentPlan, dataChanged } from './freshness.js';
import type { SessionState } from './session-state.js';
import { placesOf, sourceServices } from './sources.js';

export interface Writing extends JobRequest {
  readonly state: SessionState;
}

/** Runs a query into a write that has begun, and then commits it or aborts it. `places` is where the data goes. */
export async function finishWrite<Report>(
  query: AnalyzedQuery,
  target: { readonly format: string; readonly places: readonly string[] },
  pending: PendingWrite<unknown, Report>,
  { state, ...request }: Writing,
): Promise<void> {
  try {
    const plan = await currentPlan(state, query.plan);
    const write = { format: target.format, spec: pending.spec };
    const reports: Report[] = [];
    for await (const report of runWritePlan(plan, write, state.scheduler, state.configuration.current, request)) {
      // It comes from the sink that `pending` came from.
      reports.push(report as Report);
    }
    await pending.commit(reports);
  } catch (error) {
    await pending.abort();
    throw error;
  } finally {
    dataChanged(state, target.places);
  }
}

/** Writes a query to a path, or to whatever else the options name. */
export async function save(
  query: AnalyzedQuery,
  target: Pick<SinkRequest, 'options' | 'partitionBy' | 'mode'> & { readonly format: string },
  writing: Writing,
): Promise<void> {
  const { format } = target;
  const settings = writing.state.configuration.current;
  const pending = await (await findSink(format)).begin({
    ...target,
    schema: query.schema,
    ...sourceServices(settings),
  });
  if (pending) await finishWrite(query, { format, places: placesOf({ ...target, paths: [] }) }, pending, writing);
}
