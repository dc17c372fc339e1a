import type { Batch } from '../columnar/batch.js';
import type { Settings } from '../common/config/setting.js';
import type { LocalRelation, Range, Scan } from '../plan/logical-plan.js';
import { createRdd, type Rdd } from '../rdd/rdd.js';
import { localRows, type RangeSplit, rangeRows, scanSource } from './operators/sources.js';
import { typesOf } from './physical-plan.js';

/** A partition's output is held until it is read, so a long range is cut into more partitions than there are threads. */
const RANGE_PARTITION_ROWS = 1 << 22;
const MAX_RANGE_PARTITIONS = 1 << 14;
const BYTES_PER_VALUE = 8;

export async function scanRdd(
  { source, output, usedParts, filters, limit }: Scan,
  parallelism: number,
  settings: Settings,
): Promise<Rdd<Batch>> {
  const columns = output.map(({ name }) => name);
  const { task, splits, bytes } = await source.planScan({ columns, usedParts, filters, limit, parallelism, settings });
  return createRdd(
    scanSource,
    { format: source.format, task },
    { name: `Scan ${source.format}`, splits, sourceBytes: bytes },
  );
}

export function localRdd({ output, rows }: LocalRelation): Rdd<Batch> {
  return createRdd(localRows, typesOf(output), {
    splits: [rows],
    sourceBytes: rows.length * output.length * BYTES_PER_VALUE,
  });
}

export function rangeRdd({ start, end, step, partitions, output }: Range, parallelism: number): Rdd<Batch> {
  const steps = (end - start + step + (step > 0n ? -1n : 1n)) / step;
  const total = steps > 0n ? steps : 0n;
  const count =
    partitions ??
    Math.min(Math.max(parallelism, Math.ceil(Number(total) / RANGE_PARTITION_ROWS)), MAX_RANGE_PARTITIONS);
  const rowsBefore = (partition: number): bigint => (total * BigInt(partition)) / BigInt(count);
  const splits = Array.from(
    { length: count },
    (_, partition): RangeSplit => ({
      first: start + rowsBefore(partition) * step,
      count: Number(rowsBefore(partition + 1) - rowsBefore(partition)),
    }),
  );
  return createRdd(
    rangeRows,
    { step, hasColumn: output.length > 0 },
    { splits, sourceBytes: Number(total) * BYTES_PER_VALUE },
  );
}
