// The SQL type of JavaScript values, from a sample of them. As in PySpark, whole numbers are BIGINT and others DOUBLE.

import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { checkLimit, TYPE_NESTING } from '../../common/limits.js';
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DOUBLE,
  decimalType,
  field,
  MAX_PRECISION,
  mapType,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  VOID,
} from '../data-type.js';
import type { Shape } from './shapes.js';

export interface Inferred<Type = DataType> {
  readonly type: Type;
  readonly shape?: Shape;
}

const PLAIN_TYPES = new Map<string, DataType>([
  ['boolean', BOOLEAN],
  ['string', STRING],
  ['Date', TIMESTAMP],
  ['Uint8Array', BINARY],
]);

const isPresent = (value: unknown): boolean => value !== null && value !== undefined;
const haveOneLength = (arrays: readonly unknown[][]): boolean =>
  arrays.every(({ length }) => length === arrays[0].length);

function sortOf(value: unknown): string {
  if (typeof value !== 'object') return typeof value === 'bigint' ? 'number' : typeof value;
  if (Array.isArray(value)) return 'array';
  return [Date, Uint8Array, Map, Set, Promise].find((each) => value instanceof each)?.name ?? 'object';
}

/** Whether `value` is a row with named columns, rather than the value of one column. */
export const isRecord = (value: unknown): boolean => value !== null && sortOf(value) === 'object';

function inferNumbers(values: readonly unknown[]): Inferred {
  if (!values.every((value) => typeof value === 'bigint' || Number.isSafeInteger(value))) return { type: DOUBLE };
  if (values.some((value) => typeof value === 'bigint' && BigInt.asIntN(64, value) !== value))
    return { type: decimalType(MAX_PRECISION, 0), shape: { kind: 'bigint' } };
  return { type: BIGINT, shape: values.every((value) => typeof value === 'bigint') ? { kind: 'bigint' } : undefined };
}

function inferTuples(arrays: readonly unknown[][], path: readonly string[]): Inferred<StructType> {
  const parts = Array.from(arrays[0], (_, index) =>
    infer(
      arrays.map((array) => array[index]),
      [...path, `_${index + 1}`],
    ),
  );
  return {
    type: structType(parts.map(({ type }, index) => field(`_${index + 1}`, type))),
    shape: { kind: 'tuple', parts: parts.map(({ shape }) => shape) },
  };
}

/** Arrays of one length whose positions differ in type are tuples. */
function inferArrays(arrays: readonly unknown[][], path: readonly string[]): Inferred {
  const elements = arrays.flat();
  if (new Set(elements.filter(isPresent).map(sortOf)).size > 1 && haveOneLength(arrays))
    return inferTuples(arrays, path);
  const { type, shape } = infer(elements, path);
  return { type: arrayType(type), shape: shape && { kind: 'list', element: shape } };
}

function inferMaps(maps: readonly Map<unknown, unknown>[], path: readonly string[]): Inferred {
  const key = infer(
    maps.flatMap((map) => [...map.keys()]),
    path,
  );
  const value = infer(
    maps.flatMap((map) => [...map.values()]),
    path,
  );
  const shape = (key.shape ?? value.shape) && ({ kind: 'map', key: key.shape, value: value.shape } as const);
  return { type: mapType(key.type, value.type), shape };
}

function inferObjects(objects: readonly object[], path: readonly string[]): Inferred<StructType> {
  const columns = new Map<string, unknown[]>();
  for (const object of objects)
    for (const [name, value] of Object.entries(object)) columns.get(name)?.push(value) ?? columns.set(name, [value]);
  const names = [...columns.keys()];
  const fields = [...columns].map(([name, values]) => infer(values, [...path, name]));
  const [common, ...others] = new Set(objects.map(Object.getPrototypeOf));
  const prototype = others.length === 0 && common && common !== Object.prototype ? common : undefined;
  const parts = fields.map(({ shape }) => shape);
  return {
    type: structType(fields.map(({ type }, index) => field(names[index], type))),
    shape: prototype || parts.some(Boolean) ? { kind: 'object', names, parts, prototype } : undefined,
  };
}

function infer(sample: readonly unknown[], path: readonly string[]): Inferred {
  checkLimit(TYPE_NESTING, path.length, 'An object, which may contain itself,');
  const values = sample.filter(isPresent);
  const [sort, other] = new Set(values.map(sortOf));
  if (sort === undefined) return { type: VOID };
  if (other !== undefined)
    throw new SparkError(
      'CANNOT_MERGE_INCOMPATIBLE_DATA_TYPE',
      `The column ${quoteName(path)} mixes ${sort} and ${other} values.`,
    );
  if (sort === 'number') return inferNumbers(values);
  // `sort` says what every value is.
  if (sort === 'array') return inferArrays(values as unknown[][], path);
  if (sort === 'Map') return inferMaps(values as Map<unknown, unknown>[], path);
  if (sort === 'object') return inferObjects(values as object[], path);
  const type = PLAIN_TYPES.get(sort);
  if (type) return { type };
  throw new SparkError(
    'INVALID_EXTERNAL_TYPE',
    `The column ${quoteName(path)} holds a ${sort}, which has no SQL type.`,
  );
}

/** Objects give their properties, arrays of one length the columns `_1`, `_2` and so on, and anything else `value`. */
export function inferRows(sample: readonly unknown[]): Inferred<StructType> {
  // `isRecord` passes only objects.
  if (sample.length > 0 && sample.every(isRecord)) return inferObjects(sample as object[], []);
  if (sample.length > 0 && sample.every(Array.isArray) && haveOneLength(sample)) return inferTuples(sample, []);
  const { type, shape } = infer(sample, ['value']);
  return { type: structType([field('value', type)]), shape: { kind: 'value', parts: [shape] } };
}
