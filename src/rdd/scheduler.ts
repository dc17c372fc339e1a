import { SparkError } from '../common/errors.js';
import { BlockStore } from './block-store.js';
import type { SchedulerHappening, SchedulerListener } from './events.js';
import { Job, type JobOptions } from './job.js';
import type { Master } from './master.js';
import type { Computation } from './rdd.js';
import { WorkerPool } from './worker-pool.js';

/** Owns the threads and the memory that jobs use. It starts no thread until a stage is large enough to need one. */
export class Scheduler {
  readonly master: Master;
  readonly store: BlockStore;
  private readonly computations: readonly Computation[];
  private readonly pool: WorkerPool;
  private readonly listeners = new Set<SchedulerListener>();
  private readonly jobs = new Map<number, Job>();
  private isStopped = false;
  private jobCount = 0;
  private stageCount = 0;

  /** `workerScript` gives the path of a script that calls `serveTasks` with the same computations. */
  constructor(master: Master, computations: readonly Computation[], workerScript: () => string) {
    this.master = master;
    this.computations = computations;
    this.pool = new WorkerPool(master, workerScript);
    // The other half of the budget is for running tasks.
    this.store = new BlockStore(master.memoryBytes / 2, master.spillFolder);
  }

  get hasListeners(): boolean {
    return this.listeners.size > 0;
  }

  /** Returns the function that removes the listener. */
  listen(listener: SchedulerListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  startJob(options: JobOptions): Job {
    if (this.isStopped) throw new SparkError('INVALID_OPERATION', 'This session has been stopped.');
    const jobId = this.jobCount++;
    const emit = (happening: SchedulerHappening): void => {
      if (happening.kind === 'jobEnd') this.jobs.delete(jobId);
      for (const listener of this.listeners)
        listener({ ...happening, jobId, time: performance.timeOrigin + performance.now() });
    };
    const { master, computations, pool, store } = this;
    const job = new Job(
      { ...master, jobId, computations, pool, store, emit, nextStageId: () => this.stageCount++ },
      options,
    );
    this.jobs.set(jobId, job);
    return job;
  }

  /** Cancels the running jobs of a group, or all of them. */
  cancelJobs(group?: string): void {
    for (const job of this.jobs.values()) if (group === undefined || job.options.group === group) job.cancel();
  }

  async stop(): Promise<void> {
    this.isStopped = true;
    this.cancelJobs();
    await this.pool.stop();
    this.store.clear();
  }
}
