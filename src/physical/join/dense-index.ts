import { type Vector, wordsOf } from '../../columnar/vector.js';
import { scratchInt32 } from '../../memory/scratch.js';

/**
 * A perfect hash for integer keys that lie close together, as most join keys do: a bit for each value in their range,
 * and a key's id is the number of bits set before its own. A miss costs one bit test, in a table small enough for cache.
 */
export interface DenseIndex {
  readonly min: number;
  readonly span: number;
  /** In pairs: 32 bits, and the number of bits set in the words before them. */
  readonly words: Int32Array;
  readonly size: number;
}

/** The range may be this wide whatever the number of keys, and `SPAN_PER_KEY` wider for each. */
const FREE_SPAN = 1 << 23;
const SPAN_PER_KEY = 256;
const MAX_SPAN = 1 << 30;

function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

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
  const words = new Int32Array(2 * Math.ceil(span / 32));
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

/** Each key's id, or -1. */
export function denseIds({ min, span, words }: DenseIndex, keys: Vector): Int32Array {
  const { nulls, length } = keys;
  const ids = scratchInt32(length).fill(-1);
  if (keys.kind !== 'int32' && keys.kind !== 'int64') return ids;
  const [values, stride] = keys.kind === 'int32' ? [keys.values, 1] : [wordsOf(keys.values), 2];
  for (let row = 0, at = 0; row < length; row++, at += stride) {
    const value = values[at];
    const offset = (value - min) | 0;
    if (offset < 0 || offset >= span) continue;
    const word = words[(offset >> 5) << 1];
    if (((word >> offset) & 1) === 0 || (stride === 2 && values[at + 1] !== value >> 31)) continue;
    ids[row] = words[((offset >> 5) << 1) + 1] + popCount(word & ~(-1 << offset));
  }
  if (nulls !== null) for (let row = 0; row < length; row++) ids[row] |= -nulls[row];
  return ids;
}
