// Exchanges as shuffles. Each is run when it is reached, so that real sizes decide how many partitions read it.

import type { Batch } from '../columnar/batch.js';
import { SHUFFLE_PARTITIONS } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import type { Attribute, Expr } from '../plan/expr.js';
import { type Job, SMALL_STAGE_BYTES } from '../rdd/job.js';
import { operatorBytes } from '../rdd/master.js';
import { coalesced, createRdd, emptySplits, mapPartitions, type Rdd, type Shuffle } from '../rdd/rdd.js';
import { unionAll } from './computations.js';
import { keepPartition } from './operators/cached-rows.js';
import { readShuffle, writeShuffle } from './operators/exchange.js';
import type { Partitioning } from './physical-plan.js';
import { chooseRangeBounds } from './sort/range-bounds.js';

/** Enough buckets to even out the threads' work. More would only make smaller blocks. */
const BUCKETS_PER_THREAD = 8;
/** How many times its input's bytes a bucket may come to, once it is decompressed and indexed. */
const EXPANSION = 4;
/** Buckets are joined into a partition until it has this many bytes. */
const MIN_PARTITION_BYTES = 256 * 1024;

type Columns = readonly Attribute[];

/** A shuffle whose map side has run. */
export interface StoredRows {
  readonly shuffle: Shuffle;
  readonly bucketBytes: readonly number[];
}

export function shuffleOf(rdd: Rdd<Batch>, input: Columns, bucketCount = 1, keys: readonly Expr[] = []): Shuffle {
  return { input: mapPartitions(rdd, writeShuffle, { input, bucketCount, keys }), bucketCount };
}

export function reading(shuffle: Shuffle, boundaries: readonly number[] = [0, shuffle.bucketCount]): Rdd<Batch> {
  return createRdd(readShuffle, null, {
    splits: emptySplits(boundaries.length - 1),
    shuffles: [{ shuffle, boundaries }],
  });
}

export function coalescedBoundaries(bucketBytes: readonly number[]): number[] {
  const boundaries = [0];
  let bytes = 0;
  for (const [bucket, size] of bucketBytes.entries()) {
    bytes += size;
    if (bytes < MIN_PARTITION_BYTES && bucket < bucketBytes.length - 1) continue;
    boundaries.push(bucket + 1);
    bytes = 0;
  }
  return boundaries;
}

/** A partition for each bucket if the user gave their number, and otherwise for as many as make it worthwhile. */
function partitionsOf({ shuffle, bucketBytes }: StoredRows, count?: number): Rdd<Batch> {
  return reading(shuffle, count === undefined ? coalescedBoundaries(bucketBytes) : [...bucketBytes.keys(), count]);
}

export class Exchanges {
  /** What one operator may hold. */
  readonly operatorBytes: number;
  private readonly job: Job;
  private readonly settings: Settings;

  constructor(job: Job, settings: Settings) {
    this.job = job;
    this.settings = settings;
    this.operatorBytes = operatorBytes(job.resources);
  }

  /** Enough buckets for the threads, and for each to fit in an operator's memory. */
  bucketCount(rdd: Rdd<Batch>): number {
    const toFit = Math.ceil((EXPANSION * this.job.inputBytes(rdd)) / this.operatorBytes);
    return Math.min(SHUFFLE_PARTITIONS.get(this.settings), Math.max(this.job.threads * BUCKETS_PER_THREAD, toFit));
  }

  store(rdd: Rdd<Batch>, columns: Columns, bucketCount: number, keys: readonly Expr[]): Promise<StoredRows> {
    return this.written(shuffleOf(rdd, columns, bucketCount, keys));
  }

  async run(rdd: Rdd<Batch>, columns: Columns, partitioning: Partitioning): Promise<Rdd<Batch>> {
    if (partitioning.kind === 'coalesce') return createRdd(unionAll, null, coalesced(rdd, partitioning.count));
    if (partitioning.kind === 'single' || (partitioning.count === undefined && this.isSmall(rdd)))
      return rdd.splits.length === 1 ? rdd : partitionsOf(await this.store(rdd, columns, 1, []));
    if (partitioning.kind === 'range') return this.inRanges(rdd, columns, partitioning);
    const { count } = partitioning;
    const keys = partitioning.kind === 'hash' ? partitioning.keys : [];
    return partitionsOf(await this.store(rdd, columns, count ?? this.bucketCount(rdd), keys), count);
  }

  private isSmall(rdd: Rdd<Batch>): boolean {
    return this.job.inputBytes(rdd) < SMALL_STAGE_BYTES;
  }

  /** The rows are stored as they come, so that they can be sampled without being computed twice. */
  private async inRanges(
    rdd: Rdd<Batch>,
    input: Columns,
    { order, count }: Extract<Partitioning, { kind: 'range' }>,
  ): Promise<Rdd<Batch>> {
    const blocks = mapPartitions(shuffleOf(rdd, input).input, keepPartition, null);
    const unsorted = await this.written({ input: blocks, bucketCount: rdd.splits.length });
    const rows = partitionsOf(unsorted);
    if (count === undefined && this.isSmall(rows)) return reading(unsorted.shuffle);
    const bucketCount = count ?? this.bucketCount(rows);
    const lineage = { splits: emptySplits(1), shuffles: [{ shuffle: unsorted.shuffle }] };
    const bounds = { input: createRdd(chooseRangeBounds, { input, order, bucketCount }, lineage), bucketCount: 1 };
    const spec = { input, bucketCount, keys: order.map(({ expr }) => expr), directions: order };
    const ranges = mapPartitions(rows, writeShuffle, spec, [{ shuffle: bounds }]);
    return partitionsOf(await this.written({ input: ranges, bucketCount }), count);
  }

  private async written(shuffle: Shuffle): Promise<StoredRows> {
    return { shuffle, bucketBytes: await this.job.materialize(shuffle) };
  }
}
