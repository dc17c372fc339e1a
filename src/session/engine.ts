import { createRequire } from 'node:module';
import type { Batch } from '../columnar/batch.js';
import { INLINE_STAGES } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { toSparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import { DATAFLOW_COMPUTATIONS } from '../dataflow/computations.js';
import { optimize } from '../optimizer/optimize.js';
import { SQL_COMPUTATIONS } from '../physical/computations.js';
import { execute, executeWrite } from '../physical/execute.js';
import type { WriteSpec } from '../physical/operators/write.js';
import { planPhysical } from '../physical/planner.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import type { Job } from '../rdd/job.js';
import { parseMaster } from '../rdd/master.js';
import { Scheduler } from '../rdd/scheduler.js';

/** `#worker` is declared in package.json, so it resolves alike from the source and from a bundle. */
const workerScript = (): string => createRequire(import.meta.url).resolve('#worker');

export function createScheduler(settings: Settings): Scheduler {
  return new Scheduler(parseMaster(settings), [...SQL_COMPUTATIONS, ...DATAFLOW_COMPUTATIONS], workerScript);
}

async function* inJob<T>(
  scheduler: Scheduler,
  settings: Settings,
  signal: AbortSignal | undefined,
  run: (job: Job) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const job = scheduler.startJob({ allowsInline: INLINE_STAGES.get(settings), signal, warn });
  try {
    yield* run(job);
  } catch (error) {
    throw toSparkError(error);
  } finally {
    await job.close();
  }
}

/** Optimizes, plans and runs an analyzed query, as one job that ends when the reader does. */
export function runPlan(
  plan: LogicalPlan,
  scheduler: Scheduler,
  settings: Settings,
  signal?: AbortSignal,
): AsyncGenerator<Batch> {
  return inJob(scheduler, settings, signal, (job) =>
    execute(planPhysical(optimize(plan, settings), settings), job, settings),
  );
}

/** `runPlan` into a sink. It gives the reports of the tasks. */
export function runWritePlan(
  plan: LogicalPlan,
  write: WriteSpec,
  scheduler: Scheduler,
  settings: Settings,
  signal?: AbortSignal,
): AsyncGenerator<unknown> {
  return inJob(scheduler, settings, signal, (job) =>
    executeWrite(planPhysical(optimize(plan, settings), settings), write, job, settings),
  );
}
