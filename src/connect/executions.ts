import type { ProgressListener, StageProgress } from '../backend/backend.js';
import type { Client } from './client.js';
import { Execution } from './execution.js';
import { cancelled } from './failures.js';
import type * as proto from './generated/messages.js';

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Those of every session in the process, until the server has been told that they are over. */
const unreleased = new Set<Execution>();
/** Holds back the failures of those queries, so that the program does not go on to its next step. */
let dying: Promise<unknown> | undefined;

/** A signal that is about to end the process would leave its queries running on the cluster. */
function interruptAndDie(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  process.off(signal, interruptAndDie);
  const ended = [...unreleased].map((execution) => execution.end());
  dying = Promise.all(ended).then(() => process.kill(process.pid, signal));
}

function track(execution: Execution): void {
  if (unreleased.size === 0) for (const signal of SIGNALS) process.prependListener(signal, interruptAndDie);
  unreleased.add(execution);
}

async function release(execution: Execution): Promise<void> {
  await execution.end();
  unreleased.delete(execution);
  if (unreleased.size === 0) for (const signal of SIGNALS) process.off(signal, interruptAndDie);
}

function runningStages({ stages = [] }: proto.ExecutePlanResponse_ExecutionProgress): StageProgress[] {
  return stages
    .filter(({ done }) => !done)
    .map(({ stageId = 0, numTasks = 0, numCompletedTasks = 0 }) => ({
      stageId: Number(stageId),
      taskCount: Number(numTasks),
      doneCount: Number(numCompletedTasks),
    }));
}

/** The plans that a session and its offspring have running, and their progress. */
export class Executions {
  private readonly running = new Map<Execution, readonly StageProgress[]>();
  private readonly listeners: ProgressListener[] = [];

  async *run(client: Client, plan: proto.Plan, signal?: AbortSignal): AsyncGenerator<proto.ExecutePlanResponse> {
    if (signal?.aborted) throw cancelled(signal.reason);
    const execution = new Execution(client, plan);
    const abort = (): void => void execution.end();
    signal?.addEventListener('abort', abort);
    track(execution);
    this.running.set(execution, []);
    try {
      for await (const response of execution.responses()) {
        if (response.executionProgress) {
          this.running.set(execution, runningStages(response.executionProgress));
          this.report();
        }
        yield response;
      }
    } finally {
      signal?.removeEventListener('abort', abort);
      this.running.delete(execution);
      this.report();
      // The program may exit as soon as it hears of the end, and by then the server must know.
      await release(execution);
      await dying;
    }
  }

  watch(listener: ProgressListener): void {
    this.listeners.push(listener);
  }

  interrupt(): void {
    for (const execution of this.running.keys()) void execution.end();
  }

  private report(): void {
    const stages = this.running.size > 0 ? [...this.running.values()].flat() : undefined;
    for (const listener of this.listeners) listener(stages);
  }
}
