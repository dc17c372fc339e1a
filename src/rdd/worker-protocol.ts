import { parentPort, threadId } from 'node:worker_threads';
import { internalError, type SerializedError, toSparkError } from '../common/errors.js';
import { resetScratch } from '../memory/scratch.js';
import type { Computation } from './rdd.js';
import { runTask, type TaskRequest, type TaskResult } from './run-task.js';
import type { StagePlan } from './stage.js';

/** `plan` is left out when the worker's last task was of the same stage. */
export type WorkerRequest = TaskRequest & { readonly plan?: StagePlan };
export type WorkerReply = { readonly result: TaskResult } | { readonly error: SerializedError };

/** What a closure prints goes by way of the main thread, and would be lost if the process ended first. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write('', resolve)) : undefined;
}

/** Makes this worker thread run the tasks that a pool sends it, one at a time. */
export function serveTasks(computations: readonly Computation[]): void {
  const port = parentPort;
  if (!port) throw internalError('Tasks can be served only on a worker thread.');
  let plan: StagePlan;
  port.on('message', async (request: WorkerRequest) => {
    plan = request.plan ?? plan;
    resetScratch();
    const reply = await runTask(computations, plan, request).then(
      (result): WorkerReply => ({ result: { ...result, threadId } }),
      (error): WorkerReply => ({ error: toSparkError(error).serialize() }),
    );
    if (plan.closures) await Promise.all([process.stdout, process.stderr].map(flush));
    // Copied, not transferred: once a thread has detached a buffer, V8 checks for that in all its typed-array loops.
    port.postMessage(reply);
  });
}
