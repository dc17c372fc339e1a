import { decode, encode } from '../../closure/codec.js';
import { XorShiftRandom } from '../../functions/math/xorshift.js';
import type { Task } from '../../rdd/rdd.js';
import { loadBytes, type StoredBytes } from '../../rdd/spill-file.js';
import { footprint } from '../footprint.js';
import { compareKeys } from '../keys.js';
import { type Chunks, chunksOf, type Pair } from '../transform.js';

type Order<T> = (a: T, b: T) => number;

/** Among equals, the earlier run comes first. */
function* merged<T>(runs: readonly Iterable<T>[], order: Order<T>): Generator<T> {
  if (runs.length === 1) return yield* runs[0];
  const middle = runs.length >> 1;
  const right = merged(runs.slice(middle), order);
  let next = right.next();
  for (const element of merged(runs.slice(0, middle), order)) {
    for (; !next.done && order(next.value, element) < 0; next = right.next()) yield next.value;
    yield element;
  }
  for (; !next.done; next = right.next()) yield next.value;
}

/** A stable sort. What outgrows memory goes to disk in sorted runs, which are merged at the end. */
export async function* sortPairs<K, V>(
  input: Chunks<Pair<K, V>>,
  ascending: boolean,
  task: Task<unknown>,
): Chunks<Pair<K, V>> {
  const order: Order<Pair<K, V>> = ascending ? (a, b) => compareKeys(a[0], b[0]) : (a, b) => compareKeys(b[0], a[0]);
  function* reread(blocks: readonly StoredBytes[]): Generator<Pair<K, V>> {
    for (const block of blocks) yield* decode<Pair<K, V>[]>(loadBytes(block), task.classes);
  }
  const runs: Iterable<Pair<K, V>>[] = [];
  let pairs: Pair<K, V>[] = [];
  for await (const chunk of input) {
    for (const pair of chunk) pairs.push(pair);
    if (footprint(pairs) <= task.memoryBytes) continue;
    runs.push(reread(Array.from(chunksOf(pairs.sort(order)), (part) => task.spill(encode(part, task.classes)))));
    pairs = [];
  }
  for (const chunk of chunksOf(merged([...runs, pairs.sort(order)], order))) yield (await task.pause()) ?? chunk;
}

/** Up to `size` of the partition's keys, chosen evenly, each with the number of elements that it stands for. */
export async function* sampleKeys<K>(
  input: Chunks<Pair<K, unknown>>,
  size: number,
  task: Task<unknown>,
): Chunks<Pair<K, number>> {
  const random = new XorShiftRandom(BigInt(task.partition));
  const keys: K[] = [];
  let seen = 0;
  for await (const chunk of input) {
    for (const pair of chunk) {
      const place = seen++ < size ? keys.length : Math.floor(random.nextDouble() * seen);
      if (place < size) keys[place] = pair[0];
    }
  }
  yield keys.map((key) => [key, seen / keys.length]);
}

export interface Smallest<T> {
  readonly count: number;
  readonly descending: boolean;
  readonly key?: (element: T) => unknown;
}

export function smallestOf<T>(elements: T[], { count, descending, key }: Smallest<T>): T[] {
  const keyed = elements.map((element): Pair<unknown, T> => [key ? key(element) : element, element]);
  keyed.sort((a, b) => (descending ? compareKeys(b[0], a[0]) : compareKeys(a[0], b[0])));
  return keyed.slice(0, count).map(([, element]) => element);
}

export async function* smallest<T>(input: Chunks<T>, wanted: Smallest<T>): Chunks<T> {
  let kept: T[] = [];
  for await (const chunk of input) {
    for (const element of chunk) kept.push(element);
    if (kept.length > 2 * wanted.count) kept = smallestOf(kept, wanted);
  }
  yield smallestOf(kept, wanted);
}
