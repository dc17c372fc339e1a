import { parentPort, threadId } from 'node:worker_threads';
import { internalError, type SerializedError, toSparkError } from '../common/errors.js';
import { isInArena, resetScratch } from '../memory/scratch.js';
import type { Computation } from './rdd.js';
import { copiedInto, relocated, roomNeeded, SHARE_FROM_BYTES } from './room.js';
import { runTask, type TaskOutput, type TaskRequest, type TaskResult } from './run-task.js';
import type { StagePlan } from './stage.js';

export type WorkerRequest =
  /** `plan` is left out when the worker's last task was of the same stage. */
  (TaskRequest & { readonly plan?: StagePlan }) | { readonly room: Uint8Array | undefined };

export type WorkerReply =
  | { readonly result: TaskResult }
  | { readonly error: SerializedError }
  /** Comes before the result of a task with much output, and is answered with a `room`. */
  | { readonly roomNeeded: number };

/** What a closure prints goes by way of the main thread, and would be lost if the process ended first. */
function flush(stream: NodeJS.WriteStream): Promise<unknown> | undefined {
  return stream.writableLength > 0 ? new Promise((resolve) => stream.write('', resolve)) : undefined;
}

/** Makes this worker thread run the tasks that a pool sends it, one at a time. */
export function serveTasks(computations: readonly Computation[]): void {
  const port = parentPort;
  if (!port) throw internalError('Tasks can be served only on a worker thread.');
  let plan: StagePlan;
  let receiveRoom: (room: Uint8Array | undefined) => void;

  const sendable = async ({ blocks }: TaskOutput): Promise<TaskOutput> => {
    const bytes = roomNeeded(blocks);
    if (bytes >= SHARE_FROM_BYTES) {
      port.postMessage({ roomNeeded: bytes } satisfies WorkerReply);
      const room = await new Promise<Uint8Array | undefined>((resolve) => {
        receiveRoom = resolve;
      });
      if (room) return { blocks: copiedInto(room, blocks), isInRoom: true };
    }
    // A message takes with it the whole buffer of each array.
    return { blocks: relocated(blocks, (bytes) => (isInArena(bytes) ? new Uint8Array(bytes) : bytes)) };
  };

  port.on('message', async (request: WorkerRequest) => {
    if ('room' in request) return receiveRoom(request.room);
    plan = request.plan ?? plan;
    resetScratch(request.memoryBytes);
    const reply = await runTask(computations, plan, request).then(
      async (result): Promise<WorkerReply> => ({ result: { ...result, ...(await sendable(result)), threadId } }),
      (error): WorkerReply => ({ error: toSparkError(error).serialize() }),
    );
    if (plan.closures) await Promise.all([process.stdout, process.stderr].map(flush));
    // Copied, not transferred: once a thread has detached a buffer, V8 checks for that in all its typed-array loops.
    port.postMessage(reply);
  });
}
