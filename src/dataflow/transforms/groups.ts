// The transforms behind `Dataset.groupByKey`.
import type { Aggregating } from '../../plan/user-function.js';
import type { Task } from '../../rdd/rdd.js';
import { type Combining, combine } from '../combiner.js';
import type { Awaitable, Chunks, Pair } from '../transform.js';
import { type Elements, flatMap, map } from './elements.js';

export type GroupMapper<K, V, U> = (key: K, values: V[]) => Awaitable<U>;

export function mapGroups<K, V, U>(input: Chunks<Pair<K, V[]>>, f: GroupMapper<K, V, U>): Chunks<U> {
  return map(input, ([key, values]) => f(key, values));
}

export function flatMapGroups<K, V, U>(
  input: Chunks<Pair<K, V[]>>,
  f: GroupMapper<K, V, Elements<U>>,
  task: Task<Pair<K, V[]>[]>,
): Chunks<U> {
  return flatMap(input, ([key, values]) => f(key, values), task);
}

function combining<V>(aggregators: readonly Aggregating[]): Combining<V, unknown[]> {
  const add = (buffers: unknown[], value: V): unknown[] => aggregators.map((each, i) => each.reduce(buffers[i], value));
  return {
    create: (value) =>
      add(
        aggregators.map((each) => each.zero()),
        value,
      ),
    add,
    merge: (a, b) => aggregators.map((each, i) => each.merge(a[i], b[i])),
  };
}

/** Each key with a buffer for each aggregator. */
export function reduceBuffers<K, V>(
  input: Chunks<Pair<K, V>>,
  aggregators: readonly Aggregating[],
  task: Task<unknown>,
): Chunks<Pair<K, unknown[]>> {
  return combine(input, combining<V>(aggregators), task);
}

/** Each key followed by its results. */
export function finishBuffers<K>(
  input: Chunks<Pair<K, unknown[]>>,
  aggregators: readonly Aggregating[],
  task: Task<unknown>,
): Chunks<unknown[]> {
  const { merge } = combining(aggregators);
  const merged = combine(input, { create: (buffers: unknown[]) => buffers, add: merge, merge }, task);
  return map(merged, ([key, buffers]) => [key, ...aggregators.map((each, i) => each.finish(buffers[i]))]);
}

export const addCounts = (a: number, b: number): number => a + b;
