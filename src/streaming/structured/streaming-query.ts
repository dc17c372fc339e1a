import { randomUUID } from 'node:crypto';
import type { SparkError } from '../../common/errors.js';
import type { Offsets } from '../batch-log.js';
import type { Clock } from '../clock.js';
import { Termination } from '../termination.js';
import type { BatchRunner } from './batch-runner.js';
import type { StreamingQueryProgress } from './progress.js';

export interface Pace {
  readonly clock: Clock;
  /** Zero runs each batch as soon as the one before has ended. */
  readonly intervalMillis: number;
  /** The query ends once it has read what was there when it started. */
  readonly endsWhenCaughtUp: boolean;
}

/** How long a query with nothing to do waits before it looks again. */
const POLL_MILLIS = 20;
const RECENT_BATCHES = 100;

/** A running query. It keeps the process alive until it ends or is stopped. */
export class StreamingQuery {
  /** The same in every run from one checkpoint. */
  readonly id: string;
  readonly runId: string = randomUUID();
  readonly name?: string;
  /** The last hundred batches, oldest first. */
  recentProgress: readonly StreamingQueryProgress[] = [];
  /** @internal */
  readonly termination: Termination;
  private readonly stopping = new AbortController();
  private readonly idleWaiters: (() => void)[] = [];
  private readonly runner: BatchRunner;
  private readonly pace: Pace;
  private bound?: Offsets;
  private lastTrigger: number;
  private isBusy = false;

  /** @internal */
  constructor(runner: BatchRunner, pace: Pace) {
    [this.runner, this.pace] = [runner, pace];
    this.id = runner.log.last.streamId;
    this.name = runner.parts.name;
    this.lastTrigger = pace.clock.now();
    this.termination = new Termination(`The query ${this.name ?? this.id}`, this.run());
    this.termination.report(runner.parts.backend, this.runId);
  }

  get isActive(): boolean {
    return !this.termination.hasEnded;
  }

  get lastProgress(): StreamingQueryProgress | undefined {
    return this.recentProgress.at(-1);
  }

  get status(): { readonly message: string; readonly isDataAvailable: boolean; readonly isTriggerActive: boolean } {
    const message = this.isBusy ? 'Processing new data' : this.isActive ? 'Waiting for data to arrive' : 'Stopped';
    return { message, isDataAvailable: this.isBusy, isTriggerActive: this.isBusy };
  }

  /** Why it ended, if it failed. */
  exception(): SparkError | undefined {
    return this.termination.failure;
  }

  /** Gives true when the query ends, or false after `timeoutMillis`. It rejects if the query has failed. */
  awaitTermination(timeoutMillis?: number): Promise<boolean> {
    return this.termination.within(timeoutMillis);
  }

  /** Resolves when all that the sources have now is in the sink. While data keeps arriving, that may be never. */
  async processAllAvailable(): Promise<void> {
    await this.termination.orUntil((wake) => this.idleWaiters.push(wake));
  }

  /** Cancels the running batch, which a restart from the checkpoint runs again. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.termination.ended;
  }

  private async run(): Promise<void> {
    const { signal } = this.stopping;
    try {
      await this.pace.clock.repeat(this.lastTrigger, () => this.trigger(signal), signal);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      this.isBusy = false;
      for (const reader of this.runner.log.readers) reader.close?.();
    }
  }

  /** Runs a batch if one is needed, and says when to look again. */
  private async trigger(signal: AbortSignal): Promise<number | undefined> {
    const { runner } = this;
    const { clock, intervalMillis, endsWhenCaughtUp } = this.pace;
    const [time, started, waiting] = [clock.now(), performance.now(), this.idleWaiters.length];
    const available = this.bound ?? (await runner.log.available(signal));
    if (endsWhenCaughtUp) this.bound = available;
    const batch = runner.log.next(time, available);
    const isNeeded = runner.isNeeded(batch);
    if (isNeeded) {
      this.isBusy = true;
      const report = await runner.run(batch, signal);
      const batchDuration = performance.now() - started;
      const numInputRows = report.sources.reduce((sum, source) => sum + source.numInputRows, 0);
      const progress: StreamingQueryProgress = {
        id: this.id,
        runId: this.runId,
        name: this.name,
        batchId: batch.id,
        timestamp: new Date(batch.time).toISOString(),
        batchDuration: Math.round(batchDuration),
        numInputRows,
        inputRowsPerSecond:
          time > this.lastTrigger && this.lastProgress ? (1000 * numInputRows) / (time - this.lastTrigger) : 0,
        processedRowsPerSecond: (1000 * numInputRows) / batchDuration,
        ...report,
        sink: { description: runner.parts.sink.description },
      };
      this.recentProgress = [...this.recentProgress.slice(1 - RECENT_BATCHES), progress];
      this.isBusy = false;
      const figures = { batchId: batch.id, inputRows: numInputRows, ms: batchDuration };
      runner.parts.backend.monitor?.announce({
        kind: 'streamBatch',
        runId: this.runId,
        name: this.name ?? this.id,
        ...figures,
      });
    } else for (const resolve of this.idleWaiters.splice(0, waiting)) resolve();
    this.lastTrigger = time;
    if (endsWhenCaughtUp) return isNeeded ? time : undefined;
    if (intervalMillis > 0) return (Math.floor(time / intervalMillis) + 1) * intervalMillis;
    return isNeeded ? time : clock.now() + POLL_MILLIS;
  }
}
