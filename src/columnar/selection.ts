// A selection is an Int32Array of row numbers.
import { kernelsFor } from '../memory/kernels.js';
import { scratchBytes, scratchInt32, withinReach } from '../memory/scratch.js';
import type { Int32Vector, Nulls } from './vector.js';

/** The rows from `start` up to `end`. */
export function rowRange(start: number, end: number): Int32Array {
  const rows = scratchInt32(end - start);
  for (let i = 0; i < rows.length; i++) rows[i] = start + i;
  return rows;
}

/** The rows at which being `value`, and not NULL, is `wanted`. */
function selected(booleans: Int32Array | Uint8Array, nulls: Nulls, value: 0 | 1, wanted: 0 | 1): Int32Array {
  const { length, BYTES_PER_ELEMENT: width } = booleans;
  const [values, flags, rows] = [withinReach(booleans), nulls && withinReach(nulls), scratchInt32(length)];
  const kernels = kernelsFor(length, values, flags ?? values, rows);
  if (kernels)
    return rows.subarray(
      0,
      kernels.select(values.byteOffset, width, flags?.byteOffset ?? -1, length, value, wanted, rows.byteOffset),
    );
  // Writing always and advancing by the outcome leaves no branch to mispredict.
  let count = 0;
  for (let row = 0; row < length; row++) {
    rows[count] = row;
    count += ((values[row] ^ value) | (flags === null ? 0 : flags[row])) ^ wanted;
  }
  return rows.subarray(0, count);
}

/** The rows of a boolean vector that are true: not false, and not NULL. */
export const trueRows = ({ values, nulls }: Int32Vector): Int32Array => selected(values, nulls, 1, 1);

/** The rows of a boolean vector that are NULL, or the opposite of `value`. */
export const rowsOtherThan = ({ values, nulls }: Int32Vector, value: 0 | 1): Int32Array =>
  selected(values, nulls, value, 0);

/** The rows whose flag, which is 0 or 1, equals `wanted`. */
export const flaggedRows = (flags: Uint8Array, wanted: 0 | 1): Int32Array => selected(flags, null, wanted, 1);

/** Sets the flag of each of `rows`, and returns `flags`. */
export function flagRows(flags: Uint8Array, rows: Int32Array): Uint8Array {
  for (let i = 0; i < rows.length; i++) flags[rows[i]] = 1;
  return flags;
}

/** The rows below `length` that are not among `rows`. */
export function otherRows(rows: Int32Array, length: number): Int32Array {
  return flaggedRows(flagRows(scratchBytes(length).fill(0), rows), 0);
}

export interface Buckets {
  /** Bucket `b` holds `rows[offsets[b]]` up to `rows[offsets[b + 1]]`, in their first order. */
  readonly offsets: Int32Array;
  readonly rows: Int32Array;
}

/** A counting sort of rows by their bucket. A row whose bucket is negative is left out. */
export function bucketRows(bucketOfRow: Int32Array, bucketCount: number): Buckets {
  // Counting two places up leaves each bucket's cursor one place up, where it ends as the next bucket's offset.
  const cursors = scratchInt32(bucketCount + 2).fill(0);
  for (let i = 0; i < bucketOfRow.length; i++) if (bucketOfRow[i] >= 0) cursors[bucketOfRow[i] + 2]++;
  for (let b = 2; b < cursors.length; b++) cursors[b] += cursors[b - 1];
  const rows = scratchInt32(cursors[bucketCount + 1]);
  for (let i = 0; i < bucketOfRow.length; i++) if (bucketOfRow[i] >= 0) rows[cursors[bucketOfRow[i] + 1]++] = i;
  return { offsets: cursors.subarray(0, bucketCount + 1), rows };
}

/** Each of `rows` plus `offset`. */
export function shifted(rows: Int32Array, offset: number): Int32Array {
  const moved = scratchInt32(rows.length);
  for (let i = 0; i < moved.length; i++) moved[i] = rows[i] + offset;
  return moved;
}
