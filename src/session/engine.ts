import { createRequire } from 'node:module';
import { Batch } from '../columnar/batch.js';
import { INLINE_STAGES } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import { toSparkError, withCaller } from '../common/errors.js';
import { warn } from '../common/warn.js';
import { DATAFLOW_COMPUTATIONS } from '../dataflow/computations.js';
import { optimize } from '../optimizer/optimize.js';
import { SQL_COMPUTATIONS } from '../physical/computations.js';
import { execute, executeWrite } from '../physical/execute.js';
import { outlineOf } from '../physical/explain.js';
import { withMeters } from '../physical/meters.js';
import type { WriteSpec } from '../physical/operators/write.js';
import { type PhysicalPlan, typesOf } from '../physical/physical-plan.js';
import { planPhysical } from '../physical/planner.js';
import { referencesOf } from '../plan/expr-tree.js';
import type { Aggregate, LocalRelation, LogicalPlan } from '../plan/logical-plan.js';
import { keepColumns } from '../plan/plan-builders.js';
import { expressionsOf, outputOf } from '../plan/plan-tree.js';
import type { SchedulerListener } from '../rdd/events.js';
import type { Job } from '../rdd/job.js';
import { parseMaster } from '../rdd/master.js';
import { Scheduler } from '../rdd/scheduler.js';

/** `#worker` is declared in package.json, so it resolves alike from the source and from a bundle. */
const workerScript = (): string => createRequire(import.meta.url).resolve('#worker');

export function createScheduler(settings: Settings): Scheduler {
  return new Scheduler(parseMaster(settings), [...SQL_COMPUTATIONS, ...DATAFLOW_COMPUTATIONS], workerScript);
}

/** Who asks for a job. */
export interface JobRequest {
  readonly signal?: AbortSignal;
  /** The SQL that it is for. */
  readonly statement?: string;
  /** Is told the events of this job alone. */
  readonly listener?: SchedulerListener;
}

/** Optimizes, plans and runs an analyzed query, as one job that ends when the reader does. */
async function* inJob<T>(
  plan: LogicalPlan,
  destination: string,
  scheduler: Scheduler,
  settings: Settings,
  { signal, statement, listener }: JobRequest,
  run: (plan: PhysicalPlan, job: Job) => AsyncIterable<T>,
): AsyncGenerator<T> {
  const job = scheduler.startJob({ allowsInline: INLINE_STAGES.get(settings), signal, description: statement, warn });
  const { jobId, emit } = job.resources;
  const stopListening = listener && scheduler.listen((event) => event.jobId === jobId && listener(event));
  try {
    const physical = withMeters(planPhysical(optimize(plan, settings), settings));
    if (scheduler.hasListeners) emit({ kind: 'plan', plan: outlineOf(physical, destination) });
    yield* run(physical, job);
  } catch (error) {
    throw withCaller(job.fail(toSparkError(error)), new Error());
  } finally {
    await job.close();
    stopListening?.();
  }
}

export function runPlan(
  plan: LogicalPlan,
  scheduler: Scheduler,
  settings: Settings,
  request: JobRequest = {},
): AsyncGenerator<Batch> {
  return inJob(plan, 'Result', scheduler, settings, request, (physical, job) => execute(physical, job, settings));
}

/** `runPlan` into a sink. It gives the reports of the tasks. */
export function runWritePlan(
  plan: LogicalPlan,
  write: WriteSpec,
  scheduler: Scheduler,
  settings: Settings,
  request: JobRequest,
): AsyncGenerator<unknown> {
  return inJob(plan, `Write ${write.format}`, scheduler, settings, request, (physical, job) =>
    executeWrite(physical, write, job, settings),
  );
}

/** The rows of a partial aggregate: keys, and then states. A group may come more than once. */
export function runPartialAggregate(
  aggregate: Aggregate,
  scheduler: Scheduler,
  settings: Settings,
  request: JobRequest,
): AsyncGenerator<Batch> {
  const { child, groups, aggregates } = aggregate;
  const input = keepColumns(child, referencesOf(expressionsOf(aggregate)));
  return inJob(input, 'Update state', scheduler, settings, request, (physical, job) => {
    const operator = { kind: 'HashAggregate', mode: 'partial', input: physical.output, groups, aggregates } as const;
    return execute({ operator, inputs: [physical], output: outputOf(aggregate) }, job, settings);
  });
}

/** A command's rows are at hand. A job for them would only clutter the web UI. */
export async function* rowsAtHand({ output, rows }: LocalRelation): AsyncGenerator<Batch> {
  yield* Batch.fromRows(typesOf(output), rows).split();
}
