import { existsSync } from 'node:fs';
import { DRIVER_ONLY } from '../../closure/shared.js';
import { SparkError } from '../../common/errors.js';
import { storageOf } from '../../common/storage-level.js';
import { elementText } from '../../dataflow/element-text.js';
import { mapped } from '../../dataflow/recipes/narrow.js';
import type { Partitioning } from '../../dataflow/recipes/partitioning.js';
import type { Awaitable, Pair } from '../../dataflow/transform.js';
import { type Elements, type Mapper, pairWith } from '../../dataflow/transforms/elements.js';
import { addCounts } from '../../dataflow/transforms/groups.js';
import { type StateUpdate, sameKey } from '../../dataflow/transforms/stream-states.js';
import { localPath } from '../../io/local-path.js';
import type { StreamNode, Tick } from '../../streaming/discretized/stream-node.js';
import { checkedFunction, plainFunction } from '../rdd/arguments.js';
import { RDD, type Widened } from '../rdd/rdd.js';
import { StorageLevel } from '../rdd/storage-level.js';
import { batchHeading } from './batch-heading.js';
import { type Duration, millisOf } from './duration.js';
import { keyedStateNode, rddAt, slidingTotalsNode, spanOver, windowNode } from './stateful-nodes.js';
import type { StreamGraph } from './stream-graph.js';

type Pairs<K, V> = DStream<Pair<K, V>>;
type Reducer<V> = (a: V, b: V) => V;
type Adder<V> = NoInfer<Reducer<Widened<V>>>;

/** An RDD for each batch. The methods that RDDs have too apply to each of them. A `time` is in milliseconds since 1970. */
export class DStream<out T> {
  /** @internal */
  readonly graph: StreamGraph;
  /** @internal */
  readonly node: StreamNode<T>;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a DStream';

  /** @internal */
  constructor(graph: StreamGraph, node: StreamNode<T>) {
    graph.checkOpen();
    this.graph = graph;
    this.node = node;
  }

  map<U>(f: Mapper<T, U>): DStream<U> {
    return this.each('map', (rdd) => rdd.map(f));
  }

  flatMap<U>(f: Mapper<T, Elements<U>>): DStream<U> {
    return this.each('flatMap', (rdd) => rdd.flatMap(f));
  }

  filter(f: Mapper<T, unknown>): DStream<T> {
    return this.each('filter', (rdd) => rdd.filter(f));
  }

  mapPartitions<U>(f: Mapper<T[], Elements<U>>, preservesPartitioning = false): DStream<U> {
    return this.each('mapPartitions', (rdd) => rdd.mapPartitions(f, preservesPartitioning));
  }

  glom(): DStream<T[]> {
    return this.each('glom', (rdd) => rdd.glom());
  }

  repartition(partitions: number): DStream<T> {
    return this.each('repartition', (rdd) => rdd.repartition(partitions));
  }

  /** One element in each batch. */
  count(): DStream<number> {
    return this.each('count', async (rdd) => this.graph.sc.parallelize([await rdd.count()], 1));
  }

  /** One element in each batch that has any. */
  reduce<U>(this: DStream<U>, f: Reducer<U>): DStream<U> {
    return this.each('reduce', (rdd) => reducedByKey(rdd.keyBy(sameKey), f, 1).values());
  }

  countByValue(partitioning?: Partitioning): DStream<[T, number]> {
    return this.each('countByValue', ({ driver, node }) =>
      reducedByKey<T, number>(new RDD(driver, mapped(node, pairWith<T, number>, 1)), addCounts, partitioning),
    );
  }

  /** `f` runs on the calling thread for each batch, and may be async. */
  transform<U>(f: (rdd: RDD<T>, time: number) => Awaitable<RDD<U>>): DStream<U> {
    return this.each('transform', checkedFunction(f));
  }

  transformWith<O, U>(
    other: DStream<O>,
    f: (rdd: RDD<T>, other: RDD<O>, time: number) => Awaitable<RDD<U>>,
  ): DStream<U> {
    return this.paired('transformWith', other, checkedFunction(f));
  }

  union<U>(other: DStream<U>): DStream<T | U> {
    return this.paired('union', other, (a, b) => a.union(b));
  }

  mapValues<K, V, U>(this: Pairs<K, V>, f: Mapper<V, U>): DStream<[K, U]> {
    return this.each('mapValues', (rdd) => rdd.mapValues(f));
  }

  flatMapValues<K, V, U>(this: Pairs<K, V>, f: Mapper<V, Iterable<U>>): DStream<[K, U]> {
    return this.each('flatMapValues', (rdd) => rdd.flatMapValues(f));
  }

  groupByKey<K, V>(this: Pairs<K, V>, partitioning?: Partitioning<K>): DStream<[K, V[]]> {
    return this.each('groupByKey', (rdd) => rdd.groupByKey(partitioning));
  }

  reduceByKey<K, V>(this: Pairs<K, V>, f: Adder<V>, partitioning?: Partitioning<K>): DStream<[K, Widened<V>]> {
    plainFunction(f);
    return this.each('reduceByKey', (rdd) => rdd.reduceByKey(f, partitioning));
  }

  combineByKey<K, V, C>(
    this: Pairs<K, V>,
    create: (value: V) => C,
    add: (combined: C, value: V) => C,
    merge: Reducer<C>,
    partitioning?: Partitioning<K>,
  ): DStream<[K, C]> {
    return this.each('combineByKey', (rdd) => rdd.combineByKey(create, add, merge, partitioning));
  }

  cogroup<K, V, W>(this: Pairs<K, V>, other: Pairs<K, W>, partitioning?: Partitioning<K>): DStream<[K, [V[], W[]]]> {
    return this.paired('cogroup', other, (a, b) => a.cogroup(b, partitioning));
  }

  join<K, V, W>(this: Pairs<K, V>, other: Pairs<K, W>, partitioning?: Partitioning<K>): DStream<[K, [V, W]]> {
    return this.paired('join', other, (a, b) => a.join(b, partitioning));
  }

  leftOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): DStream<[K, [V, W | null]]> {
    return this.paired('leftOuterJoin', other, (a, b) => a.leftOuterJoin(b, partitioning));
  }

  rightOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): DStream<[K, [V | null, W]]> {
    return this.paired('rightOuterJoin', other, (a, b) => a.rightOuterJoin(b, partitioning));
  }

  fullOuterJoin<K, V, W>(
    this: Pairs<K, V>,
    other: Pairs<K, W>,
    partitioning?: Partitioning<K>,
  ): DStream<[K, [V | null, W | null]]> {
    return this.paired('fullOuterJoin', other, (a, b) => a.fullOuterJoin(b, partitioning));
  }

  /** In each batch `update` is called for every key that has new values or a state. Null or undefined forgets the key. */
  updateStateByKey<K, V, S>(
    this: Pairs<K, V>,
    update: StateUpdate<V, S>,
    partitioning?: Partitioning<K>,
    initial?: RDD<Pair<K, S>>,
  ): DStream<[K, S]> {
    return new DStream(
      this.graph,
      keyedStateNode(this.graph.sc, this.node, checkedFunction(update), partitioning, initial),
    );
  }

  /** The elements of the last `length`, once every `slide`. By default it slides with each batch. */
  window(length: Duration, slide?: Duration): DStream<T> {
    return new DStream(this.graph, windowNode(this.graph.sc, this.node, spanOver(this.node, length, slide)));
  }

  countByWindow(length: Duration, slide?: Duration): DStream<number> {
    return this.count().reduceByWindow(addCounts, length, slide);
  }

  countByValueAndWindow(length: Duration, slide?: Duration): DStream<[T, number]> {
    return this.countByValue().reduceByKeyAndWindow(addCounts, length, slide);
  }

  /** An inverse is accepted, and not needed: each batch is kept as one value. */
  reduceByWindow<U>(this: DStream<U>, f: Reducer<U>, length: Duration, slide?: Duration): DStream<U>;
  reduceByWindow<U>(
    this: DStream<U>,
    f: Reducer<U>,
    inverse: Reducer<U>,
    length: Duration,
    slide?: Duration,
  ): DStream<U>;
  reduceByWindow<U>(this: DStream<U>, f: Reducer<U>, ...rest: (Reducer<U> | Duration | undefined)[]): DStream<U> {
    const [length = '', slide] = rest.filter((each) => typeof each !== 'function');
    return this.reduce(f).window(length, slide).reduce(f);
  }

  groupByKeyAndWindow<K, V>(
    this: Pairs<K, V>,
    length: Duration,
    slide?: Duration,
    partitioning?: Partitioning<K>,
  ): DStream<[K, V[]]> {
    return this.window(length, slide).groupByKey(partitioning);
  }

  /** With `inverse`, what leaves the window is taken off each key's total, and a key stays until `keeps` rejects it. */
  reduceByKeyAndWindow<K, V>(
    this: Pairs<K, V>,
    f: Adder<V>,
    length: Duration,
    slide?: Duration,
    partitioning?: Partitioning<K>,
  ): DStream<[K, Widened<V>]>;
  reduceByKeyAndWindow<K, V>(
    this: Pairs<K, V>,
    f: Adder<V>,
    ...inverted: NoInfer<Inverted<K, Widened<V>>>
  ): DStream<[K, Widened<V>]>;
  reduceByKeyAndWindow<K>(
    this: Pairs<K, unknown>,
    add: Reducer<unknown>,
    ...rest: Inverted<K, unknown> | Plain<K>
  ): Pairs<K, unknown> {
    if (!isInverted(rest)) return this.reduceByKey(add, rest[2]).window(rest[0], rest[1]).reduceByKey(add, rest[2]);
    const [subtract, length, slide, partitioning, keeps] = rest;
    const { node } = this.reduceByKey(add, partitioning);
    const reduction = { add, subtract: plainFunction(subtract), partitioning, keeps };
    return new DStream(this.graph, slidingTotalsNode(this.graph.sc, node, spanOver(node, length, slide), reduction));
  }

  /** Keeps each RDD while its batch runs, for the several outputs or actions that use it. */
  persist(level: StorageLevel = StorageLevel.MEMORY_ONLY): this {
    const storage = storageOf(level);
    if (storage) this.graph.cached.set(this.node, storage);
    return this;
  }

  cache(): this {
    return this.persist();
  }

  /** Accepted for the sake of existing programs. State is stored after every batch, and lineage never spans two. */
  checkpoint(interval: Duration): this {
    millisOf(interval);
    return this;
  }

  /** `f` runs on the calling thread, and the batch ends when its promise does. After a failure it may get a batch again. */
  foreachRDD(f: (rdd: RDD<T>, time: number) => unknown): void {
    checkedFunction(f);
    this.output((rdd, { time }) => f(rdd, time));
  }

  print(count = 10): void {
    this.foreachRDD(async (rdd, time) => {
      const first = await rdd.take(count + 1);
      const lines = first.map((element, index) => (index < count ? elementText(element) : '...'));
      console.log([batchHeading(`Time: ${time} ms`), ...lines, ''].join('\n'));
    });
  }

  /** A folder for each batch, named `prefix-time.suffix`. */
  saveAsTextFiles(prefix: string, suffix?: string): void {
    this.output(async (rdd, { time, isRepeat }) => {
      const folder = `${prefix}-${time}${suffix ? `.${suffix}` : ''}`;
      if (!isRepeat || !existsSync(localPath(folder))) await rdd.saveAsTextFile(folder);
    });
  }

  private output(run: (rdd: RDD<T>, tick: Tick) => unknown): void {
    const { graph, node } = this;
    graph.checkOpen();
    graph.outputs.push({ node, run: async (tick) => run(await rddAt(graph.sc, node, tick), tick) });
  }

  private each<U>(name: string, f: (rdd: RDD<T>, time: number) => Awaitable<RDD<U>>): DStream<U> {
    return this.derived(name, [], async (tick) => f(await rddAt(this.graph.sc, this.node, tick), tick.time));
  }

  private paired<O, U>(
    name: string,
    other: DStream<O>,
    f: (rdd: RDD<T>, other: RDD<O>, time: number) => Awaitable<RDD<U>>,
  ): DStream<U> {
    const { sc } = this.graph;
    if (other.graph !== this.graph || other.node.slideMillis !== this.node.slideMillis)
      throw new SparkError(
        'INVALID_OPERATION',
        `${name} needs a DStream of the same context that slides as often. For an RDD, use transform.`,
      );
    return this.derived(name, [other.node], async (tick) =>
      f(await rddAt(sc, this.node, tick), await rddAt(sc, other.node, tick), tick.time),
    );
  }

  private derived<U>(name: string, others: readonly StreamNode[], make: (tick: Tick) => Promise<RDD<U>>): DStream<U> {
    const compute = async (tick: Tick): Promise<RDD<U>['node']> => {
      const rdd = await make(tick);
      if (rdd instanceof RDD) return rdd.node;
      throw new SparkError('INVALID_OPERATION', `The function given to ${name} must return an RDD.`);
    };
    return new DStream(this.graph, {
      kind: 'derived',
      name,
      parents: [this.node, ...others],
      slideMillis: this.node.slideMillis,
      compute,
    });
  }
}

type Plain<K> = [length: Duration, slide?: Duration, partitioning?: Partitioning<K>];
type Inverted<K, V> = [
  inverse: Reducer<V>,
  length: Duration,
  slide?: Duration,
  partitioning?: Partitioning<K>,
  keeps?: (pair: [K, V]) => unknown,
];

const isInverted = <K, V>(args: Inverted<K, V> | Plain<K>): args is Inverted<K, V> => typeof args[0] === 'function';

/** The casts only undo RDD's widening of literal types. */
function reducedByKey<K, V>(pairs: RDD<Pair<K, V>>, f: Reducer<V>, partitioning?: Partitioning<K>): RDD<[K, V]> {
  return pairs.reduceByKey(f as never, partitioning) as RDD<[K, V]>;
}
