// Normalized sort keys: a value is a sequence of signed 32-bit words, whose order is the order of the values.
import { sameBytes, viewOf } from '../bytes.js';
import { type BytesVector, wordsOf } from '../vector.js';
import type { RadixSorter } from './radix-sort.js';

/**
 * Gives the sorter's rows from `from` up to `to`, which tie on all their earlier words, their word number `depth`.
 * Returns whether that is their last.
 */
export type WordLoader = (sorter: RadixSorter, from: number, to: number, depth: number) => boolean;

/** Flipping it makes signed order agree with unsigned order. */
const SIGN = 1 << 31;
const INFINITY_HIGH_WORD = 0x7ff00000;

export function int32Words(values: Int32Array): WordLoader {
  return ({ rows, words }, from, to) => {
    for (let at = from; at < to; at++) words[at] = values[rows[at]];
    return true;
  };
}

/** `halves` holds 64-bit integers, low word first. */
export function int64Words(halves: Int32Array): WordLoader {
  return ({ rows, words }, from, to, depth) => {
    if (depth === 0) for (let at = from; at < to; at++) words[at] = halves[2 * rows[at] + 1];
    else for (let at = from; at < to; at++) words[at] = halves[2 * rows[at]] ^ SIGN;
    return depth === 1;
  };
}

/** A double's bits order as an integer's do, once the negative ones are reversed and the zeros and NaNs are made alike. */
export function float64Words(values: Float64Array): WordLoader {
  const bits = wordsOf(values);
  const halves = new Int32Array(bits.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) halves[2 * row + 1] = INFINITY_HIGH_WORD + 1;
    else if (value !== 0) {
      const reversal = bits[2 * row + 1] >> 31;
      halves[2 * row] = bits[2 * row] ^ reversal;
      halves[2 * row + 1] = bits[2 * row + 1] ^ (reversal & ~SIGN);
    }
  }
  return int64Words(halves);
}

/** Four bytes to a word, padded with zeros. The last word is the length, which tells real zeros from that padding. */
export function bytesWords({ data, starts, ends }: BytesVector): WordLoader {
  const view = viewOf(data);
  const areAllEqual = (rows: Int32Array, from: number, to: number, offset: number): boolean => {
    const start = starts[rows[from]];
    const length = ends[rows[from]] - start;
    for (let at = from + 1; at < to; at++) {
      const other = starts[rows[at]];
      if (ends[rows[at]] - other !== length) return false;
      if (length > offset && !sameBytes(view, start + offset, view, other + offset, length - offset)) return false;
    }
    return true;
  };
  return ({ rows, words }, from, to, depth) => {
    // Most ties are repeats of one string. Asking only at powers of two keeps a long shared prefix from being quadratic.
    if ((depth & (depth - 1)) === 0 && areAllEqual(rows, from, to, 4 * depth)) {
      for (let at = from; at < to; at++) words[at] = 0;
      return true;
    }
    let anyLeft = false;
    for (let at = from; at < to; at++) {
      const start = starts[rows[at]] + 4 * depth;
      const left = ends[rows[at]] - start;
      let word = 0;
      if (left >= 4) word = view.getInt32(start);
      else for (let i = 0; i < left; i++) word |= data[start + i] << (24 - 8 * i);
      if (left > 0) anyLeft = true;
      words[at] = word ^ SIGN;
    }
    if (!anyLeft) for (let at = from; at < to; at++) words[at] = ends[rows[at]] - starts[rows[at]];
    return !anyLeft;
  };
}
