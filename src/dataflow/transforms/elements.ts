// The transforms that look at one element, or one partition, at a time.

import { SparkError } from '../../common/errors.js';
import { XorShiftRandom } from '../../functions/math/xorshift.js';
import type { Task } from '../../rdd/rdd.js';
import { notAPair } from '../combiner.js';
import { KeyIndex } from '../keys.js';
import { type Awaitable, CHUNK_LENGTH, type Chunks, chunksOf, type Pair, toArray } from '../transform.js';

export type Mapper<T, U> = (element: T) => Awaitable<U>;
export type Elements<T> = Iterable<T> | AsyncIterable<T>;

/** `f` of each element. An async `f` is awaited element by element, and a plain one costs no promise. */
function applyToEach<T, U>(f: Mapper<T, U>, chunk: readonly T[]): Awaitable<U[]> {
  const results = new Array<U>(chunk.length);
  for (let i = 0; i < chunk.length; i++) {
    const result = f(chunk[i]);
    if (result instanceof Promise) return finishAsync(f, chunk, results.slice(0, i), result);
    results[i] = result;
  }
  return results;
}

async function finishAsync<T, U>(
  f: Mapper<T, U>,
  chunk: readonly T[],
  results: U[],
  pending: Promise<U>,
): Promise<U[]> {
  results.push(await pending);
  while (results.length < chunk.length) results.push(await f(chunk[results.length]));
  return results;
}

/** The caller knows the type of that side. */
function part<T>(pair: Pair<unknown, unknown>, index: 0 | 1): T {
  if (!Array.isArray(pair)) throw notAPair(pair);
  return pair[index] as T;
}

async function* chunksOfAny<T>(elements: Elements<T>, task: Pick<Task, 'pause'>): Chunks<T> {
  if (Symbol.iterator in Object(elements)) {
    for (const chunk of chunksOf(elements as Iterable<T>)) yield (await task.pause()) ?? chunk;
    return;
  }
  if (!(Symbol.asyncIterator in Object(elements)))
    throw new SparkError(
      'INVALID_OPERATION',
      `The function must return an array or another iterable, not ${String(elements)}.`,
    );
  let chunk: T[] = [];
  for await (const element of elements) {
    if (chunk.push(element) < CHUNK_LENGTH) continue;
    await task.pause();
    yield chunk;
    chunk = [];
  }
  yield chunk;
}

function joined<T>(parts: readonly (readonly T[])[], length: number): T[] {
  const chunk = new Array<T>(length);
  let at = 0;
  for (const part of parts) for (let i = 0; i < part.length; i++) chunk[at++] = part[i];
  return chunk;
}

/** Short arrays in a row are joined into one chunk, and anything else is cut into chunks of its own. */
async function* flattened<T>(parts: readonly Elements<T>[], task: Pick<Task, 'pause'>): Chunks<T> {
  let [waiting, length]: [T[][], number] = [[], 0];
  for (const elements of parts) {
    const isShort = Array.isArray(elements) && elements.length < CHUNK_LENGTH;
    if (isShort) {
      waiting.push(elements);
      length += elements.length;
      if (length < CHUNK_LENGTH) continue;
    }
    yield joined(waiting, length);
    [waiting, length] = [[], 0];
    if (!isShort) yield* chunksOfAny(elements, task);
  }
  yield joined(waiting, length);
}

export function pass<T>(input: Chunks<T>): Chunks<T> {
  return input;
}

export async function* map<T, U>(input: Chunks<T>, f: Mapper<T, U>): Chunks<U> {
  for await (const chunk of input) yield applyToEach(f, chunk);
}

export async function* filter<T>(input: Chunks<T>, f: Mapper<T, unknown>): Chunks<T> {
  for await (const chunk of input) {
    const kept = await applyToEach(f, chunk);
    yield chunk.filter((_, index) => kept[index]);
  }
}

export async function* flatMap<T, U>(input: Chunks<T>, f: Mapper<T, Elements<U>>, task: Task<T[]>): Chunks<U> {
  for await (const parts of map(input, f)) yield* flattened(parts, task);
}

export async function* keyBy<T, K>(input: Chunks<T>, f: Mapper<T, K>): Chunks<[K, T]> {
  for await (const chunk of input) yield (await applyToEach(f, chunk)).map((key, index): [K, T] => [key, chunk[index]]);
}

export async function* mapValues<K, V, U>(input: Chunks<Pair<K, V>>, f: Mapper<V, U>): Chunks<[K, U]> {
  for await (const chunk of input) {
    const values = await applyToEach((pair: Pair<K, V>) => f(part(pair, 1)), chunk);
    yield values.map((value, index): [K, U] => [chunk[index][0], value]);
  }
}

export async function* flatMapValues<K, V, U>(
  input: Chunks<Pair<K, V>>,
  f: Mapper<V, Iterable<U>>,
  task: Task<unknown>,
): Chunks<[K, U]> {
  for await (const chunk of mapValues(input, f))
    yield* flattened(
      chunk.map(([key, values]) => Array.from(values, (value): [K, U] => [key, value])),
      task,
    );
}

/** The keys of pairs, or their values. */
export function pluck<T>(input: Chunks<Pair<unknown, unknown>>, index: 0 | 1): Chunks<T> {
  return map(input, (pair) => part<T>(pair, index));
}

export function pairWith<T, V>(input: Chunks<T>, value: V): Chunks<[T, V]> {
  return map(input, (element): [T, V] => [element, value]);
}

export async function* mapPartitions<T, U>(input: Chunks<T>, f: Mapper<T[], Elements<U>>, task: Task<T[]>): Chunks<U> {
  yield* chunksOfAny(await f(await toArray(input)), task);
}

export function mapPartitionsWithIndex<T, U>(
  input: Chunks<T>,
  f: (index: number, elements: T[]) => Awaitable<Elements<U>>,
  task: Task<T[]>,
): Chunks<U> {
  return mapPartitions(input, (elements) => f(task.partition, elements), task);
}

export async function* glom<T>(input: Chunks<T>): Chunks<T[]> {
  yield [await toArray(input)];
}

export interface Sampling {
  readonly withReplacement: boolean;
  readonly fraction: number;
  readonly seed: number;
  /** Without replacement, an element is kept when its draw lies from here to `fraction`. */
  readonly from?: number;
}

/** The number of arrivals in a Poisson process by time `mean`. */
function poisson(mean: number, random: XorShiftRandom): number {
  let count = 0;
  const gap = (): number => -Math.log(1 - random.nextDouble());
  for (let time = gap(); time < mean; time += gap()) count++;
  return count;
}

export async function* sample<T>(
  input: Chunks<T>,
  { withReplacement, fraction, seed, from = 0 }: Sampling,
  task: Task<T[]>,
): Chunks<T> {
  const random = new XorShiftRandom(BigInt(seed) + BigInt(task.partition));
  const isKept = (draw: number): boolean => draw >= from && draw < fraction;
  for await (const chunk of input) {
    if (withReplacement) yield chunk.flatMap((element) => new Array<T>(poisson(fraction, random)).fill(element));
    else yield chunk.filter(() => isKept(random.nextDouble()));
  }
}

/** The split is the index of the partition's first element. */
export function zipWithIndex<T>(input: Chunks<T>, _: null, { split }: Task<T[], number>): Chunks<[T, number]> {
  let index = split;
  return map(input, (element): [T, number] => [element, index++]);
}

export async function* zip<A, B>(_: unknown, __: null, task: Task<unknown[]>): Chunks<[A, B]> {
  // The node's two parents have these types.
  const [left, right] = task.parents as [Chunks<A>, Chunks<B>];
  const others = await toArray(right);
  let count = 0;
  for await (const chunk of map(left, (element): [A, B] => [element, others[count++]]))
    if (count <= others.length) yield chunk;
  if (count === others.length) return;
  const reason = `Partition ${task.partition} has ${count} elements on one side of a zip and ${others.length} on the other.`;
  throw new SparkError('INVALID_OPERATION', reason);
}

export async function* cartesian<A, B>(_: unknown, __: null, task: Task<unknown[]>): Chunks<[A, B]> {
  const [left, right] = task.parents as [Chunks<A>, Chunks<B>];
  const others = await toArray(right);
  function* pairs(chunk: A[]): Generator<[A, B]> {
    for (const element of chunk) for (const other of others) yield [element, other];
  }
  for await (const chunk of left) yield* chunksOfAny(pairs(chunk), task);
}

/** Partition `k` of `n` counts k, k + n, k + 2n and so on. */
export async function* zipWithUniqueId<T>(
  input: Chunks<T>,
  step: number,
  { partition }: Task<T[]>,
): Chunks<[T, number]> {
  let count = 0;
  for await (const chunk of input) yield chunk.map((element): [T, number] => [element, partition + step * count++]);
}

export interface StratifiedSampling extends Pick<Sampling, 'withReplacement' | 'seed'> {
  readonly fractions: readonly Pair<unknown, number>[];
}

/** A key with no fraction is left out. */
export function sampleByKey<K, V>(
  input: Chunks<Pair<K, V>>,
  { withReplacement, fractions, seed }: StratifiedSampling,
  task: Task<Pair<K, V>[]>,
): Chunks<[K, V]> {
  const random = new XorShiftRandom(BigInt(seed) + BigInt(task.partition));
  const keys = new KeyIndex<unknown>();
  const shares: number[] = [];
  for (const [key, share] of fractions) shares[keys.indexOf(key)] = share;
  const copies = (share = 0): number =>
    withReplacement ? poisson(share, random) : Number(random.nextDouble() < share);
  return flatMap(
    input,
    ([key, value]) => new Array<[K, V]>(copies(shares[keys.indexOf(key)])).fill([key, value]),
    task,
  );
}
