import { toSparkError } from '../common/errors.js';
import type { SchedulerHappening } from './events.js';
import type { Master } from './master.js';
import type { Block, Computation, Rdd, Shuffle, ShuffleDependency, Warning } from './rdd.js';
import { cancellation, runTask, type TaskResult } from './run-task.js';
import type { SharedMemory } from './shared-memory.js';
import { parentShuffles, type StagePlan, stagePlan, stageRdds, taskInput } from './stage.js';
import type { WorkerPool } from './worker-pool.js';

/** A stage with less input than this is done before a worker could be told of it. */
export const SMALL_STAGE_BYTES = 1 << 20;

/** What a job borrows from its scheduler. */
export interface JobResources extends Master {
  readonly computations: readonly Computation[];
  readonly pool: WorkerPool;
  readonly memory: SharedMemory;
  nextStageId(): number;
  emit(happening: SchedulerHappening): void;
}

export interface JobOptions {
  readonly allowsInline: boolean;
  readonly signal?: AbortSignal;
  warn(message: string): void;
}

interface Stage {
  readonly id: number;
  readonly rdd: Rdd<Block>;
  readonly plan: StagePlan;
  readonly isInline: boolean;
}

interface ShuffleOutput {
  readonly stageId: number;
  /** Within a bucket, in the order of the partitions that wrote them. */
  readonly buckets: readonly Uint8Array[][];
}

const byteCount = (blocks: readonly Uint8Array[]): number => blocks.reduce((sum, bytes) => sum + bytes.length, 0);

/** Runs the stages of one action, each as soon as the shuffles that it reads are complete. It must be closed. */
export class Job {
  private readonly resources: JobResources;
  private readonly options: JobOptions;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly started = new Map<Shuffle, Promise<void>>();
  private readonly outputs = new Map<Shuffle, ShuffleOutput>();
  private readonly held: SharedArrayBuffer[] = [];
  private readonly running = new Set<Promise<unknown>>();
  private readonly warnings = new Map<string, Warning>();
  /** The first failure. Those after it are only tasks noticing that the job is over. */
  private failure?: Error;

  constructor(resources: JobResources, options: JobOptions) {
    this.resources = resources;
    this.options = options;
    options.signal?.addEventListener('abort', this.abort);
    if (options.signal?.aborted) this.abort();
    resources.emit({ kind: 'jobStart' });
  }

  get threads(): number {
    return this.resources.threads;
  }

  /** Runs a shuffle's map side if it has not run, and gives the bytes in each bucket, for planning what follows. */
  async materialize(shuffle: Shuffle): Promise<number[]> {
    const writing = this.started.get(shuffle) ?? this.write(shuffle);
    this.started.set(shuffle, writing);
    await writing;
    return this.outputs.get(shuffle)?.buckets.map(byteCount) ?? [];
  }

  /** The bytes that the stage ending in `rdd` reads, counting the shuffles that are complete. */
  inputBytes(rdd: Rdd): number {
    const shuffled = parentShuffles(rdd).flatMap((shuffle) => this.outputs.get(shuffle)?.buckets.flat() ?? []);
    return stageRdds(rdd).reduce((sum, { sourceBytes }) => sum + sourceBytes, byteCount(shuffled));
  }

  /** The blocks of each partition in order. Only a few partitions run ahead of the reader. */
  async *results(rdd: Rdd<Block>): AsyncGenerator<Uint8Array> {
    const stage = await this.startStage(rdd);
    const ahead: Promise<readonly Block[]>[] = [];
    for (let next = 0; next < rdd.splits.length || ahead.length > 0; ) {
      while (next < rdd.splits.length && ahead.length < (stage.isInline ? 1 : 2 * this.threads))
        ahead.push(this.submit(stage, next++));
      for (const { bytes } of (await ahead.shift()) ?? []) yield bytes;
      if (this.failure) throw this.failure;
    }
    this.resources.emit({ kind: 'stageEnd', stageId: stage.id });
  }

  /** Stops what still runs, and gives the shuffles' memory back once no task can be reading it. */
  async close(): Promise<void> {
    const { failure } = this;
    this.fail(cancellation());
    this.options.signal?.removeEventListener('abort', this.abort);
    await Promise.allSettled(this.running);
    this.resources.memory.release(this.held.splice(0));
    for (const { message, count } of this.warnings.values())
      this.options.warn(count > 1 ? `${message} (${count} in all)` : message);
    this.resources.emit({ kind: 'jobEnd', error: failure?.message });
  }

  private readonly abort = (): void => {
    this.fail(cancellation(this.options.signal?.reason));
  };

  private fail(error: Error): Error {
    this.failure ??= error;
    Atomics.store(this.cancelled, 0, 1);
    return this.failure;
  }

  private async startStage(rdd: Rdd<Block>): Promise<Stage> {
    const parents = parentShuffles(rdd);
    await Promise.all(parents.map((shuffle) => this.materialize(shuffle)));
    const id = this.resources.nextStageId();
    const isInline = this.options.allowsInline && this.inputBytes(rdd) < SMALL_STAGE_BYTES;
    const parentStageIds = [...new Set(parents.flatMap((shuffle) => this.outputs.get(shuffle)?.stageId ?? []))];
    const operators = stageRdds(rdd).map(({ name }) => name);
    this.resources.emit({
      kind: 'stageStart',
      stageId: id,
      parentStageIds,
      operators,
      taskCount: rdd.splits.length,
      isInline,
    });
    return { id, rdd, plan: stagePlan(rdd), isInline };
  }

  private async write(shuffle: Shuffle): Promise<void> {
    const stage = await this.startStage(shuffle.input);
    const share = (blocks: readonly Block[]): readonly Block[] =>
      this.failure ? [] : this.resources.memory.share(blocks, this.held);
    const written = await Promise.all(
      shuffle.input.splits.map((_, partition) => this.submit(stage, partition).then(share)),
    );
    if (this.failure) throw this.failure;
    const buckets = Array.from({ length: shuffle.bucketCount }, (): Uint8Array[] => []);
    for (const { bucket, bytes } of written.flat()) buckets[bucket].push(bytes);
    this.outputs.set(shuffle, { stageId: stage.id, buckets });
    this.resources.emit({ kind: 'stageEnd', stageId: stage.id });
  }

  private readonly blocksOf = ({ shuffle, boundaries }: ShuffleDependency, partition: number): Uint8Array[] =>
    this.outputs
      .get(shuffle)
      ?.buckets.slice(boundaries?.[partition], boundaries?.[partition + 1])
      .flat() ?? [];

  private submit(stage: Stage, partition: number): Promise<readonly Block[]> {
    const task = this.runWithRetries(stage, partition);
    const forget = (): boolean => this.running.delete(task);
    this.running.add(task);
    task.then(forget, forget);
    return task;
  }

  private async runWithRetries(stage: Stage, partition: number): Promise<readonly Block[]> {
    const { emit, taskAttempts } = this.resources;
    for (let attempt = 0; ; attempt++) {
      if (this.failure) throw this.failure;
      const identity = { stageId: stage.id, partition, attempt };
      try {
        const { blocks, warnings, threadId } = await this.attempt(stage, partition, attempt, () =>
          emit({ kind: 'taskStart', ...identity }),
        );
        for (const warning of warnings) {
          const first = this.warnings.get(warning.topic);
          this.warnings.set(warning.topic, first ? { ...first, count: first.count + warning.count } : warning);
        }
        emit({ kind: 'taskEnd', ...identity, threadId, outputBytes: byteCount(blocks.map(({ bytes }) => bytes)) });
        return blocks;
      } catch (thrown) {
        if (this.failure) throw this.failure;
        const error = toSparkError(thrown);
        emit({ kind: 'taskFailure', ...identity, error: error.message });
        if (attempt + 1 >= taskAttempts) throw this.fail(error);
      }
    }
  }

  private async attempt(
    { rdd, plan, isInline }: Stage,
    partition: number,
    attempt: number,
    onStart: () => void,
  ): Promise<TaskResult> {
    const request = { input: taskInput(rdd, partition, this.blocksOf), attempt, cancelled: this.cancelled };
    if (!isInline) return this.resources.pool.run(plan, request, onStart);
    onStart();
    return { ...(await runTask(this.resources.computations, plan, request)), threadId: 0 };
  }
}
