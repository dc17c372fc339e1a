import { dirname } from 'node:path';
import type { Shipment } from '../closure/shipment.js';
import { describePlace, originalPlace, placeInStack } from '../closure/source-place.js';
import { type SparkError, toSparkError } from '../common/errors.js';
import type { SchedulerHappening } from './events.js';
import { type Master, operatorBytes } from './master.js';
import type { Computation, Warning } from './rdd.js';
import { runTask, type TaskResult } from './run-task.js';
import { byteCount } from './spill-file.js';
import { type StagePlan, shuffledBytes, type TaskInput } from './stage.js';
import type { TaskHost, WorkerPool } from './worker-pool.js';

/** What a job and its stages borrow from their scheduler. */
export interface JobResources extends Master {
  readonly jobId: number;
  readonly computations: readonly Computation[];
  readonly pool: WorkerPool;
  emit(happening: SchedulerHappening): void;
}

/** What a stage needs of its job. */
export interface StageOwner {
  readonly resources: JobResources;
  readonly shipment: Shipment;
  readonly cancelled: Int32Array;
  /** The first failure. Those after it are only tasks noticing that the job is over. */
  readonly failure?: Error;
  fail(error: Error): Error;
  note(warning: Warning): void;
}

/** Where a task's output goes. What is past `outputLimit` goes to disk. */
interface Destination extends Partial<Pick<TaskHost, 'roomFor'>> {
  readonly outputLimit?: number;
}

/** A stage of closures that has had the calling thread for this long is not small after all. */
const INLINE_MS = 50;

/** The error of a closure, with where it was thrown. */
function located(error: SparkError, stageId: number, partition: number): SparkError {
  if (error.errorClass !== 'FAILED_EXECUTE_UDF') return error;
  const { cause } = error;
  const place = placeInStack(cause instanceof Error ? (cause.stack ?? '') : '', dirname(import.meta.url));
  const where = `${place ? `at ${describePlace(originalPlace(place))}, ` : ''}in stage ${stageId}, partition ${partition}`;
  const parameters = { stage: String(stageId), partition: String(partition) };
  return error.with({ reason: `${error.reason} (${where}).`, parameters, cause });
}

/** Runs the tasks of one stage, on the calling thread or on the pool, and tries each again when it fails. */
export class StageRunner {
  isInline: boolean;
  private readonly plan: StagePlan;
  private readonly job: StageOwner;
  private readonly inputOf: (partition: number) => TaskInput;
  private readonly startTime = performance.now();

  constructor(plan: StagePlan, job: StageOwner, inputOf: (partition: number) => TaskInput, isSmall: boolean) {
    this.plan = plan;
    this.job = job;
    this.inputOf = inputOf;
    this.isInline = plan.closures === 'original' || (isSmall && !(plan.closures && job.shipment.mayRunLong));
  }

  async run(partition: number, { outputLimit = Infinity, roomFor }: Destination): Promise<TaskResult> {
    const { job } = this;
    const { emit, taskAttempts } = job.resources;
    const input = this.inputOf(partition);
    for (let attempt = 0; ; attempt++) {
      if (job.failure) throw job.failure;
      const identity = { stageId: this.plan.id, partition, attempt };
      try {
        const result = await this.attempt(input, attempt, outputLimit, {
          onStart: (threadId) => emit({ kind: 'taskStart', ...identity, threadId }),
          roomFor: (bytes) => roomFor?.(bytes),
        });
        const { blocks, warnings, accumulators, threadId, spilledBytes, operators } = result;
        for (const warning of warnings) job.note(warning);
        if (accumulators) job.shipment.mergeAccumulators(accumulators);
        const outputBytes = byteCount(blocks.map(({ bytes }) => bytes));
        if (operators.length > 0) emit({ kind: 'measured', operators });
        emit({
          kind: 'taskEnd',
          ...identity,
          threadId,
          shuffleReadBytes: shuffledBytes(input),
          outputBytes,
          spilledBytes,
        });
        return result;
      } catch (thrown) {
        if (job.failure) throw job.failure;
        const error = located(toSparkError(thrown), this.plan.id, partition);
        emit({ kind: 'taskFailure', ...identity, error: error.message });
        if (attempt + 1 >= taskAttempts) throw job.fail(error);
      }
    }
  }

  private async attempt(input: TaskInput, attempt: number, outputLimit: number, host: TaskHost): Promise<TaskResult> {
    const { plan, job } = this;
    const { jobId, pool, computations, spillFolder } = job.resources;
    const memoryBytes = operatorBytes(job.resources);
    const request = {
      input,
      attempt,
      cancelled: job.cancelled,
      memoryBytes,
      outputLimit: Math.min(outputLimit, memoryBytes),
      spillFolder,
    };
    if (!this.isInline) return pool.run(jobId, plan, request, host);
    host.onStart(0);
    const result = await runTask(computations, plan, request);
    if (typeof plan.closures === 'object' && performance.now() - this.startTime > INLINE_MS) this.isInline = false;
    return { ...result, threadId: 0 };
  }
}
