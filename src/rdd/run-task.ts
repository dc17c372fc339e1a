import { setImmediate } from 'node:timers/promises';
import { internalError, SparkError } from '../common/errors.js';
import type { Block, Computation, Task, Warning } from './rdd.js';
import type { StagePlan, TaskInput } from './stage.js';

export interface TaskRequest {
  readonly input: TaskInput;
  readonly attempt: number;
  /** Set to 1 when the job ends. It is in shared memory, so that a busy thread sees it. */
  readonly cancelled: Int32Array;
}

export interface TaskResult {
  readonly blocks: readonly Block[];
  readonly warnings: readonly Warning[];
  /** Zero for the calling thread. */
  readonly threadId: number;
}

/** How long a task may hold its thread's event loop. */
const TIME_SLICE_MS = 20;

export function cancellation(cause?: unknown): SparkError {
  return new SparkError('SPARK_JOB_CANCELLED', 'The job was cancelled.', { cause });
}

/** Computes one partition of a stage. The calling thread and the workers both run tasks through this. */
export async function runTask(
  computations: readonly Computation[],
  plan: StagePlan,
  { input, attempt, cancelled }: TaskRequest,
): Promise<Omit<TaskResult, 'threadId'>> {
  const warnings: Warning[] = [];
  let sliceEnd = performance.now() + TIME_SLICE_MS;
  const pause = (): Promise<void> | undefined => {
    if (Atomics.load(cancelled, 0) === 1) throw cancellation();
    if (performance.now() < sliceEnd) return undefined;
    sliceEnd = performance.now() + TIME_SLICE_MS;
    return setImmediate();
  };
  const compute = (node: StagePlan, { partition, split, parents, shuffled }: TaskInput): AsyncIterable<unknown> => {
    // `createRdd` checked the spec, the splits and the parents against this computation's types.
    const computation = computations.find(({ kind }) => kind === node.computation) as
      | Computation<unknown, unknown, unknown, unknown>
      | undefined;
    if (!computation) throw internalError(`This thread does not know the computation ${node.computation}.`);
    const inputs = parents.map(({ position, input }) => compute(node.parents[position], input));
    const task: Task = {
      partition,
      attempt,
      split,
      parents: inputs,
      shuffled,
      warn: (warning) => warnings.push(warning),
      pause,
    };
    return computation.compute(node.spec, task);
  };
  const blocks: Block[] = [];
  // Only an RDD of blocks can end a stage.
  for await (const block of compute(plan, input)) blocks.push(block as Block);
  return { blocks, warnings };
}
