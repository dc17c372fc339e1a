import type { SchedulerHappening, SchedulerListener } from './events.js';
import { Job, type JobOptions } from './job.js';
import type { Master } from './master.js';
import type { Computation } from './rdd.js';
import { SharedMemory } from './shared-memory.js';
import { WorkerPool } from './worker-pool.js';

/** Owns the threads and the shared memory that jobs use. It starts no thread until a stage is large enough to need one. */
export class Scheduler {
  readonly master: Master;
  private readonly computations: readonly Computation[];
  private readonly pool: WorkerPool;
  private readonly memory = new SharedMemory();
  private readonly listeners = new Set<SchedulerListener>();
  private jobCount = 0;
  private stageCount = 0;

  /** `workerScript` gives the path of a script that calls `serveTasks` with the same computations. */
  constructor(master: Master, computations: readonly Computation[], workerScript: () => string) {
    this.master = master;
    this.computations = computations;
    this.pool = new WorkerPool(master.threads, workerScript);
  }

  /** Returns the function that removes the listener. */
  listen(listener: SchedulerListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  startJob(options: JobOptions): Job {
    const jobId = this.jobCount++;
    const emit = (happening: SchedulerHappening): void => {
      for (const listener of this.listeners)
        listener({ ...happening, jobId, time: performance.timeOrigin + performance.now() });
    };
    const { master, computations, pool, memory } = this;
    return new Job({ ...master, computations, pool, memory, emit, nextStageId: () => this.stageCount++ }, options);
  }

  stop(): Promise<void> {
    return this.pool.stop();
  }
}
