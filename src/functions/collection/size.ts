import { expectLayout, int32Vector } from '../../columnar/vector.js';
import { LEGACY_SIZE_OF_NULL } from '../../common/config/functions.js';
import { SparkError } from '../../common/errors.js';
import { INT } from '../../types/data-type.js';
import { defineFunction, vectorized } from '../define.js';
import type { CallInfo, Overload } from '../definition.js';
import { ANY_ARRAY, ANY_MAP, type Parameter } from '../parameters.js';

/** A JavaScript array ends near here, well short of Spark's own limit. */
const MAX_ELEMENTS = 2 ** 26;

export function checkedSize(size: number): number {
  if (size <= MAX_ELEMENTS) return size;
  const reason = `An array of ${size} elements is beyond the limit of ${MAX_ELEMENTS}.`;
  throw new SparkError('COLLECTION_SIZE_LIMIT_EXCEEDED.PARAMETER', reason);
}

function sizeOf(parameter: Parameter, nullIsMinusOne: (call: CallInfo) => boolean): Overload {
  return vectorized({
    args: [parameter],
    returns: INT,
    nulls: 'accept',
    nullable: (site) => site.args[0].nullable && !nullIsMinusOne(site),
    bind:
      (call) =>
      ([collections]) => {
        const { starts, ends, nulls } = expectLayout(collections, 'list');
        const sizes = ends.map((end, row) => (nulls?.[row] ? -1 : end - starts[row]));
        return int32Vector(sizes, nullIsMinusOne(call) ? null : nulls);
      },
  });
}

export const size = defineFunction({
  name: 'size',
  aliases: ['cardinality'],
  usage: 'size(collection)',
  doc: 'The number of elements of an array, or entries of a map. Outside ANSI mode, NULL has size -1.',
  examples: [{ sql: "size(map('a', 1))", result: '1' }],
  overloads: [ANY_ARRAY, ANY_MAP].map((parameter) =>
    sizeOf(parameter, ({ ansi, settings }) => !ansi && LEGACY_SIZE_OF_NULL.get(settings)),
  ),
});

export const arraySize = defineFunction({
  name: 'array_size',
  usage: 'array_size(array)',
  doc: 'The number of elements of an array.',
  examples: [{ sql: 'array_size(array(4, NULL))', result: '2' }],
  overloads: [sizeOf(ANY_ARRAY, () => false)],
});
