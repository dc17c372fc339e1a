// What an action computes in each partition, before the calling thread puts the parts together.
import { sameKey } from '../keys.js';
import { type Chunks, type Pair, toArray } from '../transform.js';
import { type Mapper, map } from './elements.js';

export async function* count(input: Chunks<unknown>): Chunks<number> {
  let total = 0;
  for await (const { length } of input) total += length;
  yield [total];
}

export async function* take<T>(input: Chunks<T>, wanted: number): Chunks<T> {
  let left = wanted;
  for await (const chunk of input) {
    yield chunk.slice(0, left);
    left -= chunk.length;
    if (left <= 0) return;
  }
}

/** Nothing for an empty partition. */
export async function* reduce<T>(input: Chunks<T>, f: (a: T, b: T) => T): Chunks<T> {
  const result: T[] = [];
  for await (const chunk of input)
    for (const element of chunk) result[0] = result.length === 0 ? element : f(result[0], element);
  yield result;
}

export async function* aggregate<T, U>(
  input: Chunks<T>,
  { zero, add }: { zero: U; add(total: U, element: T): U },
): Chunks<U> {
  let total = zero;
  for await (const chunk of input) for (const element of chunk) total = add(total, element);
  yield [total];
}

/** The count, the mean, the sum and the sum of squared deviations, by Welford's method. */
export type Moments = readonly [count: number, mean: number, sum: number, squares: number];

export async function* moments(input: Chunks<number>): Chunks<Moments> {
  let [count, mean, sum, squares] = [0, 0, 0, 0];
  for await (const chunk of input) {
    for (const value of chunk) {
      if (typeof value !== 'number')
        throw new TypeError(`Only numbers can be summed, and this RDD holds a ${typeof value}`);
      const deviation = value - mean;
      mean += deviation / ++count;
      sum += value;
      squares += deviation * (value - mean);
    }
  }
  yield [[count, mean, sum, squares]];
}

export async function* lookup<V>(input: Chunks<Pair<unknown, V>>, { key }: { key: unknown }): Chunks<V> {
  for await (const chunk of input) yield chunk.filter(([each]) => sameKey(each, key)).map(([, value]) => value);
}

export async function* foreach<T>(input: Chunks<T>, f: Mapper<T, unknown>): Chunks<never> {
  for await (const _ of map(input, f)) yield [];
}

export async function* foreachPartition<T>(input: Chunks<T>, f: Mapper<T[], unknown>): Chunks<never> {
  await f(await toArray(input));
  yield [];
}

export const plus = (a: number, b: number): number => a + b;
export const first = <T>(a: T): T => a;
