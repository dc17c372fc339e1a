import { gather } from '../../columnar/gather.js';
import { type FlatList, listFromOffsets } from '../../columnar/list.js';
import { rowRange } from '../../columnar/selection.js';
import { sortedRows } from '../../columnar/sort/sorted-rows.js';
import { expectLayout, int32Vector } from '../../columnar/vector.js';
import { SparkError } from '../../common/errors.js';
import { INT } from '../../types/data-type.js';
import { defineFunction, typeOfArgument, vectorized } from '../define.js';
import type { VectorContext, VectorKernel } from '../definition.js';
import { withDefaults } from '../display.js';
import { exactly } from '../parameters.js';
import { arrayArgument, flattened } from './lambdas.js';
import { ARRAY, asArray, orderedElementOf } from './parts.js';

/** Two neighbouring sorted runs that are being merged into the positions from `to` on. */
interface Merge {
  left: number;
  right: number;
  to: number;
  readonly middle: number;
  readonly end: number;
}

function mergesOf(offsets: Int32Array, width: number): Merge[] {
  const merges: Merge[] = [];
  for (let row = 0; row + 1 < offsets.length; row++) {
    for (let left = offsets[row]; left + width < offsets[row + 1]; left += 2 * width) {
      const middle = left + width;
      merges.push({ left, right: middle, to: left, middle, end: Math.min(middle + width, offsets[row + 1]) });
    }
  }
  return merges;
}

/** A stable merge sort in which all the merges of one width advance together, so one call of the lambda serves them all. */
function orderByLambda({ elements, offsets, owners }: FlatList, { applyLambda }: VectorContext): Int32Array {
  const order = rowRange(0, elements.length);
  for (let width = 1; ; width *= 2) {
    let merges = mergesOf(offsets, width);
    if (merges.length === 0) return order;
    const runs = order.slice();
    while (merges.length > 0) {
      const lefts = Int32Array.from(merges, ({ left }) => runs[left]);
      const rights = Int32Array.from(merges, ({ right }) => runs[right]);
      const verdicts = applyLambda(
        1,
        [gather(elements, rights), gather(elements, lefts)],
        lefts.map((at) => owners[at]),
      );
      if (verdicts.nulls?.includes(1))
        throw new SparkError('COMPARATOR_RETURNS_NULL', 'The comparator of array_sort gave NULL.');
      const { values } = expectLayout(verdicts, 'int32');
      merges = merges.filter((merge, index) => {
        order[merge.to++] = runs[values[index] < 0 ? merge.right++ : merge.left++];
        if (merge.left < merge.middle && merge.right < merge.end) return true;
        // What is left of the right run is in place already.
        order.set(runs.subarray(merge.left, merge.middle), merge.to);
        return false;
      });
    }
  }
}

function naturalOrder({ elements, owners }: FlatList): Int32Array {
  const nullsLast = { descending: false, nullsFirst: false };
  return sortedRows([int32Vector(owners), elements], [nullsLast, nullsLast], elements.length);
}

const sorting =
  (orderOf: (list: FlatList, context: VectorContext) => Int32Array) =>
  (): VectorKernel =>
  ([arrays], context) => {
    const list = flattened(arrays);
    return listFromOffsets(gather(list.elements, orderOf(list, context)), list.offsets);
  };

/** Spark's column name spells out the comparator that it supplies. */
const DEFAULT_COMPARATOR =
  'lambdafunction((IF(((_ IS NULL) AND (_ IS NULL)), 0, (IF((_ IS NULL), 1, (IF((_ IS NULL), -1, (IF((_ < _), -1, (IF((_ > _), 1, 0)))))))))), _, _)';

export const arraySort = defineFunction({
  name: 'array_sort',
  usage: 'array_sort(array[, comparator])',
  doc: 'The elements in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT.',
  examples: [
    { sql: 'array_sort(array(6, NULL, 4))', result: '[4,6,null]' },
    { sql: 'array_sort(array(4, 9, 1, 6, 5), (a, b) -> b - a)', result: '[9,6,5,4,1]' },
  ],
  lambdaParameters: (site) => [arrayArgument(site, 0).element, arrayArgument(site, 0).element],
  display: withDefaults(1, DEFAULT_COMPARATOR.replaceAll('_', 'namedlambdavariable()')),
  overloads: [
    vectorized({
      args: [ARRAY],
      returns: (site) => ({ ...asArray(site.types[0]), element: orderedElementOf(site) }),
      bind: sorting(naturalOrder),
    }),
    vectorized({
      args: [ARRAY, { ...exactly(INT), isLambda: true }],
      returns: typeOfArgument(0),
      bind: sorting(orderByLambda),
    }),
  ],
});
