// How an operation on keys chooses its partitioner.
import { DEFAULT_PARALLELISM } from '../../common/config/execution.js';
import type { Settings } from '../../common/config/setting.js';
import { compareKeys } from '../keys.js';
import type { Planned, Planner, RddNode } from '../node.js';
import { BoundedRanges, checkedCount, HashPartitioner, type Partitioner } from '../partitioner.js';
import { type Pair, toArray } from '../transform.js';
import { sampleKeys } from '../transforms/sorting.js';

const SAMPLES_PER_RANGE = 60;

export const setParallelism = (settings: Settings): number | undefined =>
  DEFAULT_PARALLELISM.key in settings ? DEFAULT_PARALLELISM.get(settings) : undefined;

/** Keys from `samples` that cut them into `count` ranges of about equal weight. */
function boundsOf(samples: Pair<unknown, number>[], count: number): unknown[] {
  const step = samples.reduce((sum, [, weight]) => sum + weight, 0) / count;
  const bounds: unknown[] = [];
  let passed = 0;
  for (const [key, weight] of samples.sort((a, b) => compareKeys(a[0], b[0]))) {
    passed += weight;
    const isDue = bounds.length < count - 1 && passed >= step * (bounds.length + 1);
    if (isDue && (bounds.length === 0 || compareKeys(key, bounds.at(-1)) > 0)) bounds.push(key);
  }
  return bounds;
}

/** Ranges of keys that divide an RDD about evenly. The first job that needs them finds them from a sample. */
export class RangePartitioner {
  /** @internal */
  readonly source: RddNode<Pair<unknown, unknown>>;
  private readonly partitions?: number;
  private readonly ascending: boolean;
  private ranges?: BoundedRanges;

  /** Without `partitions`, it has as many as `rdd`. It has fewer when there are few keys. */
  constructor(partitions: number | undefined, rdd: HasPairs, ascending = true) {
    this.source = rdd.node;
    this.partitions = partitions === undefined ? undefined : checkedCount(partitions);
    this.ascending = ascending;
  }

  /** @internal */
  async resolve(planner: Planner): Promise<Partitioner> {
    if (this.ranges) return this.ranges;
    const { rdd } = await planner.plan(this.source);
    const count = this.partitions ?? rdd.splits.length;
    const size = Math.ceil((SAMPLES_PER_RANGE * count) / rdd.splits.length);
    const samples = count > 1 ? await toArray(planner.stream(rdd, sampleKeys, size)) : [];
    this.ranges ??= new BoundedRanges(boundsOf(samples, count), this.ascending);
    return this.ranges;
  }
}

export interface HasPairs {
  /** @internal */
  readonly node: RddNode<Pair<unknown, unknown>>;
}

/** A number stands for a `HashPartitioner`. Without one, the parents decide. */
export type Partitioning<K = unknown> = number | Partitioner<K> | RangePartitioner | undefined;

/** Spark's rule: the largest of the parents' own partitioners, unless it has under a tenth of the partitions needed. */
function defaultPartitioner(parents: readonly Planned<unknown>[], settings: Settings): Partitioner {
  const most = Math.max(...parents.map(({ rdd }) => rdd.splits.length), 1);
  const usual = setParallelism(settings) ?? most;
  const [largest] = parents
    .flatMap(({ partitioner }) => partitioner ?? [])
    .sort((a, b) => b.numPartitions - a.numPartitions);
  const isEnough = largest && (largest.numPartitions * 10 > most || largest.numPartitions >= usual);
  return isEnough ? largest : new HashPartitioner(usual);
}

export function partitionerFor(
  wanted: Partitioning,
  parents: readonly Planned<unknown>[],
  planner: Planner,
): Promise<Partitioner> | Partitioner {
  if (wanted === undefined) return defaultPartitioner(parents, planner.settings);
  if (wanted instanceof RangePartitioner) return wanted.resolve(planner);
  return typeof wanted === 'number' ? new HashPartitioner(wanted) : wanted;
}
