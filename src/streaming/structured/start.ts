import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import { CHECKPOINT_ROOT } from '../../common/config/streaming.js';
import { SparkError } from '../../common/errors.js';
import { Options } from '../../datasource/options.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { BatchRunner } from './batch-runner.js';
import { IncrementalPlan } from './incremental-plan.js';
import { openSink } from './sinks.js';
import type { SinkRequest, StreamSink } from './stream-sink.js';
import { type Pace, StreamingQuery } from './streaming-query.js';

export interface StartRequest extends Omit<SinkRequest, 'schema'> {
  readonly query: AnalyzedQuery;
  readonly pace: Pace;
  /** In place of the format's. */
  readonly sink?: StreamSink;
}

function checkpointLocation({ options, backend, name }: StartRequest): string | undefined {
  const root = CHECKPOINT_ROOT.get(backend.configuration.current);
  return new Options(options).text('checkpointLocation') ?? (root ? join(root, name ?? randomUUID()) : undefined);
}

/** Whatever is wrong with the query, its sink or its checkpoint fails here, before any batch. */
export async function startQuery(request: StartRequest): Promise<StreamingQuery> {
  const { backend, query, mode, name, pace } = request;
  const plan = new IncrementalPlan(query.plan, mode);
  const options = Object.fromEntries(
    Object.entries(request.options).filter(([key]) => !/^checkpointLocation$/i.test(key)),
  );
  const sink = request.sink ?? (await openSink({ ...request, options, schema: query.schema }));
  const location = checkpointLocation(request);
  if (sink.needsCheckpoint && location === undefined)
    throw new SparkError('INVALID_OPERATION', `A stream to ${request.format} needs the option checkpointLocation.`);
  const readers = plan.sources.map((source) => source.reader(pace.clock));
  try {
    const parts = { backend, plan, schema: query.schema, mode, sink, name };
    return new StreamingQuery(await BatchRunner.open(parts, readers, pace.clock.now(), location), pace);
  } catch (error) {
    for (const reader of readers) reader.close?.();
    throw error;
  }
}
