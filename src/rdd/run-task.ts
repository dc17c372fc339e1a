import { setImmediate } from 'node:timers/promises';
import { originalClasses } from '../closure/classes.js';
import { Delivery } from '../closure/shipment.js';
import { internalError, SparkError } from '../common/errors.js';
import type { OperatorMetrics } from './events.js';
import { TaskMeter } from './metrics.js';
import type { Block, Computation, Task, Warning } from './rdd.js';
import { SpillFile, type StoredBytes } from './spill-file.js';
import type { StageNode, StagePlan, TaskInput } from './stage.js';

export interface TaskRequest {
  readonly input: TaskInput;
  readonly attempt: number;
  /** Set to 1 when the job ends. It is in shared memory, so that a busy thread sees it. */
  readonly cancelled: Int32Array;
  /** What one operator may hold. */
  readonly memoryBytes: number;
  /** The output past this goes to disk. */
  readonly outputLimit: number;
  readonly spillFolder: string;
}

export interface TaskOutput {
  readonly blocks: readonly Block<StoredBytes>[];
  /** The spill file that some of the blocks are in. Whoever takes the output must close it. */
  readonly file?: number;
  /** The other blocks are in the shared memory that the task was given for them. */
  readonly isInRoom?: boolean;
}

export interface TaskResult extends TaskOutput {
  readonly warnings: readonly Warning[];
  readonly accumulators?: Uint8Array;
  readonly spilledBytes: number;
  readonly operators: readonly OperatorMetrics[];
  /** Zero for the calling thread. */
  readonly threadId: number;
}

/** How long a task may hold its thread's event loop. */
const TIME_SLICE_MS = 20;

export function cancellation(cause?: unknown): SparkError {
  return new SparkError('SPARK_JOB_CANCELLED', 'The job was cancelled.', { cause });
}

function pauser(cancelled: Int32Array): Task['pause'] {
  let sliceEnd = performance.now() + TIME_SLICE_MS;
  return () => {
    if (Atomics.load(cancelled, 0) === 1) throw cancellation();
    if (performance.now() < sliceEnd) return undefined;
    sliceEnd = performance.now() + TIME_SLICE_MS;
    return setImmediate();
  };
}

/** In a stage with closures, whatever is thrown and is not ours is the user's. */
function closureFailure(thrown: unknown): SparkError {
  if (thrown instanceof SparkError) return thrown;
  const reason = thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : String(thrown);
  return new SparkError('FAILED_EXECUTE_UDF', reason, { cause: thrown });
}

/** Computes one partition of a stage. The calling thread and the workers both run tasks through this. */
export async function runTask(
  computations: readonly Computation[],
  { id: stageId, root, closures }: StagePlan,
  { input, attempt, cancelled, memoryBytes, outputLimit, spillFolder }: TaskRequest,
): Promise<Omit<TaskResult, 'threadId'>> {
  const warnings: Warning[] = [];
  const [scratch, overflow] = [new SpillFile(spillFolder), new SpillFile(spillFolder)];
  const meter = new TaskMeter(() => scratch.size + overflow.size);
  try {
    const warnOnce = (message: string): number => warnings.push({ topic: message, message, count: 0 });
    const identity = { stageId, partition: input.partition, attempt };
    const delivery = typeof closures === 'object' ? await Delivery.of(closures, identity, warnOnce) : undefined;
    const services = {
      attempt,
      memoryBytes,
      classes: delivery ?? originalClasses,
      warn: (warning: Warning) => warnings.push(warning),
      spill: (bytes: Uint8Array) => scratch.append(bytes),
      pause: pauser(cancelled),
    };
    const compute = (node: StageNode, { parents, ...own }: TaskInput): AsyncIterable<unknown> => {
      // `createRdd` checked the spec, the splits and the parents against this computation's types.
      const computation = computations.find(({ kind }) => kind === node.computation) as
        | Computation<unknown, unknown, unknown, unknown>
        | undefined;
      if (!computation) throw internalError(`This thread does not know the computation ${node.computation}.`);
      const inputs = parents.map(({ position, input }) => compute(node.parents[position], input));
      const spec = node.shipped ? delivery?.open(node.shipped) : node.spec;
      return meter.measure(computation.compute(spec, { ...services, ...own, parents: inputs }), node.charge);
    };
    const blocks: Block<StoredBytes>[] = [];
    let outputBytes = 0;
    // Only an RDD of blocks can end a stage.
    for await (const { bucket, bytes } of compute(root, input) as AsyncIterable<Block>) {
      outputBytes += bytes.length;
      blocks.push({ bucket, bytes: outputBytes > outputLimit ? overflow.append(bytes) : bytes });
    }
    const spilledBytes = scratch.size + overflow.size;
    return {
      blocks,
      file: overflow.descriptor,
      warnings,
      accumulators: delivery?.accumulators(),
      spilledBytes,
      operators: meter.finish(),
    };
  } catch (thrown) {
    overflow.close();
    throw closures ? closureFailure(thrown) : thrown;
  } finally {
    scratch.close();
  }
}
