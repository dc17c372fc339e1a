import { Worker } from 'node:worker_threads';
import { SparkError } from '../common/errors.js';
import type { Master } from './master.js';
import { cancellation, type TaskRequest, type TaskResult } from './run-task.js';
import type { StagePlan } from './stage.js';
import type { WorkerReply, WorkerRequest } from './worker-protocol.js';

/** What a running task asks of whoever started it. */
export interface TaskHost {
  onStart(threadId: number): void;
  /** Shared memory for the task's output. Without it, the output comes as part of the result. */
  roomFor(bytes: number): Uint8Array | undefined;
}

/** One worker thread. It keeps the process alive only while it has a task. */
class Runner {
  isAlive = true;
  private readonly worker: Worker;
  private lastPlan?: StagePlan;
  private current?: { host: TaskHost; resolve(result: TaskResult): void; reject(error: unknown): void };

  constructor(script: string) {
    // The parent's flags, such as --input-type or a loader, are meant for the user's script. Spill files outlive their thread.
    this.worker = new Worker(script, { execArgv: [], trackUnmanagedFds: false });
    this.worker.on('message', (reply: WorkerReply) => {
      if ('result' in reply) this.current?.resolve(reply.result);
      else if ('error' in reply) this.current?.reject(SparkError.deserialize(reply.error));
      else this.grantRoom(reply.roomNeeded);
    });
    this.worker.on('error', (error) => this.die(error.message, error));
    this.worker.on('exit', (code) => this.die(`exit code ${code}`));
  }

  get threadId(): number {
    return this.worker.threadId;
  }

  async run(plan: StagePlan, request: TaskRequest, host: TaskHost): Promise<TaskResult> {
    this.worker.ref();
    try {
      return await new Promise((resolve, reject) => {
        this.current = { host, resolve, reject };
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

  private grantRoom(bytes: number): void {
    let room: Uint8Array | undefined;
    try {
      room = this.current?.host.roomFor(bytes);
    } catch {
      // Making room can meet a full disk. That happens again, and fails the job, when the output comes in the result.
    }
    this.worker.postMessage({ room } satisfies WorkerRequest);
  }

  private die(reason: string, cause?: unknown): void {
    this.isAlive = false;
    this.current?.reject(new SparkError('EXECUTOR_LOST', `A worker thread died: ${reason}.`, { cause }));
  }
}

/** How long the task of a job that is over has to notice that. A closure in an endless loop never does. */
const GRACE_MS = 1000;

interface Waiter {
  resolve(runner: Runner | undefined): void;
  reject(error: Error): void;
}

/** Worker threads, started when first needed and replaced when they die. */
export class WorkerPool {
  private readonly script: () => string;
  private readonly isFair: boolean;
  private readonly runners = new Set<Runner>();
  /** The job that each busy runner works for. */
  private readonly busy = new Map<Runner, number>();
  /** A free slot holds an idle runner, or nothing if none has been started for it. */
  private readonly free: (Runner | undefined)[];
  /** Each job's waiting tasks, in order. */
  private readonly waiting = new Map<number, Waiter[]>();

  constructor({ threads, isFair }: Master, script: () => string) {
    this.script = script;
    this.isFair = isFair;
    this.free = new Array<undefined>(threads).fill(undefined);
  }

  async run(jobId: number, plan: StagePlan, request: TaskRequest, host: TaskHost): Promise<TaskResult> {
    let runner = this.free.length > 0 ? this.free.pop() : await this.wait(jobId);
    try {
      if (Atomics.load(request.cancelled, 0) === 1) throw cancellation();
      if (!runner?.isAlive) {
        if (runner) this.runners.delete(runner);
        runner = new Runner(this.script());
        this.runners.add(runner);
      }
      this.busy.set(runner, jobId);
      host.onStart(runner.threadId);
      return await runner.run(plan, request, host);
    } finally {
      if (runner) this.busy.delete(runner);
      this.handOn(runner);
    }
  }

  /** Fails the waiting tasks of a job that is over, and ends the threads of those that go on running. */
  abandon(jobId: number): void {
    for (const { reject } of this.waiting.get(jobId) ?? []) reject(cancellation());
    this.waiting.delete(jobId);
    const stuck = (): Runner[] => [...this.busy].flatMap(([runner, owner]) => (owner === jobId ? [runner] : []));
    if (stuck().length > 0) setTimeout(() => stuck().map((runner) => runner.stop()), GRACE_MS).unref();
  }

  async stop(): Promise<void> {
    await Promise.all([...this.runners].map((runner) => runner.stop()));
  }

  private wait(jobId: number): Promise<Runner | undefined> {
    const queue = this.waiting.get(jobId) ?? [];
    this.waiting.set(jobId, queue);
    return new Promise((resolve, reject) => queue.push({ resolve, reject }));
  }

  private handOn(runner: Runner | undefined): void {
    const share = (jobId: number): number => [...this.busy.values()].filter((each) => each === jobId).length;
    // The map has the jobs in the order in which they last got a thread, which is FAIR's way to break a tie.
    const [jobId] = [...this.waiting.keys()].sort((a, b) => (this.isFair ? share(a) - share(b) : a - b));
    const queue = this.waiting.get(jobId) ?? [];
    const next = queue.shift();
    this.waiting.delete(jobId);
    if (queue.length > 0) this.waiting.set(jobId, queue);
    if (next) next.resolve(runner);
    else this.free.push(runner);
  }
}
