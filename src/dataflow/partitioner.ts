import { share } from '../closure/shared.js';
import { SparkError } from '../common/errors.js';
import { compareKeys, hashCode } from './keys.js';

/** Says which partition a key belongs to. RDDs with equal partitioners are joined and grouped without a shuffle. */
export abstract class Partitioner<K = unknown> {
  abstract readonly numPartitions: number;
  /** From zero, below `numPartitions`. */
  abstract getPartition(key: K): number;
  /** Without it, a partitioner equals only itself. */
  equals?(other: Partitioner<K>): boolean;
}

export function checkedCount(count: number): number {
  if (Number.isInteger(count) && count > 0) return count;
  throw new SparkError('INVALID_OPERATION', `The number of partitions must be a positive whole number, not ${count}.`);
}

export class HashPartitioner extends Partitioner {
  readonly numPartitions: number;

  constructor(partitions: number) {
    super();
    this.numPartitions = checkedCount(partitions);
  }

  getPartition(key: unknown): number {
    const remainder = hashCode(key) % this.numPartitions;
    return remainder < 0 ? remainder + this.numPartitions : Math.abs(remainder);
  }

  override equals(other: Partitioner): boolean {
    return other instanceof HashPartitioner && other.numPartitions === this.numPartitions;
  }
}

/** Each partition but the last ends at one of the bounds. */
export class BoundedRanges extends Partitioner {
  readonly numPartitions: number;
  private readonly bounds: readonly unknown[];
  private readonly ascending: boolean;

  constructor(bounds: readonly unknown[], ascending: boolean) {
    super();
    this.numPartitions = bounds.length + 1;
    this.bounds = bounds;
    this.ascending = ascending;
  }

  getPartition(key: unknown): number {
    let [low, high] = [0, this.bounds.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (compareKeys(key, this.bounds[middle]) > 0) low = middle + 1;
      else high = middle;
    }
    return this.ascending ? low : this.bounds.length - low;
  }
}

export const samePartitioner = (a: Partitioner | undefined, b: Partitioner): boolean =>
  a === b || (a?.equals?.(b) ?? false);

export function partitionOf(partitioner: Partitioner, key: unknown): number {
  const partition = partitioner.getPartition(key);
  if (Number.isInteger(partition) && partition >= 0 && partition < partitioner.numPartitions) return partition;
  throw new SparkError(
    'INVALID_OPERATION',
    `A partitioner of ${partitioner.numPartitions} partitions gave the number ${partition}.`,
  );
}

share({ Partitioner, HashPartitioner, BoundedRanges });
