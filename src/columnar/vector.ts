import { internalError } from '../common/errors.js';
import { BIGINT, type DataType, field, INT, type MapType, type StructType, structType } from '../types/data-type.js';

/** One byte per row, 1 for NULL; or no array when no row is. The slot under a NULL is arbitrary, but safe to read. */
export type Nulls = Uint8Array | null;

interface Layout<K extends string> {
  readonly kind: K;
  readonly length: number;
  readonly nulls: Nulls;
}

/** Booleans (0 or 1), integers up to INT, dates and year-month intervals. */
export type Int32Vector = Layout<'int32'> & { readonly values: Int32Array };
/** BIGINT, timestamps, day-time intervals and decimals. */
export type Int64Vector = Layout<'int64'> & { readonly values: BigInt64Array };
export type Float64Vector = Layout<'float64'> & { readonly values: Float64Array };
/** Decimals of more than 18 digits, when one of the values needs more than 64 bits. */
export type WideVector = Layout<'wide'> & { readonly values: readonly bigint[] };

/** Rows are ranges that may overlap and come in any order, so selecting rows or substrings copies no element. */
interface Ranges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** UTF-8 strings, and binaries. */
export type BytesVector = Layout<'bytes'> & Ranges & { readonly data: Uint8Array };
/** The dictionary is never empty and holds no NULL. It may hold repeats, and entries that no row uses. */
export type DictionaryVector = Layout<'dictionary'> & { readonly codes: Int32Array; readonly dictionary: BytesVector };
/** Arrays, and maps as arrays of key-value structs. */
export type ListVector = Layout<'list'> & Ranges & { readonly elements: Vector };
/** Structs, and calendar intervals. The fields of a NULL row are arbitrary. */
export type StructVector = Layout<'struct'> & { readonly fields: readonly Vector[] };

/** A column of values as plain data, never changed once built. Every array in it is exactly `length` long. */
export type Vector =
  Int32Vector | Int64Vector | Float64Vector | WideVector | BytesVector | DictionaryVector | ListVector | StructVector;

export type Storage = Exclude<Vector['kind'], 'wide' | 'dictionary'>;

// Each layout is built in one place, so that V8 sees one object shape for it.
export function int32Vector(values: Int32Array, nulls: Nulls = null): Int32Vector {
  return { kind: 'int32', length: values.length, nulls, values };
}

export function int64Vector(values: BigInt64Array, nulls: Nulls = null): Int64Vector {
  return { kind: 'int64', length: values.length, nulls, values };
}

export function float64Vector(values: Float64Array, nulls: Nulls = null): Float64Vector {
  return { kind: 'float64', length: values.length, nulls, values };
}

export function wideVector(values: readonly bigint[], nulls: Nulls = null): WideVector {
  return { kind: 'wide', length: values.length, nulls, values };
}

export function bytesVector(data: Uint8Array, starts: Int32Array, ends: Int32Array, nulls: Nulls = null): BytesVector {
  return { kind: 'bytes', length: starts.length, nulls, data, starts, ends };
}

export function dictionaryVector(codes: Int32Array, dictionary: BytesVector, nulls: Nulls = null): DictionaryVector {
  return { kind: 'dictionary', length: codes.length, nulls, codes, dictionary };
}

export function listVector(elements: Vector, starts: Int32Array, ends: Int32Array, nulls: Nulls = null): ListVector {
  return { kind: 'list', length: starts.length, nulls, elements, starts, ends };
}

export function structVector(length: number, fields: readonly Vector[], nulls: Nulls = null): StructVector {
  return { kind: 'struct', length, nulls, fields };
}

export function storageOf(type: DataType): Storage {
  switch (type.kind) {
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'date':
    case 'year_month_interval':
      return 'int32';
    case 'bigint':
    case 'decimal':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'day_time_interval':
      return 'int64';
    case 'float':
    case 'double':
      return 'float64';
    case 'string':
    case 'binary':
      return 'bytes';
    case 'array':
    case 'map':
      return 'list';
    case 'struct':
    case 'interval':
      return 'struct';
  }
}

export function mayBeWide(type: DataType): boolean {
  return type.kind === 'decimal' && type.precision > 18;
}

export function entryType(map: MapType): StructType {
  return structType([field('key', map.key, false), field('value', map.value, map.valueContainsNull)]);
}

/** The types of the vectors inside a vector of `type`: a list's elements, or a struct's fields. */
export function storedTypes(type: DataType): readonly DataType[] {
  if (type.kind === 'array') return [type.element];
  if (type.kind === 'map') return [entryType(type)];
  if (type.kind === 'interval') return [INT, INT, BIGINT];
  return type.kind === 'struct' ? type.fields.map((each) => each.type) : [];
}

/** Narrows a vector whose layout follows from its SQL type. */
export function expectLayout<K extends Vector['kind']>(vector: Vector, ...kinds: K[]): Extract<Vector, { kind: K }> {
  if (!kinds.some((kind) => kind === vector.kind)) throw internalError(`Expected ${kinds}, found ${vector.kind}.`);
  return vector as Extract<Vector, { kind: K }>;
}

/** The same memory as 32-bit words, low word first: hashing and copying through it creates no `bigint`. */
export function wordsOf(values: BigInt64Array | Float64Array): Int32Array {
  return new Int32Array(values.buffer, values.byteOffset, values.length * 2);
}
