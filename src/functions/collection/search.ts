import { valueComparator } from '../../columnar/ordering.js';
import { expectLayout, int32Vector, type Vector } from '../../columnar/vector.js';
import { BIGINT, BOOLEAN } from '../../types/data-type.js';
import { comparatorFor } from '../../types/ordering.js';
import { defineFunction, scalar, typeOfArgument, vectorized } from '../define.js';
import type { CallSite, Overload } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ORDERABLE } from '../parameters.js';
import { coerceElement, commonTypeOfTwo } from './element-coercion.js';
import { ARRAY, asArray, orderedElementOf } from './parts.js';

function containsKernel([arrays, sought]: readonly Vector[]): Vector {
  const { elements, starts, ends, length } = expectLayout(arrays, 'list');
  const compare = valueComparator(elements, sought);
  const found = new Int32Array(length);
  const unknown = elements.nulls && new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    let sawNull = false;
    for (let at = starts[row]; at < ends[row] && found[row] === 0; at++) {
      if (elements.nulls?.[at]) sawNull = true;
      else if (compare(at, row) === 0) found[row] = 1;
    }
    if (unknown && sawNull && found[row] === 0) unknown[row] = 1;
  }
  return int32Vector(found, unknown);
}

function refuseUntypedNull(site: CallSite): void {
  if (site.types.some(({ kind }) => kind === 'void')) throw typeMismatch(site, 'NULL_TYPE', 'a NULL here needs a type');
}

export const arrayContains = defineFunction({
  name: 'array_contains',
  usage: 'array_contains(array, value)',
  doc: 'True when an element equals `value`; otherwise NULL when one is NULL; otherwise false.',
  examples: [{ sql: 'array_contains(array(4, NULL), 6)', result: 'NULL' }],
  coerce(site) {
    refuseUntypedNull(site);
    return coerceElement(site, 1, commonTypeOfTwo);
  },
  overloads: [
    vectorized({
      args: [ARRAY, ORDERABLE],
      returns: BOOLEAN,
      nullable: ({ args, types }) => args.some((arg) => arg.nullable) || asArray(types[0]).containsNull,
      bind: () => containsKernel,
    }),
  ],
});

export const arrayPosition = defineFunction({
  name: 'array_position',
  usage: 'array_position(array, value)',
  doc: 'The position of the first element that equals `value`, from 1; or 0 when there is none.',
  examples: [{ sql: 'array_position(array(4, 6, 6), 6)', result: '2' }],
  coerce(site) {
    refuseUntypedNull(site);
    return coerceElement(site, 1);
  },
  overloads: [
    scalar({
      args: [ARRAY, ORDERABLE],
      returns: BIGINT,
      bind({ types }) {
        const compare = comparatorFor(types[1]);
        return (array, value) => BigInt(array.findIndex((element) => compare(element, value) === 0) + 1);
      },
    }),
  ],
});

export const arrayRemove = defineFunction({
  name: 'array_remove',
  usage: 'array_remove(array, value)',
  doc: 'The array without the elements that equal `value`.',
  examples: [{ sql: 'array_remove(array(4, 6, NULL, 6), 6)', result: '[4,null]' }],
  coerce: (site) => coerceElement(site, 1),
  overloads: [
    scalar({
      args: [ARRAY, ORDERABLE],
      returns: typeOfArgument(0),
      bind({ types }) {
        const compare = comparatorFor(types[1]);
        return (array, value) => array.filter((element) => compare(element, value) !== 0);
      },
    }),
  ],
});

function extremeElement(sign: 1 | -1): Overload {
  return scalar({
    args: [ARRAY],
    returns: orderedElementOf,
    nullable: true,
    bind({ type }) {
      const compare = comparatorFor(type);
      return (array) =>
        array.reduce(
          (best, each) => (each !== null && (best === null || sign * compare(each, best) > 0) ? each : best),
          null,
        );
    },
  });
}

export const arrayMax = defineFunction({
  name: 'array_max',
  usage: 'array_max(array)',
  doc: 'The greatest element that is not NULL.',
  examples: [{ sql: 'array_max(array(4, NULL, 6))', result: '6' }],
  overloads: [extremeElement(1)],
});

export const arrayMin = defineFunction({
  name: 'array_min',
  usage: 'array_min(array)',
  doc: 'The least element that is not NULL.',
  examples: [{ sql: 'array_min(array(4, NULL, 6))', result: '4' }],
  overloads: [extremeElement(-1)],
});
