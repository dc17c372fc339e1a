import { decode, encode } from '../closure/codec.js';
import { SparkError } from '../common/errors.js';
import type { Task } from '../rdd/rdd.js';
import { loadBytes, type StoredBytes } from '../rdd/spill-file.js';
import { footprint } from './footprint.js';
import { hashCode, KeyIndex } from './keys.js';
import { type Chunks, chunksOf, type Pair } from './transform.js';

/** How the values of one key become one combined value. */
export interface Combining<V, C> {
  create(value: V): C;
  add(combined: C, value: V): C;
  merge(combined: C, other: C): C;
}

/** A Map holds no more than 2^24 entries. */
const MAX_KEYS = 1 << 23;
const INDEX_BYTES_PER_KEY = 64;
const SPILL_BUCKET_BITS = 6;

export function notAPair(element: unknown): SparkError {
  const found = element === null || element === undefined ? element : `a ${typeof element}`;
  return new SparkError('INVALID_OPERATION', `This operation needs an RDD of [key, value] pairs, and found ${found}.`);
}

/** The combined value of each key so far. */
export class CombinedValues<K, V, C> {
  private index = new KeyIndex<K>();
  private values: C[] = [];
  private readonly create: (value: V) => C;
  private readonly add: (combined: C, value: V) => C;

  constructor({ create, add }: Omit<Combining<V, C>, 'merge'>) {
    this.create = create;
    this.add = add;
  }

  insert(pairs: readonly Pair<K, V>[]): void {
    const { index, values, create, add } = this;
    for (let i = 0; i < pairs.length; i++) {
      const pair = pairs[i];
      if (!Array.isArray(pair)) throw notAPair(pair);
      const at = index.indexOf(pair[0]);
      values[at] = at === values.length ? create(pair[1]) : add(values[at], pair[1]);
    }
  }

  exceeds(bytes: number): boolean {
    const { length } = this.values;
    return (
      length > MAX_KEYS || footprint(this.values) + footprint(this.index.keys) + length * INDEX_BYTES_PER_KEY > bytes
    );
  }

  /** Gives the pairs, and starts again with none. */
  *drain(): Generator<Pair<K, C>> {
    const [{ keys }, values] = [this.index, this.values];
    [this.index, this.values] = [new KeyIndex(), []];
    for (let at = 0; at < keys.length; at++) yield [keys[at], values[at]];
  }
}

/** One pair for each key. When they outgrow memory they go to disk by hash, and each bucket is then merged alone. */
export async function* combine<K, V, C>(
  input: Chunks<Pair<K, V>>,
  combining: Combining<V, C>,
  task: Task<unknown>,
): Chunks<Pair<K, C>> {
  const table = new CombinedValues<K, V, C>(combining);
  const buckets: StoredBytes[][] = [];
  const spill = (): void => {
    const parts = Array.from({ length: 1 << SPILL_BUCKET_BITS }, (): Pair<K, C>[] => []);
    // The multiplication mixes the hash, whose remainder has already chosen the partition.
    for (const pair of table.drain())
      parts[Math.imul(hashCode(pair[0]), 0x9e3779b1) >>> (32 - SPILL_BUCKET_BITS)].push(pair);
    for (const [bucket, part] of parts.entries()) {
      buckets[bucket] ??= [];
      if (part.length > 0) buckets[bucket].push(task.spill(encode(part, task.classes)));
    }
  };
  for await (const chunk of input) {
    table.insert(chunk);
    if (table.exceeds(task.memoryBytes)) spill();
  }
  if (buckets.length === 0) return yield* chunksOf(table.drain());
  spill();
  const merged = new CombinedValues<K, C, C>({ create: (combined) => combined, add: combining.merge });
  for (const blocks of buckets) {
    await task.pause();
    for (const block of blocks) merged.insert(decode(loadBytes(block), task.classes));
    yield* chunksOf(merged.drain());
  }
}
