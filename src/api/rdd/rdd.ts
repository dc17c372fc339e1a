import { type Dependency, dependenciesOf } from '../../dataflow/describe.js';
import { RddNode, type Recipe } from '../../dataflow/node.js';
import { checkedCount } from '../../dataflow/partitioner.js';
import {
  cartesianRecipe,
  coalesceRecipe,
  indexedRecipe,
  mapped,
  unionRecipe,
  uniqueIdRecipe,
  zipRecipe,
} from '../../dataflow/recipes/narrow.js';
import { type Partitioning, RangePartitioner } from '../../dataflow/recipes/partitioning.js';
import { cogrouped, combined, grouped, partitioned, repartitioned, sorted } from '../../dataflow/recipes/wide.js';
import type { Awaitable, Pair, Transform } from '../../dataflow/transform.js';
import type { Elements, Mapper } from '../../dataflow/transforms/elements.js';
import * as elements from '../../dataflow/transforms/elements.js';
import { pipe } from '../../dataflow/transforms/pipe.js';
import { type Matching, matchGroups } from '../../dataflow/transforms/shuffles.js';
import { first } from '../../dataflow/transforms/summaries.js';
import { checkedFraction, checkedFunction, plainFunction, randomSeed } from './arguments.js';
import { RddStatistics } from './statistics.js';

type Pairs<K, V> = RDD<Pair<K, V>>;

/**
 * A collection in partitions, described by how to compute it. Transformations return at once, and only an action runs
 * anything. A function of one element or one partition may be async. The methods on keys need `[key, value]` arrays.
 */
export class RDD<out T> extends RddStatistics<T> {
  map<U>(f: Mapper<T, U>): RDD<U> {
    return this.through(elements.map<T, U>, checkedFunction(f));
  }

  flatMap<U>(f: Mapper<T, Elements<U>>): RDD<U> {
    return this.through(elements.flatMap<T, U>, checkedFunction(f));
  }

  filter<U extends T>(f: (element: T) => element is U): RDD<U>;
  filter(f: Mapper<T, unknown>): RDD<T>;
  filter(f: Mapper<T, unknown>): RDD<T> {
    return this.through(elements.filter<T>, checkedFunction(f), true);
  }

  /** `f` gets a partition as an array, and may be a generator. */
  mapPartitions<U>(f: Mapper<T[], Elements<U>>, preservesPartitioning = false): RDD<U> {
    return this.through(elements.mapPartitions<T, U>, checkedFunction(f), preservesPartitioning);
  }

  mapPartitionsWithIndex<U>(
    f: (index: number, elements: T[]) => Awaitable<Elements<U>>,
    preservesPartitioning = false,
  ): RDD<U> {
    return this.through(elements.mapPartitionsWithIndex<T, U>, checkedFunction(f), preservesPartitioning);
  }

  /** Each partition as one array. */
  glom(): RDD<T[]> {
    return this.through(elements.glom<T>, null);
  }

  keyBy<K>(f: Mapper<T, K>): RDD<[K, T]> {
    return this.through(elements.keyBy<T, K>, checkedFunction(f));
  }

  groupBy<K>(f: Mapper<T, K>, partitioning?: Partitioning<K>): RDD<[K, T[]]> {
    return this.keyBy(f).groupByKey(partitioning);
  }

  sortBy(key: Mapper<T, unknown>, ascending = true, partitions?: number): RDD<T> {
    return this.keyBy(key).sortByKey(ascending, partitions).values();
  }

  distinct(partitions?: number): RDD<T> {
    return this.asKeys().reduceByKey(first, partitions).keys();
  }

  /** With replacement, `fraction` is how many times an element is chosen on average. */
  sample(withReplacement: boolean, fraction: number, seed = randomSeed()): RDD<T> {
    checkedFraction(fraction, withReplacement ? Infinity : 1);
    return this.through(elements.sample<T>, { withReplacement, fraction, seed }, true);
  }

  /** RDDs that share out the elements in proportion to `weights`. */
  randomSplit(weights: readonly number[], seed = randomSeed()): RDD<T>[] {
    const upTo = (end: number): number =>
      weights.slice(0, end).reduce((sum, weight) => sum + checkedFraction(weight, Infinity), 0);
    const edge = (end: number): number => upTo(end) / upTo(weights.length);
    return weights.map((_, index) =>
      this.through(
        elements.sample<T>,
        { withReplacement: false, from: edge(index), fraction: edge(index + 1), seed },
        true,
      ),
    );
  }

  /** Fewer partitions, by joining neighbours. Only with `shuffle` can there be more. */
  coalesce(partitions: number, shuffle = false): RDD<T> {
    return shuffle ? this.repartition(partitions) : this.from(coalesceRecipe(this.node, checkedCount(partitions)));
  }

  repartition(partitions: number): RDD<T> {
    return this.of(repartitioned(this.node, checkedCount(partitions)));
  }

  /** Each partition as lines through a program. A string is split at its spaces, and no shell reads it. */
  pipe(command: string | readonly string[], env: Readonly<Record<string, string>> = {}): RDD<string> {
    return this.through(pipe<T>, { words: typeof command === 'string' ? command.trim().split(/\s+/) : command, env });
  }

  /** The elements of both, repeats included. */
  union<U>(other: RDD<U>): RDD<T | U> {
    return this.from(unionRecipe<T | U>([this.node, other.node]));
  }

  /** The elements that are in both, each once. */
  intersection(other: RDD<unknown>, partitioning?: Partitioning): RDD<T> {
    return this.asKeys().matched<T, null>(other.asKeys(), 'both', partitioning).keys();
  }

  /** The elements that are not in `other`, repeats included. */
  subtract(other: RDD<unknown>, partitioning?: Partitioning): RDD<T> {
    return this.asKeys().subtractByKey<T, null>(other.asKeys(), partitioning).keys();
  }

  cartesian<U>(other: RDD<U>): RDD<[T, U]> {
    return this.from(cartesianRecipe(this.node, other.node));
  }

  /** Both must have as many partitions, and as many elements in each. */
  zip<U>(other: RDD<U>): RDD<[T, U]> {
    return this.from(zipRecipe(this.node, other.node));
  }

  zipWithIndex(): RDD<[T, number]> {
    return this.from(indexedRecipe(this.node));
  }

  /** Unlike `zipWithIndex` it needs no job, and its numbers have gaps. */
  zipWithUniqueId(): RDD<[T, number]> {
    return this.from(uniqueIdRecipe(this.node));
  }

  keys<K>(this: Pairs<K, unknown>): RDD<K> {
    return this.through(elements.pluck<K>, 0);
  }

  values<V>(this: Pairs<unknown, V>): RDD<V> {
    return this.through(elements.pluck<V>, 1);
  }

  mapValues<K, V, U>(this: Pairs<K, V>, f: Mapper<V, U>): RDD<[K, U]> {
    return this.through(elements.mapValues<K, V, U>, checkedFunction(f), true);
  }

  flatMapValues<K, V, U>(this: Pairs<K, V>, f: Mapper<V, Iterable<U>>): RDD<[K, U]> {
    return this.through(elements.flatMapValues<K, V, U>, checkedFunction(f), true);
  }

  /** `sample`, with a fraction for each key. */
  sampleByKey<K, V>(
    this: Pairs<K, V>,
    withReplacement: boolean,
    byKey: Iterable<Pair<K, number>>,
    seed = randomSeed(),
  ): RDD<[K, V]> {
    const fractions = [...byKey];
    for (const [, fraction] of fractions) checkedFraction(fraction, withReplacement ? Infinity : 1);
    return this.through(elements.sampleByKey<K, V>, { withReplacement, fractions, seed }, true);
  }

  partitionBy<K, V>(this: Pairs<K, V>, partitioning: NonNullable<Partitioning<K>>): RDD<[K, V]> {
    return this.of(partitioned(this.node, partitioning));
  }

  /** `f` must be associative and commutative. */
  reduceByKey<K, V>(
    this: Pairs<K, V>,
    f: NoInfer<(a: Widened<V>, b: Widened<V>) => Widened<V>>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, Widened<V>]> {
    // Every V is a Widened<V>.
    const node = this.node as RddNode<Pair<K, Widened<V>>>;
    return this.of(combined('reduceByKey', node, { reduces: true, add: plainFunction(f), merge: f }, partitioning));
  }

  /** `reduceByKey`, collected. */
  reduceByKeyLocally<K, V>(
    this: Pairs<K, V>,
    f: NoInfer<(a: Widened<V>, b: Widened<V>) => Widened<V>>,
  ): Promise<Map<K, Widened<V>>> {
    return this.reduceByKey(f).collectAsMap();
  }

  foldByKey<K, V>(this: Pairs<K, V>, zero: V, f: (a: V, b: V) => V, partitioning?: Partitioning<K>): RDD<[K, V]> {
    return this.aggregateByKey(zero, f, f, partitioning);
  }

  /** Each key starts from a copy of `zero` in each partition. */
  aggregateByKey<K, V, U>(
    this: Pairs<K, V>,
    zero: U,
    add: (total: U, value: V) => U,
    merge: (a: U, b: U) => U,
    partitioning?: Partitioning<K>,
  ): RDD<[K, U]> {
    return this.of(
      combined(
        'aggregateByKey',
        this.node,
        { zero, add: plainFunction(add), merge: plainFunction(merge) },
        partitioning,
      ),
    );
  }

  combineByKey<K, V, C>(
    this: Pairs<K, V>,
    create: (value: V) => C,
    add: (combined: C, value: V) => C,
    merge: (a: C, b: C) => C,
    partitioning?: Partitioning<K>,
  ): RDD<[K, C]> {
    const aggregation = { create: plainFunction(create), add: plainFunction(add), merge: plainFunction(merge) };
    return this.of(combined('combineByKey', this.node, aggregation, partitioning));
  }

  groupByKey<K, V>(this: Pairs<K, V>, partitioning?: Partitioning<K>): RDD<[K, V[]]> {
    return this.of(grouped(this.node, partitioning));
  }

  sortByKey<K, V>(this: Pairs<K, V>, ascending = true, partitions?: number): RDD<[K, V]> {
    return this.of(sorted(this.node, ascending, new RangePartitioner(partitions, this, ascending)));
  }

  repartitionAndSortWithinPartitions<K, V>(
    this: Pairs<K, V>,
    partitioning: Partitioning<K>,
    ascending = true,
  ): RDD<[K, V]> {
    return this.of(sorted(this.node, ascending, partitioning));
  }

  join<K, V, W>(this: Pairs<K, V>, other: Pairs<K, W>, partitioning?: Partitioning<K>): RDD<[K, [V, W]]> {
    return this.matched(other, 'inner', partitioning);
  }

  /** The missing side of an outer join is null. */
  leftOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, [V, W | null]]> {
    return this.matched(other, 'left', partitioning);
  }

  rightOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, [V | null, W]]> {
    return this.matched(other, 'right', partitioning);
  }

  fullOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, [V | null, W | null]]> {
    return this.matched(other, 'full', partitioning);
  }

  subtractByKey<K, V>(this: Pairs<K, V>, other: Pairs<unknown, unknown>, partitioning?: Partitioning<K>): RDD<[K, V]> {
    return this.matched(other, 'onlyLeft', partitioning);
  }

  /** For each key, an array of its values in each RDD. */
  cogroup<K, V, A>(this: Pairs<K, V>, a: Pairs<K, A>, partitioning?: Partitioning<K>): RDD<[K, [V[], A[]]]>;
  cogroup<K, V, A, B>(
    this: Pairs<K, V>,
    a: Pairs<K, A>,
    b: Pairs<K, B>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, [V[], A[], B[]]]>;
  cogroup<K, V, A, B, C>(
    this: Pairs<K, V>,
    a: Pairs<K, A>,
    b: Pairs<K, B>,
    c: Pairs<K, C>,
    partitioning?: Partitioning<K>,
  ): RDD<[K, [V[], A[], B[], C[]]]>;
  cogroup<K>(this: Pairs<K, unknown>, ...args: (Pairs<K, unknown> | Partitioning<K>)[]): RDD<[K, unknown[][]]> {
    const nodes = [this, ...args].flatMap((each) => (each instanceof RDD ? [each.node] : []));
    const last = args.at(-1);
    return this.of(cogrouped(nodes, last instanceof RDD ? undefined : last));
  }

  /** The parents, and whether a shuffle lies between each and this. */
  dependencies(): Promise<Dependency<RDD<unknown>>[]> {
    return this.driver.run(this.node, { onlyPlans: true }, async (_, planner) =>
      (await dependenciesOf(this.node, planner)).map(({ kind, rdd }) => ({ kind, rdd: this.of(rdd) })),
    );
  }

  private asKeys(): RDD<[T, null]> {
    return this.through(elements.pairWith<T, null>, null);
  }

  /** `Out` is what `matching` gives for each key. */
  private matched<K, Out>(
    this: Pairs<K, unknown>,
    other: Pairs<unknown, unknown>,
    matching: Matching,
    partitioning: Partitioning<K>,
  ): RDD<[K, Out]> {
    const groups = cogrouped([this.node, other.node], partitioning);
    return this.of(mapped(groups, matchGroups, matching, true) as RddNode<[K, Out]>);
  }

  private through<Args, U>(transform: Transform<T, Args, U[]>, args: Args, keepsKeys = false): RDD<U> {
    return this.of(mapped(this.node, transform, args, keepsKeys));
  }

  private from<U>(recipe: Recipe<U>): RDD<U> {
    return this.of(new RddNode(recipe));
  }

  private of<U>(node: RddNode<U>): RDD<U> {
    return new RDD(this.driver, node);
  }
}

/** `[word, 1] as const` has the value type `1`, and a sum of them does not. */
export type Widened<V> = V extends number ? number : V extends bigint ? bigint : V extends string ? string : V;
