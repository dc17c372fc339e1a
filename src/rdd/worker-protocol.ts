import { parentPort, threadId } from 'node:worker_threads';
import { internalError, type SerializedError, toSparkError } from '../common/errors.js';
import type { Computation } from './rdd.js';
import { runTask, type TaskRequest, type TaskResult } from './run-task.js';
import type { StagePlan } from './stage.js';

/** `plan` is left out when the worker's last task was of the same stage. */
export type WorkerRequest = TaskRequest & { readonly plan?: StagePlan };
export type WorkerReply = { readonly result: TaskResult } | { readonly error: SerializedError };

/** Makes this worker thread run the tasks that a pool sends it, one at a time. */
export function serveTasks(computations: readonly Computation[]): void {
  const port = parentPort;
  if (!port) throw internalError('Tasks can be served only on a worker thread.');
  let plan: StagePlan;
  port.on('message', async (request: WorkerRequest) => {
    plan = request.plan ?? plan;
    try {
      const result = { ...(await runTask(computations, plan, request)), threadId };
      // Copied, not transferred: once a thread has detached a buffer, V8 checks for that in all its typed-array loops.
      port.postMessage({ result } satisfies WorkerReply);
    } catch (error) {
      port.postMessage({ error: toSparkError(error).serialize() } satisfies WorkerReply);
    }
  });
}
