// The transforms on the two sides of a shuffle.
import { decode, encode } from '../../closure/codec.js';
import type { Block, Task } from '../../rdd/rdd.js';
import { CombinedValues, type Combining, combine, notAPair } from '../combiner.js';
import { footprint } from '../footprint.js';
import { hashCode } from '../keys.js';
import { type Partitioner, partitionOf } from '../partitioner.js';
import { type Chunks, chunksOf, type Pair } from '../transform.js';
import { map } from './elements.js';

/** Elements wait for their block until they take this much heap, so that a block is worth its overhead. */
const WAITING_BYTES = 8 << 20;

async function* bucketed<T>(
  input: Chunks<T>,
  bucketOf: (element: T) => number,
  task: Task<T[]>,
): AsyncGenerator<Block> {
  const buckets = new Map<number, T[]>();
  let waiting = 0;
  function* flush(): Generator<Block> {
    for (const [bucket, elements] of buckets) yield { bucket, bytes: encode(elements, task.classes) };
    buckets.clear();
    waiting = 0;
  }
  for await (const chunk of input) {
    for (const element of chunk) {
      const bucket = bucketOf(element);
      if (!buckets.get(bucket)?.push(element)) buckets.set(bucket, [element]);
    }
    waiting += footprint(chunk);
    if (waiting > Math.min(WAITING_BYTES, task.memoryBytes)) yield* flush();
  }
  yield* flush();
}

export function writePairs<K, V>(
  input: Chunks<Pair<K, V>>,
  partitioner: Partitioner,
  task: Task<Pair<K, V>[]>,
): AsyncIterable<Block> {
  const bucketOf = (pair: Pair<K, V>): number => {
    if (!Array.isArray(pair)) throw notAPair(pair);
    return partitionOf(partitioner, pair[0]);
  };
  return bucketed(input, bucketOf, task);
}

/** Deals the elements out in turn. Each partition starts somewhere else, so that short ones even out too. */
export function deal<T>(input: Chunks<T>, count: number, task: Task<T[]>): AsyncIterable<Block> {
  let turn = Math.imul(hashCode(task.partition), 0x9e3779b1) >>> 8;
  return bucketed(input, () => turn++ % count, task);
}

/** `combineByKey`'s three functions, or `aggregateByKey`'s two and its zero, or `reduceByKey`'s one. */
export type Aggregation<V, C> = Omit<Combining<V, C>, 'create'> &
  ({ create(value: V): C } | { zero: C } | { reduces: true });

function combiningOf<V, C>(aggregation: Aggregation<V, C>, { classes }: Task<unknown>): Combining<V, C> {
  if ('create' in aggregation) return aggregation;
  const { add, merge } = aggregation;
  // Only a reduction has the one type for both.
  if ('reduces' in aggregation) return { add, merge, create: (value) => value as unknown as C };
  const { zero } = aggregation;
  // `add` may change its first argument, so each key starts from a zero of its own.
  const bytes = typeof zero === 'object' ? encode(zero, classes) : undefined;
  return { add, merge, create: (value) => add(bytes ? decode<C>(bytes, classes) : zero, value) };
}

/** Before a shuffle it does no harm to give a key twice, so a full table is simply emptied. */
export async function* combineBeforeShuffle<K, V, C>(
  input: Chunks<Pair<K, V>>,
  aggregation: Aggregation<V, C>,
  task: Task<unknown>,
): Chunks<Pair<K, C>> {
  const table = new CombinedValues<K, V, C>(combiningOf(aggregation, task));
  for await (const chunk of input) {
    table.insert(chunk);
    if (table.exceeds(task.memoryBytes)) yield* chunksOf(table.drain());
  }
  yield* chunksOf(table.drain());
}

export function combineValues<K, V, C>(
  input: Chunks<Pair<K, V>>,
  aggregation: Aggregation<V, C>,
  task: Task<unknown>,
): Chunks<Pair<K, C>> {
  return combine(input, combiningOf(aggregation, task), task);
}

export function mergeCombined<K, C>(
  input: Chunks<Pair<K, C>>,
  merge: (a: C, b: C) => C,
  task: Task<unknown>,
): Chunks<Pair<K, C>> {
  return combine(input, { create: (combined) => combined, add: merge, merge }, task);
}

function append<V>(values: V[], value: V): V[] {
  values.push(value);
  return values;
}

export function groupValues<K, V>(input: Chunks<Pair<K, V>>, _: null, task: Task<unknown>): Chunks<Pair<K, V[]>> {
  return combine(input, { create: (value) => [value], add: append, merge: (a, b) => a.concat(b) }, task);
}

/** For each key, an array of its values in each parent. */
export function cogroup<K>(_: unknown, __: null, task: Task<Pair<K, unknown>[]>): Chunks<Pair<K, unknown[][]>> {
  type Tagged = readonly [side: number, value: unknown];
  async function* tagged(): Chunks<Pair<K, Tagged>> {
    for (const [side, parent] of task.parents.entries())
      yield* map(parent, ([key, value]): Pair<K, Tagged> => [key, [side, value]]);
  }
  const add = (groups: unknown[][], [side, value]: Tagged): unknown[][] => {
    groups[side].push(value);
    return groups;
  };
  const create = (first: Tagged): unknown[][] =>
    add(
      task.parents.map(() => []),
      first,
    );
  return combine(tagged(), { create, add, merge: (a, b) => a.map((values, side) => values.concat(b[side])) }, task);
}

export type Matching = 'inner' | 'left' | 'right' | 'full' | 'both' | 'onlyLeft';

function* matches<K>([key, [left, right]]: Pair<K, unknown[][]>, matching: Matching): Generator<Pair<K, unknown>> {
  if (matching === 'both' && left.length > 0 && right.length > 0) yield [key, null];
  if (matching === 'onlyLeft' && right.length === 0) for (const value of left) yield [key, value];
  if (matching === 'both' || matching === 'onlyLeft') return;
  const orNull = (values: unknown[], other: Matching): unknown[] =>
    values.length === 0 && (matching === other || matching === 'full') ? [null] : values;
  for (const a of orNull(left, 'right')) for (const b of orNull(right, 'left')) yield [key, [a, b]];
}

/** From the groups of two sides: a join, the keys that are in both, or the pairs whose keys are only on the left. */
export async function* matchGroups<K>(
  input: Chunks<Pair<K, unknown[][]>>,
  matching: Matching,
): Chunks<Pair<K, unknown>> {
  function* all(chunk: Pair<K, unknown[][]>[]): Generator<Pair<K, unknown>> {
    for (const group of chunk) yield* matches(group, matching);
  }
  for await (const chunk of input) yield* chunksOf(all(chunk));
}
