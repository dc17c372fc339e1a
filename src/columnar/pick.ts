import type { DataType } from '../types/data-type.js';
import { constantVector } from './builder.js';
import { concat } from './concat.js';
import { gather } from './gather.js';
import { withNulls } from './nulls.js';
import type { Vector } from './vector.js';

/** `gather`, in which a negative row stands for NULL. */
export function pick(vector: Vector, type: DataType, rows: Int32Array): Vector {
  if (vector.length === 0) return constantVector(type, null, rows.length);
  if (!rows.some((row) => row < 0)) return gather(vector, rows);
  const nulls = new Uint8Array(rows.length);
  for (let i = 0; i < rows.length; i++) nulls[i] = rows[i] >>> 31;
  return withNulls(
    gather(
      vector,
      rows.map((row) => Math.max(row, 0)),
    ),
    nulls,
  );
}

/** The first row of each vector, then the second of each, and so on. There is at least one, and all are equally long. */
export function interleave(vectors: readonly Vector[]): Vector {
  const [{ length }] = vectors;
  const width = vectors.length;
  const rows = new Int32Array(length * width);
  for (let i = 0; i < rows.length; i++) rows[i] = (i % width) * length + Math.floor(i / width);
  return gather(concat(vectors), rows);
}
