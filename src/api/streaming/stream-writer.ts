import type { Backend } from '../../backend/backend.js';
import { positiveInteger } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { warn } from '../../common/warn.js';
import { Options } from '../../datasource/options.js';
import type { Relation } from '../../plan/unresolved/query.js';
import { type ManualClock, SYSTEM_CLOCK } from '../../streaming/clock.js';
import type { StreamSink } from '../../streaming/structured/stream-sink.js';
import type { Pace, StreamingQuery } from '../../streaming/structured/streaming-query.js';
import type { OutputMode } from '../../streaming/structured/support.js';
import { OptionHolder } from '../options.js';
import { batchHeading } from './batch-heading.js';
import { type Duration, millisOf } from './duration.js';
import { streamsOf } from './query-manager.js';
import { localBackend, stopWithSession } from './running.js';

/** When batches run: at an interval, or one after another until all that is there now has been read. */
export type Trigger = ({ readonly processingTime: Duration } | { readonly availableNow: true }) & {
  /** For tests. */
  readonly clock?: ManualClock;
};

interface Shown {
  showString(count: number, truncate: boolean): Promise<string>;
}

const MODES: readonly OutputMode[] = ['append', 'update', 'complete'];

/** Describes where a stream's result goes. `Batch` is the Dataset that `foreachBatch` is given. */
export class DataStreamWriter<Batch extends Shown> extends OptionHolder {
  private readonly backend: Backend;
  private readonly input: Relation;
  private readonly batchOf: (relation: Relation) => Batch;
  private formatName = 'parquet';
  private mode: OutputMode = 'append';
  private name?: string;
  private partitioning: readonly string[] = [];
  private pace: Pace = { clock: SYSTEM_CLOCK, intervalMillis: 0, endsWhenCaughtUp: false };
  private consume?: (batch: Batch, batchId: number) => unknown;

  /** @internal */
  constructor(backend: Backend, input: Relation, batchOf: (relation: Relation) => Batch) {
    super();
    [this.backend, this.input, this.batchOf] = [backend, input, batchOf];
  }

  /** A file format, `kafka`, `console`, `memory` or `noop`. */
  format(name: string): this {
    this.formatName = name.toLowerCase();
    return this;
  }

  /** What each batch gives: the rows that are final, those that have changed, or all. */
  outputMode(name: OutputMode): this {
    const mode = MODES.find((each) => each === String(name).toLowerCase());
    if (!mode)
      throw new SparkError(
        'STREAMING_OUTPUT_MODE.INVALID',
        `The output mode must be append, update or complete, not ${name}.`,
      );
    this.mode = mode;
    return this;
  }

  queryName(name: string): this {
    this.name = name;
    return this;
  }

  partitionBy(...columns: (string | readonly string[])[]): this {
    this.partitioning = columns.flat();
    return this;
  }

  trigger({ clock, ...when }: Trigger): this {
    const [kind, ...others] = Object.keys(when);
    if (kind === 'once' || kind === 'continuous' || kind === 'realTime') throw notImplemented(`The ${kind} trigger`);
    const endsWhenCaughtUp = 'availableNow' in when && when.availableNow;
    if (others.length > 0 || (kind !== 'processingTime' && !endsWhenCaughtUp))
      throw new SparkError(
        'INVALID_OPERATION',
        "A trigger is { processingTime: '5 seconds' } or { availableNow: true }.",
      );
    const intervalMillis = 'processingTime' in when ? millisOf(when.processingTime) : 0;
    this.pace = { clock: clock ?? SYSTEM_CLOCK, intervalMillis, endsWhenCaughtUp };
    return this;
  }

  /** Calls `consume` on the calling thread, and awaits it. After a failure it is given the same batch and id again. */
  foreachBatch(consume: (batch: Batch, batchId: number) => unknown): this {
    this.consume = consume;
    return this;
  }

  foreach(_writer: unknown): never {
    throw notImplemented('writeStream.foreach (use foreachBatch)');
  }

  toTable(_name: string): never {
    throw notImplemented('writeStream.toTable (use foreachBatch)');
  }

  /** `path` is the folder for files. */
  async start(path?: string): Promise<StreamingQuery> {
    if (path !== undefined) this.option('path', path);
    const { formatName: format, mode, name, pace, partitioning: partitionBy } = this;
    const backend = localBackend(this.backend);
    const request = {
      backend,
      format,
      mode,
      name,
      pace,
      partitionBy,
      options: this.givenOptions(),
      sink: this.ownSink(),
    };
    const query = await backend.analyze(this.input);
    const { startQuery } = await import('../../streaming/structured/start.js');
    const streams = streamsOf(backend);
    if (name !== undefined && streams.active.some((each) => each.name === name))
      throw new SparkError('INVALID_OPERATION', `A query named ${name} is running already.`);
    const started = await startQuery({ ...request, query });
    streams.add(started);
    stopWithSession(backend, () => started.stop(), started.termination.ended);
    return started;
  }

  /** The sinks that work on Datasets. */
  private ownSink(): StreamSink<void> | undefined {
    const description = this.consume ? 'foreachBatch' : this.formatName;
    if (!['foreachBatch', 'console', 'memory', 'noop'].includes(description)) return undefined;
    if (this.partitioning.length > 0)
      throw new SparkError('INVALID_OPERATION', `partitionBy is for files, not ${description}.`);
    const options = new Options(this.givenOptions());
    const consume = description === 'console' ? printer(options) : this.consume;
    options.accept('checkpointLocation');
    options.reportUnused(description, warn, `the ${description} sink`);
    const { batchOf } = this;
    return (
      consume && {
        description,
        async add({ query, batchId }) {
          await consume(batchOf({ kind: 'Prepared', open: async () => query }), batchId);
        },
      }
    );
  }
}

function printer(options: Options): (batch: Shown, batchId: number) => Promise<void> {
  const [count, truncate] = [options.parsed('numRows', positiveInteger) ?? 20, options.flag('truncate') ?? true];
  return async (batch, batchId) =>
    console.log(`${batchHeading(`Batch: ${batchId}`)}\n${await batch.showString(count, truncate)}`);
}
