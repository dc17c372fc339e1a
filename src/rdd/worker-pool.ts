import { Worker } from 'node:worker_threads';
import { internalError, SparkError } from '../common/errors.js';
import { cancellation, type TaskRequest, type TaskResult } from './run-task.js';
import type { StagePlan } from './stage.js';
import type { WorkerReply, WorkerRequest } from './worker-protocol.js';

/** One worker thread. It keeps the process alive only while it has a task. */
class Runner {
  isAlive = true;
  private readonly worker: Worker;
  private lastPlan?: StagePlan;
  private current?: { resolve(result: TaskResult): void; reject(error: unknown): void };

  constructor(script: string) {
    // The parent's flags, such as --input-type or a loader, are meant for the user's script.
    this.worker = new Worker(script, { execArgv: [] });
    this.worker.on('message', (reply: WorkerReply) => {
      if ('result' in reply) this.current?.resolve(reply.result);
      else this.current?.reject(SparkError.deserialize(reply.error));
    });
    this.worker.on('error', (error) => this.die(error.message, error));
    this.worker.on('exit', (code) => this.die(`exit code ${code}`));
  }

  async run(plan: StagePlan, request: TaskRequest): Promise<TaskResult> {
    this.worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.current = { resolve, reject };
        this.worker.postMessage({
          ...request,
          plan: plan === this.lastPlan ? undefined : plan,
        } satisfies WorkerRequest);
        this.lastPlan = plan;
      });
    } finally {
      this.current = undefined;
      this.worker.unref();
    }
  }

  async stop(): Promise<void> {
    await this.worker.terminate();
  }

  private die(reason: string, cause?: unknown): void {
    this.isAlive = false;
    this.current?.reject(internalError(`A worker thread died: ${reason}.`, cause));
  }
}

/** Worker threads, started when first needed and replaced when they die. Tasks wait their turn in order. */
export class WorkerPool {
  private readonly script: () => string;
  private readonly runners = new Set<Runner>();
  /** A free slot holds an idle runner, or nothing if none has been started for it. */
  private readonly free: (Runner | undefined)[];
  private readonly waiting: ((runner: Runner | undefined) => void)[] = [];

  constructor(size: number, script: () => string) {
    this.script = script;
    this.free = new Array<undefined>(size).fill(undefined);
  }

  async run(plan: StagePlan, request: TaskRequest, onStart: () => void): Promise<TaskResult> {
    let runner =
      this.free.length > 0 ? this.free.pop() : await new Promise<Runner | undefined>((take) => this.waiting.push(take));
    try {
      if (Atomics.load(request.cancelled, 0) === 1) throw cancellation();
      if (!runner?.isAlive) {
        if (runner) this.runners.delete(runner);
        runner = new Runner(this.script());
        this.runners.add(runner);
      }
      onStart();
      return await runner.run(plan, request);
    } finally {
      const next = this.waiting.shift();
      if (next) next(runner);
      else this.free.push(runner);
    }
  }

  async stop(): Promise<void> {
    await Promise.all([...this.runners].map((runner) => runner.stop()));
  }
}
