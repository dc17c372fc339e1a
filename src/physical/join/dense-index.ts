import { popCount } from '../../columnar/bits.js';
import { expectLayout, type Nulls, type Vector, wordsOf } from '../../columnar/vector.js';
import { arenaModule } from '../../memory/kernels.js';
import { lasting, scratchInt32, withinReach } from '../../memory/scratch.js';
import { DENSE_INDEX_WASM } from './dense-index-wasm.js';

/**
 * A perfect hash for integer keys that lie close together, as most join keys do: a bit for each value in their range,
 * and a key's id is the number of bits set before its own. A miss costs one bit test, in a table small enough for cache.
 */
export interface DenseIndex {
  readonly min: number;
  readonly span: number;
  /** In pairs: 32 bits, and the number of bits set in the words before them. The bit after the span is a zero. */
  readonly words: Int32Array;
  readonly size: number;
}

/** The range may be this wide whatever the number of keys, and `SPAN_PER_KEY` wider for each. */
const FREE_SPAN = 1 << 23;
const SPAN_PER_KEY = 256;
const MAX_SPAN = 1 << 30;

/** The index of the values that are not NULL, if they are integers that fit in 32 bits and lie close enough. */
export function buildDenseIndex(keys: Vector): DenseIndex | undefined {
  if (keys.kind !== 'int32' && keys.kind !== 'int64') return undefined;
  const { nulls, length } = keys;
  const [values, stride] = keys.kind === 'int32' ? [keys.values, 1] : [wordsOf(keys.values), 2];
  let [min, max] = [0x7fffffff, -0x80000000];
  for (let row = 0; row < length; row++) {
    if (nulls?.[row]) continue;
    const value = values[row * stride];
    if (stride === 2 && values[2 * row + 1] !== value >> 31) return undefined;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const span = Math.max(max - min + 1, 0);
  if (span > Math.min(FREE_SPAN + length * SPAN_PER_KEY, MAX_SPAN)) return undefined;
  const words = scratchInt32(2 * ((span >> 5) + 1)).fill(0);
  for (let row = 0; row < length; row++) {
    const offset = values[row * stride] - min;
    if (!nulls?.[row]) words[2 * (offset >>> 5)] |= 1 << offset;
  }
  let size = 0;
  for (let at = 0; at < words.length; at += 2) {
    words[at + 1] = size;
    size += popCount(words[at]);
  }
  return { min, span, words, size };
}

/** The rows whose bits are set, found without a branch that depends on the data. */
function rowsWithin({ min, span, words }: DenseIndex, values: Int32Array, stride: number, rows: Int32Array): number {
  let count = 0;
  for (let row = 0, at = 0; row < rows.length; row++, at += stride) {
    const offset = (values[at] - min) | 0;
    const isInside = ((offset - span) & ~offset) >> 31;
    rows[count] = row;
    count += (words[((offset & isInside) >> 5) << 1] >> offset) & isInside & 1;
  }
  return count;
}

/** Ranks the keys of `rows`, and drops those that are NULL or that only end in the right 32 bits. */
function rank(
  { min, words }: DenseIndex,
  values: Int32Array,
  stride: number,
  nulls: Nulls,
  rows: Int32Array,
  ids: Int32Array,
): number {
  let count = 0;
  for (let i = 0; i < rows.length; i++) {
    const row = rows[i];
    const value = values[row * stride];
    if ((stride === 2 && values[2 * row + 1] !== value >> 31) || (nulls !== null && nulls[row] === 1)) continue;
    const offset = (value - min) | 0;
    const at = (offset >> 5) << 1;
    rows[count] = row;
    ids[count++] = words[at + 1] + popCount(words[at] & ~(-1 << offset));
  }
  return count;
}

/** The rows whose keys a join's table has, ascending, and the ids of those keys. */
export interface Hits {
  readonly rows: Int32Array;
  readonly ids: Int32Array;
}

const lookupFor = arenaModule<{ hits(...parameters: number[]): number }>(DENSE_INDEX_WASM);

/** A task copies an index of up to this many words to where WebAssembly can reach it. */
const COPIED_WORDS = 1 << 19;

export const nearby = (index: DenseIndex): DenseIndex =>
  index.words.length > COPIED_WORDS ? index : { ...index, words: lasting(() => withinReach(index.words)) };

export function denseHits(index: DenseIndex, keys: Vector): Hits {
  const { min, span, words } = index;
  const vector = expectLayout(keys, 'int32', 'int64');
  const stride = vector.kind === 'int32' ? 1 : 2;
  const values = withinReach(vector.kind === 'int32' ? vector.values : wordsOf(vector.values));
  const nulls = keys.nulls && withinReach(keys.nulls);
  const length = index.size === 0 ? 0 : keys.length;
  const [rows, ids] = [scratchInt32(length), scratchInt32(length)];
  const lookup = lookupFor(length, values, nulls ?? values, words, rows, ids);
  const keyColumn = [values.byteOffset, 4 * stride, nulls?.byteOffset ?? -1, length];
  const count =
    lookup?.hits(...keyColumn, min, span, words.byteOffset, rows.byteOffset, ids.byteOffset) ??
    rank(index, values, stride, nulls, rows.subarray(0, rowsWithin(index, values, stride, rows)), ids);
  return { rows: rows.subarray(0, count), ids: ids.subarray(0, count) };
}
