import { deserialize } from 'node:v8';
import type { Batch } from '../columnar/batch.js';
import type { Settings } from '../common/config/setting.js';
import type { Job } from '../rdd/job.js';
import { mapPartitions } from '../rdd/rdd.js';
import { shuffleOf } from './exchanges.js';
import { lower } from './lowering.js';
import { unpackBatches } from './operators/exchange.js';
import { limit } from './operators/streaming.js';
import { type WriteSpec, writeRows } from './operators/write.js';
import type { PhysicalPlan } from './physical-plan.js';

/** Runs a plan, and gives its rows in order as they become ready. */
export async function* execute(plan: PhysicalPlan, job: Job, settings: Settings): AsyncGenerator<Batch> {
  const { operator, inputs } = plan;
  const gathered = inputs[0]?.operator;
  if (operator.kind === 'Limit' && gathered.kind === 'Exchange' && gathered.partitioning.kind === 'single') {
    // The caller gathers the partitions anyway. Limiting here means that those after the last row needed never run.
    for await (const batch of limit(operator, { parents: [execute(inputs[0].inputs[0], job, settings)] })) {
      const operators = plan.meter
        ? [{ operator: plan.meter.operator, rows: batch.length, ms: 0, spilledBytes: 0 }]
        : [];
      job.resources.emit({ kind: 'measured', operators });
      yield batch;
    }
    return;
  }
  const rdd = await lower(plan, job, settings);
  for await (const block of job.results(shuffleOf(rdd, plan.output).input)) {
    for (const batch of unpackBatches([block])) yield* batch.split();
  }
}

/** Runs a plan whose last stage ends in a sink, and gives each task's report. */
export async function* executeWrite(
  plan: PhysicalPlan,
  write: WriteSpec,
  job: Job,
  settings: Settings,
): AsyncGenerator<unknown> {
  const rows = await lower(plan, job, settings);
  for await (const bytes of job.results(mapPartitions(rows, writeRows, write))) yield deserialize(bytes);
}
