import type { Aggregate } from '../../plan/logical-plan.js';
import { runPartialAggregate } from '../../session/engine.js';
import { currentPlan } from '../../session/freshness.js';
import type { LocalBackend } from '../../session/local-backend.js';
import type { StructType } from '../../types/data-type.js';
import { BatchLog, type MicroBatch } from '../batch-log.js';
import type { StreamReader } from '../sources/stream-source.js';
import { type Groups, NO_GROUPS, type Watermarks } from './group-store.js';
import type { IncrementalPlan } from './incremental-plan.js';
import type { StreamingQueryProgress } from './progress.js';
import type { StreamSink } from './stream-sink.js';
import type { OutputMode } from './support.js';

interface QueryState {
  readonly groups: readonly Groups[];
  /** For the next batch. */
  readonly watermarks: Watermarks;
  /** What each `withWatermark` would have the watermark be. The query goes by the slowest. */
  readonly marks: readonly number[];
  readonly receipt?: unknown;
}

export interface QueryParts {
  readonly backend: LocalBackend;
  readonly plan: IncrementalPlan;
  readonly schema: StructType;
  readonly mode: OutputMode;
  readonly sink: StreamSink;
  readonly name?: string;
}

export type BatchReport = Pick<StreamingQueryProgress, 'eventTime' | 'stateOperators' | 'sources'>;

const isoTime = (millis: number): string => new Date(millis).toISOString();

/** Takes a query's state from one batch to the next. */
export class BatchRunner {
  private constructor(
    readonly parts: QueryParts,
    readonly log: BatchLog<QueryState>,
  ) {}

  static async open(
    parts: QueryParts,
    readers: readonly StreamReader[],
    time: number,
    location?: string,
  ): Promise<BatchRunner> {
    const { sources, stores } = parts.plan;
    const shape = [...sources.map(({ format }) => `a ${format} source`), ...stores.map((store) => store.shape)];
    const state: QueryState = { groups: stores.map(() => NO_GROUPS), watermarks: { late: 0, current: 0 }, marks: [] };
    const log = await BatchLog.open({ readers, location, shape, time, state });
    await parts.sink.open?.(log.last.streamId, log.last.state.receipt);
    return new BatchRunner(parts, log);
  }

  /** A batch with no rows still runs when the watermark has moved, since groups may have ended. */
  isNeeded(batch: MicroBatch): boolean {
    const { log, parts } = this;
    const { late, current } = log.last.state.watermarks;
    const mayEndGroups = parts.plan.stores.some(
      ({ aggregate }) => parts.mode !== 'complete' || aggregate.dropsDuplicates,
    );
    return batch === log.unfinished || log.hasRows(batch) || (mayEndGroups && current > late);
  }

  async run(batch: MicroBatch, signal: AbortSignal): Promise<BatchReport> {
    const { log } = this;
    const { backend, plan, schema, sink, name } = this.parts;
    const session = backend.state;
    const { streamId, offsets: from, state } = log.last;
    const settings = session.configuration.current;
    const request = { signal, statement: `Stream ${name ?? streamId}, batch ${batch.id}` };
    log.begin(batch);
    const prepared = await plan.prepare({
      ...state,
      batch,
      settings,
      rows: await Promise.all(plan.sources.map(({ schema }, index) => log.newRows(index, batch, schema))),
      async *aggregatePartly(aggregate: Aggregate) {
        const child = await currentPlan(session, aggregate.child);
        yield* runPartialAggregate({ ...aggregate, child }, session.scheduler, settings, request);
      },
    });
    const receipt = await sink.add({ ...request, streamId, batchId: batch.id, query: { plan: prepared.plan, schema } });
    const times = prepared.latestTimes();
    const marks = times.map((time, index) => Math.max(state.marks[index] ?? 0, time - plan.delays[index]));
    const { current } = state.watermarks;
    const watermarks = { late: current, current: marks.length > 0 ? Math.max(current, Math.min(...marks)) : current };
    log.commit(batch, { groups: prepared.updates.map(({ groups }) => groups), watermarks, marks, receipt });
    sink.publish?.(receipt);

    const latest = Math.max(...times);
    return {
      eventTime: {
        ...(times.length > 0 && { watermark: isoTime(current) }),
        ...(latest > -Infinity && { max: isoTime(latest) }),
      },
      stateOperators: prepared.updates.map(({ groups, output: _, ...counts }, index) => ({
        operatorName: plan.stores[index].aggregate.dropsDuplicates ? 'dedupe' : 'stateStoreSave',
        numRowsTotal: groups.length,
        ...counts,
      })),
      sources: prepared.inputRows().map((numInputRows, index) => ({
        description: `${plan.sources[index].format} ${plan.sources[index].location}`,
        startOffset: log.readers[index].summary(from[index]),
        endOffset: log.readers[index].summary(batch.offsets[index]),
        numInputRows,
      })),
    };
  }
}
