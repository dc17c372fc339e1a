import { expectLayout, listVector, type Vector } from '../../columnar/vector.js';
import { LEGACY_NEGATIVE_INSERT } from '../../common/config/functions.js';
import { arrayType, BINARY, BOOLEAN, field, INT, STRING, structType } from '../../types/data-type.js';
import { comparatorFor } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';
import { defineFunction, scalar, typeOfArgument, vectorized } from '../define.js';
import type { CallSite, FunctionDefinition } from '../definition.js';
import { withDefaults } from '../display.js';
import { invalidParameter, unexpectedInput } from '../errors.js';
import { ANY, ANY_ARRAY, exactly, optional } from '../parameters.js';
import { coerceElement } from './element-coercion.js';
import { indexOfZero } from './lookup.js';
import { ARRAY, arrayOf, asArray, elementOf, likeFirstArgument, orderedElementOf } from './parts.js';
import { checkedSize } from './size.js';

const copies = (value: Value, count: number): Value[] => new Array<Value>(checkedSize(Math.max(count, 0))).fill(value);
const withNullElements = ({ types }: CallSite) => arrayType(elementOf(types[0]));

function adding(
  add: (array: readonly Value[], element: Value) => Value[],
): Pick<FunctionDefinition, 'coerce' | 'overloads'> {
  return {
    coerce: (site) => coerceElement(site, 1),
    overloads: [
      scalar({
        args: [ARRAY, ANY],
        returns: withNullElements,
        nulls: 'accept',
        nullable: likeFirstArgument,
        kernel: (array, element) => array && add(array, element),
      }),
    ],
  };
}

export const arrayAppend = defineFunction({
  name: 'array_append',
  usage: 'array_append(array, element)',
  doc: 'The array with `element` added at its end.',
  examples: [{ sql: 'array_append(array(4), NULL)', result: '[4,null]' }],
  ...adding((array, element) => [...array, element]),
});

export const arrayPrepend = defineFunction({
  name: 'array_prepend',
  usage: 'array_prepend(array, element)',
  doc: 'The array with `element` added at its start.',
  examples: [{ sql: 'array_prepend(array(4), 2)', result: '[2,4]' }],
  ...adding((array, element) => [element, ...array]),
});

/** `at` is the number of elements before the new one. Where that is outside the array, NULLs fill the gap. */
function inserted(array: readonly Value[], at: number, element: Value): Value[] {
  if (at < 0) return [element, ...copies(null, -at), ...array];
  return [...array.slice(0, at), ...copies(null, at - array.length), element, ...array.slice(at)];
}

export const arrayInsert = defineFunction({
  name: 'array_insert',
  usage: 'array_insert(array, position, element)',
  doc: 'The array with `element` at `position`, which counts from 1, or from the end when negative. NULLs fill any gap.',
  examples: [{ sql: 'array_insert(array(4), 3, 8)', result: '[4,null,8]' }],
  coerce(site) {
    const { kind } = site.types[1];
    if (!['tinyint', 'smallint', 'int'].includes(kind)) throw unexpectedInput(site, 1, '"INT"');
    return coerceElement(site, 2);
  },
  overloads: [
    scalar({
      args: [ARRAY, INT, ANY],
      returns: withNullElements,
      nulls: 'accept',
      bind({ settings }) {
        const shift = LEGACY_NEGATIVE_INSERT.get(settings) ? 0 : 1;
        return (array, position, element) => {
          if (array === null || position === null) return null;
          if (position === 0) indexOfZero();
          return inserted(array, position > 0 ? position - 1 : array.length + position + shift, element);
        };
      },
    }),
  ],
});

export const arrayCompact = defineFunction({
  name: 'array_compact',
  usage: 'array_compact(array)',
  doc: 'The array without its NULLs.',
  examples: [{ sql: 'array_compact(array(NULL, 4))', result: '[4]' }],
  overloads: [
    scalar({
      args: [ARRAY],
      returns: ({ types }) => arrayType(elementOf(types[0]), false),
      kernel: (array) => array.filter((element) => element !== null),
    }),
  ],
});

export const arrayRepeat = defineFunction({
  name: 'array_repeat',
  usage: 'array_repeat(element, count)',
  doc: 'An array of `count` copies of `element`.',
  examples: [{ sql: "array_repeat('x', 3)", result: '["x","x","x"]' }],
  overloads: [
    scalar({
      args: [ANY, INT],
      returns: ({ args: [element] }) => arrayType(element.type, element.nullable),
      nulls: 'accept',
      nullable: ({ args }) => args[1].nullable,
      kernel: (element, count) => (count === null ? null : copies(element, count)),
    }),
  ],
});

function sliceKernel([arrays, ...numbers]: readonly Vector[]): Vector {
  const { elements, starts, ends, length } = expectLayout(arrays, 'list');
  const [positions, sizes] = numbers.map((vector) => expectLayout(vector, 'int32'));
  const newStarts = new Int32Array(length);
  const newEnds = new Int32Array(length);
  for (let row = 0; row < length; row++) {
    if (arrays.nulls?.[row] || positions.nulls?.[row] || sizes.nulls?.[row]) continue;
    const position = positions.values[row];
    if (position === 0) throw invalidParameter('slice', 'START', 'positions start at 1');
    if (sizes.values[row] < 0) throw invalidParameter('slice', 'LENGTH', 'the length cannot be negative');
    const first = position > 0 ? starts[row] + position - 1 : ends[row] + position;
    if (first < starts[row] || first >= ends[row]) continue;
    newStarts[row] = first;
    newEnds[row] = Math.min(first + sizes.values[row], ends[row]);
  }
  return listVector(elements, newStarts, newEnds);
}

export const slice = defineFunction({
  name: 'slice',
  usage: 'slice(array, start, length)',
  doc: 'Up to `length` elements from `start` on, which counts from 1, or from the end when negative.',
  examples: [{ sql: 'slice(array(2, 4, 6, 8), -3, 2)', result: '[4,6]' }],
  overloads: [vectorized({ args: [ARRAY, INT, INT], returns: typeOfArgument(0), bind: () => sliceKernel })],
});

export const flatten = defineFunction({
  name: 'flatten',
  usage: 'flatten(arrays)',
  doc: 'The elements of an array of arrays, one array after another. NULL when one of those is.',
  examples: [{ sql: 'flatten(array(array(2), array(4, 6)))', result: '[2,4,6]' }],
  overloads: [
    scalar({
      args: [arrayOf<readonly Value[]>('ARRAY', ({ kind }) => kind === 'array')],
      returns: ({ types }) => elementOf(types[0]),
      nullable: ({ args, types }) => args[0].nullable || asArray(types[0]).containsNull,
      kernel: (arrays) => (arrays.includes(null) ? null : arrays.flat()),
    }),
  ],
});

export const reverse = defineFunction({
  name: 'reverse',
  usage: 'reverse(value)',
  doc: 'The characters of a string, the bytes of a binary or the elements of an array, last first.',
  examples: [{ sql: "reverse('steel')", result: 'leets' }],
  overloads: [
    scalar({ args: [STRING], returns: STRING, kernel: (text) => [...text].reverse().join('') }),
    scalar({ args: [exactly(BINARY)], returns: BINARY, kernel: (bytes) => Uint8Array.from(bytes).reverse() }),
    scalar({ args: [ARRAY], returns: typeOfArgument(0), kernel: (array) => array.toReversed() }),
  ],
});

export const sortArray = defineFunction({
  name: 'sort_array',
  usage: 'sort_array(array[, ascending])',
  doc: 'The elements in order. NULLs come first when it is ascending, as it is by default, and otherwise last.',
  examples: [{ sql: 'sort_array(array(6, NULL, 4))', result: '[null,4,6]' }],
  display: withDefaults(1, 'true'),
  overloads: [
    scalar({
      args: [ARRAY, optional(exactly(BOOLEAN))],
      returns(site) {
        if (site.args.length > 1 && site.constant(1) === undefined) throw unexpectedInput(site, 1, 'a constant');
        return { ...asArray(site.types[0]), element: orderedElementOf(site) };
      },
      bind({ type }) {
        const compare = comparatorFor(elementOf(type));
        return (array, ascending = true) => array.toSorted(ascending ? compare : (a, b) => compare(b, a));
      },
    }),
  ],
});

export const arraysZip = defineFunction({
  name: 'arrays_zip',
  usage: 'arrays_zip(array, ...)',
  doc: 'An array whose nth struct holds the nth element of each array, or NULL where that one is shorter.',
  examples: [{ sql: "arrays_zip(array(4, 6), array('x'))", result: '[{"0":4,"1":"x"},{"0":6,"1":null}]' }],
  overloads: [
    scalar({
      args: [],
      rest: ANY_ARRAY,
      returns: ({ types, argumentNames }) =>
        arrayType(
          structType(types.map((type, index) => field(argumentNames[index] ?? String(index), elementOf(type)))),
          false,
        ),
      kernel: (...arrays) =>
        Array.from({ length: Math.max(0, ...arrays.map(({ length }) => length)) }, (_, index) =>
          arrays.map((array) => array[index] ?? null),
        ),
    }),
  ],
});

export const arrayJoin = defineFunction({
  name: 'array_join',
  usage: 'array_join(array, delimiter[, nullReplacement])',
  doc: 'Joins the elements as text. NULLs are left out unless there is a replacement for them.',
  examples: [{ sql: "array_join(array('a', NULL, 'c'), '/', '?')", result: 'a/?/c' }],
  overloads: [
    scalar({
      args: [arrayType(STRING), exactly(STRING), optional(exactly(STRING))],
      returns: STRING,
      kernel: (array, delimiter, replacement) =>
        array.flatMap((element) => element ?? replacement ?? []).join(delimiter),
    }),
  ],
});
