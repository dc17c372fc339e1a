// A leaf's values as the bytes that a file stores for each.

import { copyWords, viewOf } from '../../../columnar/bytes.js';
import { asBytes } from '../../../columnar/gather.js';
import { valueComparator } from '../../../columnar/ordering.js';
import { type BytesVector, expectLayout, type Vector, wordsOf } from '../../../columnar/vector.js';
import type { ByteWriter } from '../encodings/byte-writer.js';
import { fixedArrays, storedWidth } from '../encodings/plain.js';
import type { Leaf } from '../file-schema.js';
import { WIDE_DECIMAL_BYTES } from './stored-schema.js';

/** Longer bounds would bloat the footer. */
const MAX_BOUND_BYTES = 256;

function bigEndian(values: ArrayLike<bigint>): DataView {
  const view = new DataView(new ArrayBuffer(values.length * WIDE_DECIMAL_BYTES));
  for (let i = 0; i < values.length; i++) {
    view.setBigInt64(i * WIDE_DECIMAL_BYTES, values[i] >> 64n);
    view.setBigInt64(i * WIDE_DECIMAL_BYTES + 8, values[i]);
  }
  return view;
}

function lowWords(values: BigInt64Array): Int32Array {
  const [words, low] = [wordsOf(values), new Int32Array(values.length)];
  for (let i = 0; i < low.length; i++) low[i] = words[2 * i];
  return low;
}

function fixedWidthValues(vector: Vector, { physical }: Leaf): ArrayBufferView {
  if (physical === 'FIXED_LEN_BYTE_ARRAY') return bigEndian(expectLayout(vector, 'int64', 'wide').values);
  if (physical === 'FLOAT') return new Float32Array(expectLayout(vector, 'float64').values);
  if (physical === 'BOOLEAN') return new Uint8Array(expectLayout(vector, 'int32').values);
  if (physical === 'INT32' && vector.kind === 'int64') return lowWords(vector.values);
  return expectLayout(vector, 'int32', 'int64', 'float64').values;
}

export function storedValues(vector: Vector, leaf: Leaf): BytesVector {
  if (leaf.physical === 'BYTE_ARRAY') return asBytes(vector);
  const { buffer, byteOffset, byteLength } = fixedWidthValues(vector, leaf);
  return fixedArrays(new Uint8Array(buffer, byteOffset, byteLength), vector.length, storedWidth(leaf) || 1);
}

/** Values of a fixed width must lie end to end. */
export function writePlain(output: ByteWriter, values: BytesVector, { physical }: Leaf): void {
  const { data, starts, ends, length } = values;
  if (length === 0) return;
  if (physical === 'BOOLEAN') output.pack(new Int32Array(data.subarray(starts[0], ends[length - 1])), 1);
  else if (physical !== 'BYTE_ARRAY') output.write(data, starts[0], ends[length - 1]);
  else writeWithLengths(output, values);
}

function writeWithLengths(output: ByteWriter, { data, starts, ends, length }: BytesVector): void {
  let size = 4 * length;
  for (let i = 0; i < length; i++) size += ends[i] - starts[i];
  const [from, to] = [viewOf(data), viewOf(output.claim(size))];
  for (let i = 0, at = 0; i < length; i++) {
    const count = ends[i] - starts[i];
    to.setInt32(at, count, true);
    copyWords(from, starts[i], to, at + 4, count);
    at += 4 + count;
  }
}

/** The stored bytes of the least and greatest of `rows`. Readers disagree about NaN, so with one there are none. */
export function storedBounds(vector: Vector, stored: BytesVector, rows: ArrayLike<number>): Uint8Array[] | undefined {
  if (rows.length === 0 || (vector.kind === 'float64' && vector.values.includes(Number.NaN))) return undefined;
  const compare = valueComparator(vector, vector);
  let least = rows[0];
  let greatest = least;
  for (let i = 1; i < rows.length; i++) {
    if (compare(rows[i], least) < 0) least = rows[i];
    else if (compare(greatest, rows[i]) < 0) greatest = rows[i];
  }
  const bounds = [least, greatest].map((row) => stored.data.slice(stored.starts[row], stored.ends[row]));
  // The format wants a zero at either end to cover both zeros.
  if (vector.kind === 'float64' && vector.values[least] === 0) bounds[0].fill(0x80, -1);
  if (vector.kind === 'float64' && vector.values[greatest] === 0) bounds[1].fill(0);
  return bounds.every((bound) => bound.length <= MAX_BOUND_BYTES) ? bounds : undefined;
}
