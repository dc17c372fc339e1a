import type { Batch } from '../columnar/batch.js';
import type { Computation } from '../rdd/rdd.js';
import { toBatches, toElements } from './bridges/conversions.js';
import * as joins from './join/computations.js';
import { aggregate } from './operators/aggregate.js';
import { cachedRows, keepPartition } from './operators/cached-rows.js';
import { readShuffle, writeShuffle } from './operators/exchange.js';
import { observe } from './operators/observe.js';
import { sort } from './operators/sort.js';
import { localRows, rangeRows, scanSource } from './operators/sources.js';
import { expand, filter, generate, limit, project } from './operators/streaming.js';
import { window } from './operators/window.js';
import { writeRows } from './operators/write.js';
import type { PartitionOperator } from './physical-plan.js';
import { countRows } from './recursion.js';
import { chooseRangeBounds } from './sort/range-bounds.js';

export const applyOperator: Computation<PartitionOperator, Batch, Batch, null> = {
  kind: 'Operator',
  compute(operator, task) {
    switch (operator.kind) {
      case 'Project':
        return project(operator, task);
      case 'Filter':
        return filter(operator, task);
      case 'Observe':
        return observe(operator, task);
      case 'HashAggregate':
        return aggregate(operator, task);
      case 'Sort':
        return sort(operator, task);
      case 'Limit':
        return limit(operator, task);
      case 'Window':
        return window(operator, task);
      case 'Generate':
        return generate(operator, task);
      case 'Expand':
        return expand(operator, task);
    }
  },
};

/** The partitions that a task reads, one after another. */
export const unionAll: Computation<null, Batch, Batch, null> = {
  kind: 'Union',
  async *compute(_, { parents }) {
    for (const batches of parents) yield* batches;
  },
};

/** Everything that a SQL stage can be made of. */
export const SQL_COMPUTATIONS: readonly Computation[] = [
  scanSource,
  localRows,
  rangeRows,
  applyOperator,
  unionAll,
  countRows,
  writeShuffle,
  readShuffle,
  chooseRangeBounds,
  cachedRows,
  keepPartition,
  writeRows,
  toBatches,
  toElements,
  ...Object.values(joins),
];
