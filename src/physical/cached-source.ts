import type { Batch } from '../columnar/batch.js';
import { internalError } from '../common/errors.js';
import type { Attribute } from '../plan/expr.js';
import type { TableSource, TableStatistics } from '../plan/table-source.js';
import type { Job } from '../rdd/job.js';
import { createRdd, emptySplits, mapPartitions, type Rdd, type Retention, type Shuffle } from '../rdd/rdd.js';
import type { StructType } from '../types/data-type.js';
import { cachedRows, keepPartition } from './operators/cached-rows.js';
import { writeShuffle } from './operators/exchange.js';
import type { PhysicalPlan } from './physical-plan.js';

/** A cached query's rows, between two changes to the data under it. The first job to scan them computes them. */
export interface CachedRows {
  readonly retention: Retention;
  shuffle?: Shuffle;
  /** The table that they were last scanned as. */
  source?: CachedSource;
}

/** A cached query as a table. The scheduler holds its rows, so it is lowered to an RDD and has no scan to plan. */
export class CachedSource implements TableSource {
  readonly format = 'InMemoryRelation';
  readonly location: string;
  readonly schema: StructType;
  readonly statistics: TableStatistics;
  private readonly rows: CachedRows;
  private readonly plan: () => PhysicalPlan;

  constructor(
    table: Pick<TableSource, 'location' | 'schema' | 'statistics'>,
    rows: CachedRows,
    plan: () => PhysicalPlan,
  ) {
    this.location = table.location;
    this.schema = table.schema;
    this.statistics = table.statistics;
    this.rows = rows;
    this.plan = plan;
  }

  pushdown(): 'unsupported' {
    return 'unsupported';
  }

  planScan(): never {
    throw internalError('A cached query has no splits of its own.');
  }

  async rdd(
    columns: readonly Attribute[],
    job: Job,
    lower: (plan: PhysicalPlan) => Promise<Rdd<Batch>>,
  ): Promise<Rdd<Batch>> {
    const { rows } = this;
    if (!rows.shuffle) {
      const plan = this.plan();
      const packed = mapPartitions(await lower(plan), writeShuffle, { input: plan.output, bucketCount: 1, keys: [] });
      // Another scan may have got here while this one waited.
      rows.shuffle ??= {
        input: mapPartitions(packed, keepPartition, null),
        bucketCount: packed.splits.length,
        retention: rows.retention,
      };
    }
    const { shuffle } = rows;
    await job.materialize(shuffle);
    const positions = columns.map((column) => this.schema.fields.findIndex(({ name }) => name === column.name));
    const boundaries = Array.from({ length: shuffle.bucketCount + 1 }, (_, bucket) => bucket);
    return createRdd(cachedRows, positions, {
      splits: emptySplits(shuffle.bucketCount),
      shuffles: [{ shuffle, boundaries }],
    });
  }
}
