// From stored values to a SQL type. A conversion runs once on a dictionary, or on the values that are read of a page.

import { bigintVector, constantVector } from '../../../columnar/builder.js';
import { asBuffer } from '../../../columnar/bytes.js';
import {
  type BytesVector,
  expectLayout,
  float64Vector,
  int32Vector,
  int64Vector,
  type Vector,
  wordsOf,
} from '../../../columnar/vector.js';
import { scratchInt64 } from '../../../memory/scratch.js';
import { type DataType, type DecimalType, isTimestamp, VOID } from '../../../types/data-type.js';
import { midnightOf } from '../../../types/datetime/micros.js';
import { divideFloor, fitsPrecision, pow10 } from '../../../types/decimal.js';
import type { Leaf } from '../file-schema.js';
import { type CalendarMode, rebaseDays, rebaseMicros } from './old-calendar.js';

/** How to take dates and timestamps from before the Gregorian calendar. INT96 has a rule of its own. */
export interface OldCalendar {
  readonly datetime: CalendarMode;
  readonly int96: CalendarMode;
  /** The writer's time zone, or empty for this machine's. */
  readonly zone: string;
}

export interface LeafReading {
  readonly leaf: Leaf;
  readonly type: DataType;
  readonly oldCalendar: OldCalendar;
}

/** Takes and returns vectors without NULLs. */
export type Conversion = (stored: Vector) => Vector;

const JULIAN_DAY_OF_EPOCH = 2_440_588;
const INTEGER_DIGITS = { INT32: 10, INT64: 20 } as const;

const unchanged: Conversion = (stored) => stored;
const int32s = (stored: Vector): Int32Array => expectLayout(stored, 'int32').values;
const int64s = (stored: Vector): BigInt64Array => expectLayout(stored, 'int64').values;

function widenInt32(stored: Vector, signed: boolean): Vector {
  const values = int32s(stored);
  const wide = scratchInt64(values.length);
  const words = wordsOf(wide);
  const signMask = signed ? -1 : 0;
  for (let i = 0; i < values.length; i++) {
    words[2 * i] = values[i];
    words[2 * i + 1] = (values[i] >> 31) & signMask;
  }
  return int64Vector(wide);
}

function wideBigEndian({ data, starts, ends }: BytesVector): Vector {
  const buffer = asBuffer(data);
  const read = (start: number, row: number): bigint =>
    BigInt.asIntN((ends[row] - start) * 8, BigInt(`0x0${buffer.toString('hex', start, ends[row])}`));
  return bigintVector(Array.from(starts, read), null);
}

/** Big-endian two's complement of any length. */
function bigEndianIntegers(stored: Vector): Vector {
  const bytes = expectLayout(stored, 'bytes');
  const { data, starts, ends, length } = bytes;
  const values = new BigInt64Array(length);
  const words = wordsOf(values);
  for (let row = 0; row < length; row++) {
    const sign = ends[row] > starts[row] ? (data[starts[row]] << 24) >> 31 : 0;
    let low = sign;
    let high = sign;
    for (let at = starts[row]; at < ends[row]; at++) {
      if (high >> 23 !== sign) return wideBigEndian(bytes);
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | data[at];
    }
    words[2 * row] = low;
    words[2 * row + 1] = high;
  }
  return int64Vector(values);
}

function unscaledConversion({ physical, annotation }: Leaf): Conversion | undefined {
  const signed = annotation.kind !== 'integer' || annotation.signed;
  if (physical === 'INT32') return (stored) => widenInt32(stored, signed);
  if (physical === 'BYTE_ARRAY' || physical === 'FIXED_LEN_BYTE_ARRAY') return bigEndianIntegers;
  if (physical !== 'INT64') return undefined;
  const unsigned = (value: bigint): bigint => BigInt.asUintN(64, value);
  return signed ? unchanged : (stored) => bigintVector(Array.from(int64s(stored), unsigned), null);
}

/** Spark reads a decimal, or a plain integer, as any decimal type that has room on both sides of the point. */
function decimalConversion(leaf: Leaf, type: DecimalType): Conversion | undefined {
  const { annotation, physical } = leaf;
  const isInteger = annotation.kind === 'none' || annotation.kind === 'integer';
  const digits = isInteger && (physical === 'INT32' || physical === 'INT64') ? INTEGER_DIGITS[physical] : Infinity;
  const { precision, scale } = annotation.kind === 'decimal' ? annotation : { precision: digits, scale: 0 };
  const unscaled = unscaledConversion(leaf);
  if (!unscaled || type.scale < scale || type.precision - type.scale < precision - scale) return undefined;
  if (type.scale === scale) return unscaled;
  const factor = pow10(type.scale - scale);
  const rescale = (value: bigint): bigint => {
    if (!fitsPrecision(value, precision)) throw new Error(`${leaf.path} holds a value beyond its precision`);
    return value * factor;
  };
  return (stored) => bigintVector(Array.from(expectLayout(unscaled(stored), 'int64', 'wide').values, rescale), null);
}

/** Nanoseconds of the day, and then the Julian day. */
function int96Micros(stored: Vector): BigInt64Array {
  const { data, starts, length } = expectLayout(stored, 'bytes');
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const micros = new BigInt64Array(length);
  for (let row = 0; row < length; row++) {
    const days = view.getInt32(starts[row] + 8, true) - JULIAN_DAY_OF_EPOCH;
    micros[row] = midnightOf(days) + view.getBigInt64(starts[row], true) / 1000n;
  }
  return micros;
}

function millisToMicros(millis: bigint): bigint {
  const micros = millis * 1000n;
  if (BigInt.asIntN(64, micros) !== micros) throw new Error('a timestamp is out of range');
  return micros;
}

function timestampConversion({ leaf, type, oldCalendar }: LeafReading): Conversion | undefined {
  const { physical, annotation } = leaf;
  const { zone } = oldCalendar;
  if (physical === 'INT96') return (stored) => int64Vector(rebaseMicros(int96Micros(stored), oldCalendar.int96, zone));
  if (physical === 'INT32' && annotation.kind === 'date' && type.kind === 'timestamp_ntz') {
    return (stored) => int64Vector(BigInt64Array.from(rebaseDays(int32s(stored), oldCalendar.datetime), midnightOf));
  }
  if (physical !== 'INT64' || annotation.kind !== 'timestamp') return undefined;
  const mode = type.kind === 'timestamp' ? oldCalendar.datetime : 'CORRECTED';
  const toMicros = annotation.unit === 'millis' ? millisToMicros : (nanos: bigint) => divideFloor(nanos, 1000n);
  return (stored) =>
    int64Vector(rebaseMicros(annotation.unit === 'micros' ? int64s(stored) : int64s(stored).map(toMicros), mode, zone));
}

function int32Conversion({ leaf: { annotation }, type, oldCalendar }: LeafReading): Conversion | undefined {
  const signed = annotation.kind !== 'integer' || annotation.signed;
  switch (type.kind) {
    case 'int':
    case 'year_month_interval':
      return unchanged;
    case 'tinyint':
    case 'smallint': {
      const shift = type.kind === 'tinyint' ? 24 : 16;
      return (stored) => int32Vector(int32s(stored).map((value) => (value << shift) >> shift));
    }
    case 'date':
      return (stored) => int32Vector(rebaseDays(int32s(stored), oldCalendar.datetime));
    case 'bigint':
      return (stored) => widenInt32(stored, signed);
    case 'double':
      return (stored) => float64Vector(new Float64Array(signed ? int32s(stored) : new Uint32Array(int32s(stored))));
    default:
      return undefined;
  }
}

/** Undefined when the leaf cannot be read as the type. */
export function converterFor(reading: LeafReading): Conversion | undefined {
  const { leaf, type } = reading;
  if (type.kind === 'void') return (stored) => constantVector(VOID, null, stored.length);
  if (type.kind === 'decimal') return decimalConversion(leaf, type);
  if (isTimestamp(type)) return timestampConversion(reading);
  // Unscaled digits taken for a whole number would be a wrong answer.
  if (leaf.annotation.kind === 'decimal' && leaf.annotation.scale !== 0 && type.kind !== 'binary') return undefined;
  const unchangedFor = (...kinds: DataType['kind'][]): Conversion | undefined =>
    kinds.includes(type.kind) ? unchanged : undefined;
  switch (leaf.physical) {
    case 'BOOLEAN':
      return unchangedFor('boolean');
    case 'INT32':
      return int32Conversion(reading);
    case 'INT64':
      return unchangedFor('bigint', 'day_time_interval');
    case 'FLOAT':
      return unchangedFor('float', 'double');
    case 'DOUBLE':
      return unchangedFor('double');
    case 'BYTE_ARRAY':
    case 'FIXED_LEN_BYTE_ARRAY':
      return unchangedFor('string', 'binary');
    case 'INT96':
      return undefined;
  }
}
