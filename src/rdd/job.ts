import { closeSync } from 'node:fs';
import { loadModules } from '../closure/modules.js';
import { Shipment } from '../closure/shipment.js';
import type { BlockStore, StoredShuffle } from './block-store.js';
import type { Block, Rdd, Shuffle, ShuffleDependency, Warning } from './rdd.js';
import { cancellation, type TaskOutput } from './run-task.js';
import { byteCount, loadBytes, type StoredBytes } from './spill-file.js';
import { parentShuffles, stagePlan, stageRdds, taskInput } from './stage.js';
import { type JobResources, type StageOwner, StageRunner } from './stage-runner.js';

/** A stage with less input than this is done before a worker could be told of it. */
export const SMALL_STAGE_BYTES = 1 << 20;

/** The rest of a partition's result waits for its reader on disk, so that streaming a large one takes little memory. */
const RESULT_BYTES_IN_MEMORY = 16 << 20;

export interface JobOptions {
  readonly allowsInline: boolean;
  readonly signal?: AbortSignal;
  /** Jobs can be cancelled by their group. */
  readonly group?: string;
  readonly description?: string;
  warn(message: string): void;
}

interface Resources extends JobResources {
  readonly store: BlockStore;
  nextStageId(): number;
}

const ignore = (): void => undefined;

/** Runs the stages of one action, each as soon as the shuffles that it reads are complete. It must be closed. */
export class Job implements StageOwner {
  readonly resources: Resources;
  readonly options: JobOptions;
  readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  readonly shipment = new Shipment((message) => this.note({ topic: message, message, count: 0 }));
  failure?: Error;
  private readonly started = new Map<Shuffle, Promise<void>>();
  private readonly stored = new Map<Shuffle, StoredShuffle>();
  private readonly buckets = new Map<Shuffle, readonly StoredBytes[][]>();
  private readonly running = new Set<Promise<unknown>>();
  /** The spill files of results that have not been read. */
  private readonly resultFiles = new Set<number>();
  private readonly warnings = new Map<string, Warning>();

  constructor(resources: Resources, options: JobOptions) {
    this.resources = resources;
    this.options = options;
    options.signal?.addEventListener('abort', this.cancel);
    if (options.signal?.aborted) this.cancel();
    resources.emit({ kind: 'jobStart', description: options.description, group: options.group });
  }

  get threads(): number {
    return this.resources.threads;
  }

  /** Runs what is missing of a shuffle's map side, and gives the bytes in each bucket, for planning what follows. */
  async materialize(shuffle: Shuffle): Promise<number[]> {
    const writing = this.started.get(shuffle) ?? this.write(shuffle);
    this.started.set(shuffle, writing);
    await writing;
    return this.buckets.get(shuffle)?.map(byteCount) ?? [];
  }

  /** The bytes that the stage ending in `rdd` reads, counting the shuffles that are complete. */
  inputBytes(rdd: Rdd): number {
    const shuffled = parentShuffles(rdd).flatMap((shuffle) => this.buckets.get(shuffle)?.flat() ?? []);
    return stageRdds(rdd).reduce((sum, { sourceBytes }) => sum + sourceBytes, byteCount(shuffled));
  }

  /** The blocks of each partition in order. Only a few partitions run ahead of the reader. */
  async *results(rdd: Rdd<Block>, partitions: readonly number[] = [...rdd.splits.keys()]): AsyncGenerator<Uint8Array> {
    const { id, runner } = await this.startStage(rdd, partitions.length);
    const keep = (output: TaskOutput): TaskOutput => {
      if (output.file !== undefined) this.resultFiles.add(output.file);
      return output;
    };
    const ahead: Promise<TaskOutput>[] = [];
    for (let next = 0; next < partitions.length || ahead.length > 0; ahead.shift()) {
      while (next < partitions.length && ahead.length < (runner.isInline ? 1 : 2 * this.threads))
        ahead.push(this.track(runner.run(partitions[next++], { outputLimit: RESULT_BYTES_IN_MEMORY }).then(keep)));
      const { blocks, file } = await ahead[0];
      for (const { bytes } of blocks) yield loadBytes(bytes);
      if (file !== undefined && this.resultFiles.delete(file)) closeSync(file);
      if (this.failure) throw this.failure;
    }
    this.resources.emit({ kind: 'stageEnd', stageId: id });
  }

  readonly cancel = (): void => {
    this.fail(cancellation(this.options.signal?.reason));
  };

  fail(error: Error): Error {
    this.failure ??= error;
    if (Atomics.exchange(this.cancelled, 0, 1) === 0) this.resources.pool.abandon(this.resources.jobId);
    return this.failure;
  }

  note(warning: Warning): void {
    const first = this.warnings.get(warning.topic);
    this.warnings.set(warning.topic, first ? { ...first, count: first.count + warning.count } : warning);
  }

  /** Stops what still runs, and gives the shuffles' memory back once no task can be reading it. */
  async close(): Promise<void> {
    const { failure } = this;
    this.fail(cancellation());
    this.options.signal?.removeEventListener('abort', this.cancel);
    await Promise.allSettled(this.running);
    for (const stored of this.stored.values()) this.resources.store.release(stored);
    for (const file of this.resultFiles) closeSync(file);
    for (const { message, count } of this.warnings.values())
      this.options.warn(count > 1 ? `${message} (${count} in all)` : message);
    this.resources.emit({ kind: 'jobEnd', error: failure?.message });
  }

  private async startStage(rdd: Rdd<Block>, taskCount: number): Promise<{ id: number; runner: StageRunner }> {
    const parents = parentShuffles(rdd);
    await Promise.all(parents.map((shuffle) => this.materialize(shuffle)));
    const id = this.resources.nextStageId();
    const plan = stagePlan(id, rdd, this.shipment);
    // Results may hold instances of the classes that these modules export.
    if (typeof plan.closures === 'object') await loadModules(plan.closures);
    const isSmall = this.options.allowsInline && this.inputBytes(rdd) < SMALL_STAGE_BYTES;
    const runner = new StageRunner(plan, this, (partition) => taskInput(rdd, partition, this.blocksOf), isSmall);
    const parentStageIds = [...new Set(parents.flatMap((shuffle) => this.stored.get(shuffle)?.stageId ?? []))];
    const operators = stageRdds(rdd).map(({ name }) => name);
    const { isInline } = runner;
    this.resources.emit({ kind: 'stageStart', stageId: id, parentStageIds, operators, taskCount, isInline });
    return { id, runner };
  }

  private async write(shuffle: Shuffle): Promise<void> {
    if (this.failure) throw this.failure;
    const stored = this.resources.store.acquire(shuffle);
    this.stored.set(shuffle, stored);
    const turn = stored.lastWriter.then(() => this.writeMissing(shuffle, stored));
    stored.lastWriter = turn.catch(ignore);
    await turn;
    this.buckets.set(shuffle, stored.buckets(shuffle));
  }

  private async writeMissing({ input }: Shuffle, stored: StoredShuffle): Promise<void> {
    const missing = [...input.splits.keys()].filter((partition) => !stored.outputs.has(partition));
    if (missing.length === 0) return;
    const { id, runner } = await this.startStage(input, missing.length);
    const tasks: Promise<void>[] = [];
    for (const partition of missing) {
      const task = this.track(
        this.resources.store.fill(stored, partition, (roomFor) => runner.run(partition, { roomFor })),
      );
      tasks.push(task);
      if (runner.isInline) await task;
    }
    await Promise.allSettled(tasks);
    await Promise.all(tasks);
    stored.stageId = id;
    this.resources.emit({ kind: 'stageEnd', stageId: id });
  }

  /** What a partition reads of a shuffle that is complete. */
  readonly blocksOf = ({ shuffle, boundaries }: ShuffleDependency, partition: number): StoredBytes[] =>
    this.buckets
      .get(shuffle)
      ?.slice(boundaries?.[partition], boundaries?.[partition + 1])
      .flat() ?? [];

  private track<T>(task: Promise<T>): Promise<T> {
    const forget = (): boolean => this.running.delete(task);
    this.running.add(task);
    task.then(forget, forget);
    return task;
  }
}
