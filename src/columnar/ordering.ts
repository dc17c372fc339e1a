import { compareDoubles } from '../types/ordering.js';
import { compareWords, viewOf } from './bytes.js';
import { asBytes } from './gather.js';
import { expectLayout, type Vector, wordsOf } from './vector.js';

export interface Direction {
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** Compares row `i` on the left with row `j` on the right. */
export type RowComparator = (i: number, j: number) => number;

export const ASCENDING: Direction = { descending: false, nullsFirst: true };

/** By their two words, since comparing through `bigint` allocates. */
function int64Comparator(a: Int32Array, b: Int32Array): RowComparator {
  return (i, j) => {
    const high = a[2 * i + 1];
    const otherHigh = b[2 * j + 1];
    if (high !== otherHigh) return high < otherHigh ? -1 : 1;
    return Number(a[2 * i] >>> 0 > b[2 * j] >>> 0) - Number(a[2 * i] >>> 0 < b[2 * j] >>> 0);
  };
}

/** Compares values that are not NULL. Inside arrays and structs, NULL comes first. */
export function valueComparator(left: Vector, right: Vector): RowComparator {
  switch (left.kind) {
    case 'int32': {
      const [a, b] = [left.values, expectLayout(right, 'int32').values];
      return (i, j) => a[i] - b[j];
    }
    case 'float64': {
      const [a, b] = [left.values, expectLayout(right, 'float64').values];
      return (i, j) => compareDoubles(a[i], b[j]);
    }
    case 'int64':
    case 'wide': {
      if (left.kind === 'int64' && right.kind === 'int64')
        return int64Comparator(wordsOf(left.values), wordsOf(right.values));
      const [a, b] = [left.values, expectLayout(right, 'int64', 'wide').values];
      return (i, j) => (a[i] < b[j] ? -1 : a[i] > b[j] ? 1 : 0);
    }
    case 'bytes':
    case 'dictionary': {
      const a = asBytes(left);
      const b = right === left ? a : asBytes(right);
      const [aView, bView] = [viewOf(a.data), viewOf(b.data)];
      return (i, j) => compareWords(aView, a.starts[i], a.ends[i], bView, b.starts[j], b.ends[j]);
    }
    case 'list': {
      const other = expectLayout(right, 'list');
      const compare = columnComparator(left.elements, other.elements, ASCENDING);
      return (i, j) => {
        const leftSize = left.ends[i] - left.starts[i];
        const rightSize = other.ends[j] - other.starts[j];
        for (let k = 0; k < leftSize && k < rightSize; k++) {
          const order = compare(left.starts[i] + k, other.starts[j] + k);
          if (order !== 0) return order;
        }
        return leftSize - rightSize;
      };
    }
    case 'struct':
      return rowComparator(
        left.fields,
        expectLayout(right, 'struct').fields,
        left.fields.map(() => ASCENDING),
      );
  }
}

function columnComparator(left: Vector, right: Vector, { descending, nullsFirst }: Direction): RowComparator {
  const ascending = valueComparator(left, right);
  const compare: RowComparator = descending ? (i, j) => -ascending(i, j) : ascending;
  if (left.nulls === null && right.nulls === null) return compare;
  const nullSign = nullsFirst ? -1 : 1;
  return (i, j) => {
    const leftNull = left.nulls?.[i] ?? 0;
    const rightNull = right.nulls?.[j] ?? 0;
    return leftNull | rightNull ? (leftNull - rightNull) * nullSign : compare(i, j);
  };
}

export function rowComparator(
  left: readonly Vector[],
  right: readonly Vector[],
  directions: readonly Direction[],
): RowComparator {
  const columns = directions.map((direction, index) => columnComparator(left[index], right[index], direction));
  if (columns.length === 1) return columns[0];
  return (i, j) => {
    for (let index = 0; index < columns.length; index++) {
      const order = columns[index](i, j);
      if (order !== 0) return order;
    }
    return 0;
  };
}

/** The first row from `low` up to `high` that passes `test`, which is false and then true. */
export function firstPassing(low: number, high: number, test: (row: number) => boolean): number {
  let from = low;
  let to = high;
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (test(middle)) to = middle;
    else from = middle + 1;
  }
  return from;
}
