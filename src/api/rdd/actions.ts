import { originalClasses } from '../../closure/classes.js';
import { decode, encode } from '../../closure/codec.js';
import { SparkError } from '../../common/errors.js';
import { firstElements } from '../../dataflow/driver.js';
import type { RddNode } from '../../dataflow/node.js';
import { partitionOf } from '../../dataflow/partitioner.js';
import { mapped } from '../../dataflow/recipes/narrow.js';
import { combined } from '../../dataflow/recipes/wide.js';
import { takeSample } from '../../dataflow/sampling.js';
import { saveFolder } from '../../dataflow/saving.js';
import { type Pair, toArray } from '../../dataflow/transform.js';
import { type Mapper, pairWith, pass, pluck } from '../../dataflow/transforms/elements.js';
import { saveObjects, saveText } from '../../dataflow/transforms/files.js';
import { type Smallest, smallest, smallestOf } from '../../dataflow/transforms/sorting.js';
import * as summaries from '../../dataflow/transforms/summaries.js';
import type { ActionOptions } from '../options.js';
import { checkedFunction, plainFunction, randomSeed } from './arguments.js';
import { RddPersistence } from './persistence.js';

function onlyElement<T>(elements: readonly T[], action: string): T {
  if (elements.length === 0) throw new SparkError('INVALID_OPERATION', `${action}() needs an RDD that is not empty.`);
  return elements[0];
}

/** The methods of an RDD that run a job. Each copies its closures when it is called. */
export abstract class RddActions<T> extends RddPersistence<T> {
  collect(options?: ActionOptions): Promise<T[]> {
    return this.driver.gather(this.node, pass<T>, null, options);
  }

  /** Streams the elements. Only a few partitions are computed ahead of the reader. */
  async *toLocalIterator(options: ActionOptions = {}): AsyncGenerator<T> {
    const chunks = this.driver.stream(this.node, options, ({ rdd }, planner) => planner.stream(rdd, pass<T>, null));
    for await (const chunk of chunks) yield* chunk;
  }

  [Symbol.asyncIterator](): AsyncGenerator<T> {
    return this.toLocalIterator();
  }

  async count(options?: ActionOptions): Promise<number> {
    return (await this.driver.gather(this.node, summaries.count, null, options)).reduce(summaries.plus, 0);
  }

  take(count: number, options: ActionOptions = {}): Promise<T[]> {
    return this.driver.run(this.node, options, ({ rdd }, planner) => firstElements(rdd, count, planner));
  }

  async first(options?: ActionOptions): Promise<T> {
    return onlyElement(await this.take(1, options), 'first');
  }

  async isEmpty(options?: ActionOptions): Promise<boolean> {
    return (await this.take(1, options)).length === 0;
  }

  /** The least elements, or those with the least `key`, in order. */
  takeOrdered(count: number, key?: (element: T) => unknown, options?: ActionOptions): Promise<T[]> {
    return this.extremes({ count, key, descending: false }, options);
  }

  /** The greatest elements, or those with the greatest `key`, from the top down. */
  top(count: number, key?: (element: T) => unknown, options?: ActionOptions): Promise<T[]> {
    return this.extremes({ count, key, descending: true }, options);
  }

  async min(key?: (element: T) => unknown, options?: ActionOptions): Promise<T> {
    return onlyElement(await this.takeOrdered(1, key, options), 'min');
  }

  async max(key?: (element: T) => unknown, options?: ActionOptions): Promise<T> {
    return onlyElement(await this.top(1, key, options), 'max');
  }

  /** `count` elements in random order, or without replacement all of them if there are fewer. */
  takeSample(withReplacement: boolean, count: number, seed = randomSeed(), options: ActionOptions = {}): Promise<T[]> {
    return this.driver.run(this.node, options, ({ rdd }, planner) =>
      takeSample(rdd, withReplacement, count, seed, planner),
    );
  }

  /** `f` must be associative. */
  async reduce(f: (a: T, b: T) => T, options?: ActionOptions): Promise<T> {
    const parts = await this.driver.gather(this.node, summaries.reduce<T>, plainFunction(f), options);
    return parts.slice(1).reduce((a, b) => f(a, b), onlyElement(parts, 'reduce'));
  }

  fold(zero: T, f: (a: T, b: T) => T, options?: ActionOptions): Promise<T> {
    return this.aggregate(zero, f, f, options);
  }

  /** Each partition starts from a copy of `zero`, and so does the merge of their results. */
  async aggregate<U>(
    zero: U,
    add: (total: U, element: T) => U,
    merge: (a: U, b: U) => U,
    options?: ActionOptions,
  ): Promise<U> {
    plainFunction(merge);
    const start = decode<U>(encode(zero, originalClasses), originalClasses);
    const parts = await this.driver.gather(
      this.node,
      summaries.aggregate<T, U>,
      { zero, add: plainFunction(add) },
      options,
    );
    return parts.reduce((a, b) => merge(a, b), start);
  }

  /** `reduce`. The threads share a machine, so a tree of merges would gain nothing. */
  treeReduce(f: (a: T, b: T) => T, _depth = 2, options?: ActionOptions): Promise<T> {
    return this.reduce(f, options);
  }

  /** `aggregate`. */
  treeAggregate<U>(
    zero: U,
    add: (total: U, element: T) => U,
    merge: (a: U, b: U) => U,
    _depth = 2,
    options?: ActionOptions,
  ): Promise<U> {
    return this.aggregate(zero, add, merge, options);
  }

  /** A `Map` finds an array or an object only by identity, so with such keys go through its entries. */
  countByValue(options?: ActionOptions): Promise<Map<T, number>> {
    return this.counts(this.node, options);
  }

  countByKey<K>(this: RddActions<Pair<K, unknown>>, options?: ActionOptions): Promise<Map<K, number>> {
    return this.counts(mapped(this.node, pluck<K>, 0), options);
  }

  async collectAsMap<K, V>(this: RddActions<Pair<K, V>>, options?: ActionOptions): Promise<Map<K, V>> {
    return new Map(await this.collect(options));
  }

  /** The values of one key. With a known partitioner, only that key's partition is computed. */
  lookup<K, V>(this: RddActions<Pair<K, V>>, key: K, options?: ActionOptions): Promise<V[]> {
    const wanted = { key };
    return this.driver.run(this.node, { ...options, code: [wanted] }, ({ rdd, partitioner }, planner) =>
      toArray(planner.stream(rdd, summaries.lookup<V>, wanted, partitioner && [partitionOf(partitioner, key)])),
    );
  }

  /** Runs `f` in the tasks, for its effects. */
  async foreach(f: Mapper<T, unknown>, options?: ActionOptions): Promise<void> {
    await this.driver.gather(this.node, summaries.foreach<T>, checkedFunction(f), options);
  }

  /** Runs `f` once for each partition, with its elements. It is the place to open a connection. */
  async foreachPartition(f: Mapper<T[], unknown>, options?: ActionOptions): Promise<void> {
    await this.driver.gather(this.node, summaries.foreachPartition<T>, checkedFunction(f), options);
  }

  /** A new folder with a file for each partition, and a line for each element. A pair is written as `(a,1)`. */
  async saveAsTextFile(
    path: string,
    options: ActionOptions & { readonly compression?: 'none' | 'gzip' } = {},
  ): Promise<void> {
    const { compression = 'none' } = options;
    if (compression !== 'none' && compression !== 'gzip')
      throw new SparkError('CODEC_NOT_AVAILABLE', `The compression must be none or gzip, not ${compression}.`);
    await this.driver.run(this.node, options, ({ rdd }, planner) =>
      saveFolder(path, (folder) => planner.stream(rdd, saveText<T>, { folder, gzip: compression === 'gzip' })),
    );
  }

  /** A new folder that `SparkContext.objectFile` reads back. */
  saveAsObjectFile(path: string, options: ActionOptions = {}): Promise<void> {
    return this.driver.run(this.node, options, ({ rdd }, planner) =>
      saveFolder(path, (folder) => planner.stream(rdd, saveObjects<T>, { folder, isCheckpoint: false })),
    );
  }

  private async extremes(wanted: Smallest<T>, options?: ActionOptions): Promise<T[]> {
    return smallestOf(await this.driver.gather(this.node, smallest<T>, wanted, options), wanted);
  }

  private async counts<K>(keys: RddNode<K>, options?: ActionOptions): Promise<Map<K, number>> {
    const { plus } = summaries;
    const totals = combined(
      'countByValue',
      mapped(keys, pairWith<K, number>, 1),
      { reduces: true, add: plus, merge: plus },
      undefined,
    );
    return new Map(await this.driver.gather(totals, pass<[K, number]>, null, options));
  }
}
