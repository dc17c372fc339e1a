import { gather } from './gather.js';
import { type ListVector, listVector, type Nulls, type Vector } from './vector.js';

export interface FlatList {
  /** The elements of every row that is not NULL, one row after another. */
  readonly elements: Vector;
  /** Row `r` has the elements from `offsets[r]` up to `offsets[r + 1]`. */
  readonly offsets: Int32Array;
  /** The row of each element. */
  readonly owners: Int32Array;
}

export function flattenList({ elements, starts, ends, nulls, length }: ListVector): FlatList {
  const offsets = new Int32Array(length + 1);
  for (let row = 0; row < length; row++) offsets[row + 1] = offsets[row] + (nulls?.[row] ? 0 : ends[row] - starts[row]);
  const positions = new Int32Array(offsets[length]);
  const owners = new Int32Array(offsets[length]);
  for (let row = 0; row < length; row++) {
    for (let at = offsets[row], from = starts[row]; at < offsets[row + 1]; at++, from++) {
      positions[at] = from;
      owners[at] = row;
    }
  }
  return { elements: gather(elements, positions), offsets, owners };
}

export function listFromOffsets(elements: Vector, offsets: Int32Array, nulls: Nulls = null): ListVector {
  return listVector(elements, offsets.subarray(0, -1), offsets.subarray(1), nulls);
}
