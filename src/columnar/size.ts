import type { Batch } from './batch.js';
import type { Vector } from './vector.js';

/** A `bigint` on the heap, and the pointer to it. */
const WIDE_VALUE_BYTES = 40;

export function rangeTotal(starts: Int32Array, ends: Int32Array): number {
  let total = 0;
  for (let row = 0; row < starts.length; row++) total += ends[row] - starts[row];
  return total;
}

/** About what `vector` takes once `concat` has copied it, which is how operators keep rows. */
function vectorBytes(vector: Vector): number {
  const { length } = vector;
  switch (vector.kind) {
    case 'wide':
      return length * WIDE_VALUE_BYTES;
    case 'bytes':
      return 4 * length + rangeTotal(vector.starts, vector.ends);
    case 'dictionary': {
      const { data, length: entries } = vector.dictionary;
      return 4 * length + (data.length * Math.min(length, 2 * entries)) / entries;
    }
    case 'list': {
      const { elements, starts, ends } = vector;
      const used = rangeTotal(starts, ends);
      return 4 * length + (used && (used * vectorBytes(elements)) / elements.length);
    }
    case 'struct':
      return totalBytes(vector.fields);
    default:
      return vector.values.byteLength;
  }
}

export const totalBytes = (vectors: readonly Vector[]): number =>
  vectors.reduce((sum, vector) => sum + vectorBytes(vector), 0);

/** With `perRow` more for each row: what an index or a sort of them adds. */
export const batchBytes = (batch: Batch, perRow = 0): number => totalBytes(batch.vectors()) + perRow * batch.length;
