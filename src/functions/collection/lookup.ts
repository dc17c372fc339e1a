import { withNulls } from '../../columnar/nulls.js';
import { valueComparator } from '../../columnar/ordering.js';
import { pick } from '../../columnar/pick.js';
import { expectLayout, listVector } from '../../columnar/vector.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { implicitCast, tightestCommonType } from '../../types/coercion.js';
import { arrayType, type DataType, INT, isIntegral, mapType } from '../../types/data-type.js';
import { defineFunction, vectorized } from '../define.js';
import type { BoundCall, CallSite, Overload } from '../definition.js';
import { checkOrderable, quoteType, typeMismatch, unexpectedInput } from '../errors.js';
import { ANY, constant } from '../parameters.js';
import { ARRAY, asArray, asMap, elementOf, MAP } from './parts.js';

/** The offset that an index stands for in an array of `size` elements. One outside the array gives NULL. */
type Locate = (index: number, size: number) => number;

/** In ANSI mode, a lookup that is not `lenient` fails outside the array, and so adds no NULL of its own. */
function arrayLookup(locator: (call: BoundCall) => Locate, lenient = false): Overload {
  return vectorized({
    args: [ARRAY, INT],
    returns: ({ types }) => elementOf(types[0]),
    nullable: ({ ansi, args, types }) =>
      lenient || !ansi || args.some(({ nullable }) => nullable) || asArray(types[0]).containsNull,
    bind(call) {
      const locate = locator(call);
      return ([arrays, indexes], { length }) => {
        const { elements, starts, ends, nulls } = expectLayout(arrays, 'list');
        const { values } = expectLayout(indexes, 'int32');
        const positions = new Int32Array(length).fill(-1);
        for (let row = 0; row < length; row++) {
          if (nulls?.[row] || indexes.nulls?.[row]) continue;
          const size = ends[row] - starts[row];
          const offset = locate(values[row], size);
          if (offset >= 0 && offset < size) positions[row] = starts[row] + offset;
        }
        return pick(elements, call.type, positions);
      };
    },
  });
}

const mapLookup = vectorized({
  args: [MAP, ANY],
  returns(site) {
    checkOrderable(site, site.types[1]);
    return asMap(site.types[0]).value;
  },
  nullable: true,
  bind:
    ({ type }) =>
    ([maps, wanted], { length }) => {
      const { elements, starts, ends } = expectLayout(maps, 'list');
      const [keys, values] = expectLayout(elements, 'struct').fields;
      const compare = valueComparator(keys, wanted);
      const positions = new Int32Array(length).map((_, row) => {
        for (let at = starts[row]; at < ends[row]; at++) if (compare(at, row) === 0) return at;
        return -1;
      });
      return pick(values, type, positions);
    },
});

function outOfBounds(
  errorClass: 'INVALID_ARRAY_INDEX' | 'INVALID_ARRAY_INDEX_IN_ELEMENT_AT',
  index: number,
  size: number,
): never {
  const lenient = errorClass === 'INVALID_ARRAY_INDEX' ? 'get' : 'try_element_at';
  const reason = `An array of ${size} elements has no index ${index}. To get NULL instead, use ${lenient}.`;
  throw new SparkError(errorClass, reason, { parameters: { indexValue: String(index), arraySize: String(size) } });
}

export function indexOfZero(): never {
  throw new SparkError('INVALID_INDEX_OF_ZERO', 'There is no index 0: the first element is 1, and the last is -1.');
}

function coerceSubscript(site: CallSite): Expr[] {
  const [collection, key] = site.args;
  if (collection.type.kind !== 'map') {
    if (isIntegral(key.type) || key.type.kind === 'void') return [collection, key];
    throw unexpectedInput(site, 1, 'INTEGRAL');
  }
  const keyType = collection.type.key;
  if (keyType.kind === 'void') return [site.cast(collection, { ...collection.type, key: key.type }), key];
  if (!implicitCast(key.type, keyType, site.ansi)) throw unexpectedInput(site, 1, quoteType(keyType));
  return [collection, site.cast(key, keyType)];
}

export const getItem = defineFunction({
  name: 'getitem',
  internal: true,
  usage: 'collection[key]',
  doc: "An array's element, counting from 0, or a map's value.",
  examples: [{ sql: "array('a', 'b')[1]", result: 'b' }],
  coerce: coerceSubscript,
  display: ([collection, key]) => `${collection}[${key}]`,
  overloads: [
    arrayLookup(
      ({ ansi }) =>
        (index, size) =>
          ansi && (index < 0 || index >= size) ? outOfBounds('INVALID_ARRAY_INDEX', index, size) : index,
    ),
    mapLookup,
  ],
});

export const get = defineFunction({
  name: 'get',
  usage: 'get(array, index)',
  doc: 'The element at `index`, counting from 0, or NULL when there is none.',
  examples: [{ sql: "get(array('a', 'b'), 2)", result: 'NULL' }],
  overloads: [arrayLookup(() => (index) => index, true)],
});

/** Casts a map's keys and the key that is sought to one type. */
export function coerceMapKey(site: CallSite, merge = tightestCommonType): Expr[] {
  const [collection, sought] = site.args;
  const { key, value, valueContainsNull } = asMap(collection.type);
  const common = merge(key, sought.type, site.ansi);
  if (common) return [site.cast(collection, mapType(common, value, valueContainsNull)), site.cast(sought, common)];
  throw typeMismatch(site, 'MAP_FUNCTION_DIFF_TYPES', `the keys are ${quoteType(key)}, not ${quoteType(sought.type)}`);
}

function coerceElementAt(site: CallSite): readonly Expr[] {
  const [collection, key] = site.types;
  if (collection.kind === 'map') return coerceMapKey(site);
  if (collection.kind === 'array' && (!isIntegral(key) || key.kind === 'bigint') && key.kind !== 'void')
    throw unexpectedInput(site, 1, '"INT"');
  return site.args;
}

export const elementAt = defineFunction({
  name: 'element_at',
  usage: 'element_at(collection, key)',
  doc: "An array's element, counting from 1, or from the end when negative; or a map's value.",
  examples: [{ sql: "element_at(array('a', 'b', 'c'), -1)", result: 'c' }],
  coerce: coerceElementAt,
  overloads: [
    arrayLookup(({ ansi }) => (index, size) => {
      if (index === 0) indexOfZero();
      if (ansi && Math.abs(index) > size) outOfBounds('INVALID_ARRAY_INDEX_IN_ELEMENT_AT', index, size);
      return index > 0 ? index - 1 : size + index;
    }),
    mapLookup,
  ],
});

export const tryElementAt = defineFunction({
  name: 'try_element_at',
  usage: 'try_element_at(collection, key)',
  doc: 'As `element_at`, but NULL when the index is beyond the array.',
  examples: [{ sql: "try_element_at(array('a'), 5)", result: 'NULL' }],
  coerce: coerceElementAt,
  overloads: [
    arrayLookup(() => (index, size) => (index === 0 ? indexOfZero() : index > 0 ? index - 1 : size + index), true),
    mapLookup,
  ],
});

function fieldArrayType(site: CallSite): DataType {
  const { element, containsNull } = asArray(site.types[0]);
  if (element.kind !== 'struct') throw unexpectedInput(site, 0, 'an array of structs');
  const { type, nullable } = element.fields[Number(site.constant(1))];
  return arrayType(type, containsNull || nullable);
}

export const getArrayField = defineFunction({
  name: 'getarrayfield',
  internal: true,
  usage: 'structs.field',
  doc: 'The array of one field of each struct in an array.',
  examples: [{ sql: "array(named_struct('id', 1), named_struct('id', 2)).id", result: '[1,2]' }],
  overloads: [
    vectorized({
      args: [ARRAY, constant(INT)],
      returns: fieldArrayType,
      bind:
        (call) =>
        ([arrays]) => {
          const { elements, starts, ends } = expectLayout(arrays, 'list');
          const { fields, nulls } = expectLayout(elements, 'struct');
          return listVector(withNulls(fields[Number(call.constant(1))], nulls), starts, ends);
        },
    }),
  ],
});
