// RDDs that need a shuffle, unless their parents are partitioned as they want already.
import type { Rdd, Retention } from '../../rdd/rdd.js';
import { emptySplits } from '../../rdd/rdd.js';
import { type Planned, RddNode, shuffleReader } from '../node.js';
import { checkedCount, type Partitioner, samePartitioner } from '../partitioner.js';
import { type Pair, piped, transformed } from '../transform.js';
import {
  type Aggregation,
  cogroup,
  combineBeforeShuffle,
  combineValues,
  deal,
  groupValues,
  mergeCombined,
  writePairs,
} from '../transforms/shuffles.js';
import { sortPairs } from '../transforms/sorting.js';
import { type Partitioning, partitionerFor, RangePartitioner } from './partitioning.js';

type Pairs<K, V> = Rdd<Pair<K, V>[]>;

/** One parent of an operation on keys. */
interface Side<K, V> {
  readonly rdd: Pairs<K, V>;
  readonly isInPlace: boolean;
  /** Moves pairs that were computed from `rdd` to the partitions of their keys. */
  shuffle<C>(pairs: Pairs<K, C>): Pairs<K, C>;
}

const inPlace = <K, V>({ rdd, isInPlace, shuffle }: Side<K, V>): Pairs<K, V> => (isInPlace ? rdd : shuffle(rdd));

/** As in Spark, a later job reads a shuffle's output again instead of computing it. */
const retainedShuffle = (): Retention => ({ storage: 'both' });

function byKey<K, V, C>(
  name: string,
  parents: readonly RddNode<Pair<K, V>>[],
  wanted: Partitioning,
  code: readonly unknown[],
  build: (sides: readonly Side<K, V>[], partitioner: Partitioner) => Pairs<K, C>,
): RddNode<[K, C]> {
  const retentions = parents.map(retainedShuffle);
  const isRange = wanted instanceof RangePartitioner;
  let chosen: Partitioner | undefined;
  return new RddNode({
    name,
    parents: isRange && !parents.some((parent) => parent === wanted.source) ? [...parents, wanted.source] : parents,
    code: isRange ? code : [...code, wanted],
    async plan(planner) {
      const plans = await Promise.all(parents.map((parent) => planner.plan(parent)));
      chosen ??= await partitionerFor(wanted, plans, planner);
      const partitioner = chosen;
      const sideOf = ({ rdd, partitioner: own }: Planned<Pair<K, V>>, index: number): Side<K, V> => ({
        rdd,
        isInPlace: samePartitioner(own, partitioner),
        shuffle: (pairs) =>
          shuffleReader({
            input: piped(pairs, writePairs, partitioner),
            bucketCount: checkedCount(partitioner.numPartitions),
            retention: retentions[index],
          }),
      });
      // Each pair is a new array, which its reader may change.
      return { rdd: build(plans.map(sideOf), partitioner) as Rdd<[K, C][]>, partitioner };
    },
  });
}

export function partitioned<K, V>(parent: RddNode<Pair<K, V>>, wanted: Partitioning): RddNode<[K, V]> {
  return byKey('partitionBy', [parent], wanted, [], ([side]) => inPlace(side));
}

export function combined<K, V, C>(
  name: string,
  parent: RddNode<Pair<K, V>>,
  aggregation: Aggregation<V, C>,
  wanted: Partitioning,
): RddNode<[K, C]> {
  return byKey(name, [parent], wanted, [aggregation], ([{ rdd, isInPlace, shuffle }]) =>
    isInPlace
      ? piped(rdd, combineValues<K, V, C>, aggregation)
      : piped(shuffle(piped(rdd, combineBeforeShuffle<K, V, C>, aggregation)), mergeCombined<K, C>, aggregation.merge),
  );
}

export function grouped<K, V>(parent: RddNode<Pair<K, V>>, wanted: Partitioning): RddNode<[K, V[]]> {
  return byKey('groupByKey', [parent], wanted, [], ([side]) => piped(inPlace(side), groupValues<K, V>, null));
}

export function sorted<K, V>(parent: RddNode<Pair<K, V>>, ascending: boolean, wanted: Partitioning): RddNode<[K, V]> {
  return byKey('sortByKey', [parent], wanted, [], ([side]) => piped(inPlace(side), sortPairs<K, V>, ascending));
}

export function cogrouped<K>(
  parents: readonly RddNode<Pair<K, unknown>>[],
  wanted: Partitioning,
): RddNode<[K, unknown[][]]> {
  return byKey('cogroup', parents, wanted, [], (sides, { numPartitions }) =>
    transformed(cogroup<K>, null, {
      splits: emptySplits(numPartitions),
      narrow: sides.map((side) => ({ parent: inPlace(side) })),
    }),
  );
}

export function repartitioned<T>(parent: RddNode<T>, count: number): RddNode<T> {
  const retention = retainedShuffle();
  return new RddNode({
    name: 'repartition',
    parents: [parent],
    code: [],
    plan: async (planner) => ({
      rdd: shuffleReader<T>({
        input: piped((await planner.plan(parent)).rdd, deal, count),
        bucketCount: count,
        retention,
      }),
    }),
  });
}
