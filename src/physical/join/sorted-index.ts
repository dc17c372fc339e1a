import { gather } from '../../columnar/gather.js';
import type { KeyIndex } from '../../columnar/hash/key-index.js';
import { ASCENDING, rowComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';

/** For keys that are in ascending order: each row's id, and the key of each id. */
export function numberSortedKeys(keys: readonly Vector[], length: number): { ids: Int32Array; distinct: Vector[] } {
  const directions = keys.map(() => ASCENDING);
  const compare = rowComparator(keys, keys, directions);
  const ids = new Int32Array(length);
  const firstRows = new Int32Array(length);
  let count = 0;
  for (let row = 0; row < length; row++) {
    if (row === 0 || compare(row - 1, row) !== 0) firstRows[count++] = row;
    ids[row] = count - 1;
  }
  return { ids, distinct: keys.map((key) => gather(key, firstRows.subarray(0, count))) };
}

/** The id of each of `keys`, or -1, by walking them beside `distinct`. Both are in ascending order. */
function mergedIds(distinct: readonly Vector[], keys: readonly Vector[], length: number): Int32Array {
  const directions = keys.map(() => ASCENDING);
  const compare = rowComparator(keys, distinct, directions);
  const ids = new Int32Array(length).fill(-1);
  for (let row = 0, id = 0; row < length && id < distinct[0].length; ) {
    const order = compare(row, id);
    if (order === 0) ids[row] = id;
    if (order > 0) id++;
    else row++;
  }
  return ids;
}

export const sortedIndex = (distinct: readonly Vector[]): Pick<KeyIndex, 'lookup'> => ({
  lookup: (keys, length) => mergedIds(distinct, keys, length),
});
