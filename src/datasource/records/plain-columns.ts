// Reads a column of plainly spelled numbers or ISO dates straight from bytes. Other spellings are left to the caller.

import { vectorFrom } from '../../columnar/builder.js';
import { scatter } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { otherRows } from '../../columnar/selection.js';
import {
  type BytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Vector,
  wordsOf,
} from '../../columnar/vector.js';
import { arenaModule } from '../../memory/kernels.js';
import { scratchFloat64, scratchInt32, scratchInt64 } from '../../memory/scratch.js';
import { INTEGRAL_BITS } from '../../types/cast/to-integral.js';
import type { DataType } from '../../types/data-type.js';
import { validDate } from '../../types/datetime/calendar.js';
import type { Value } from '../../types/value.js';
import { NUMERALS_WASM } from './numerals-wasm.js';

export interface PlainColumn {
  readonly vector: Vector;
  /** The rows that are neither NULL nor plain, in ascending order. Their slots are arbitrary. */
  readonly others: readonly number[];
}

const [PLUS, MINUS, POINT, ZERO] = Buffer.from('+-.0');
/** Every integer of this many digits is exact in a double. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Float64Array.from({ length: EXACT_DIGITS + 1 }, (_, exponent) => Number(`1e${exponent}`));
const LOW_DIGITS = 9;
const NO_POINT = -1;

interface Numerals {
  /** The digits without their point, or NaN for a row that is not a plain number. */
  readonly digits: Float64Array;
  readonly scales: Int32Array;
}

const scannerFor = arenaModule<{
  scan(data: number, starts: number, ends: number, count: number, digits: number, scales: number): void;
}>(NUMERALS_WASM);

function numeralsOf(texts: BytesVector): Numerals {
  const { data, starts, ends, length } = texts;
  const [digits, scales] = [scratchFloat64(length), scratchInt32(length)];
  const scanner = scannerFor(length, data, starts, ends, digits, scales);
  if (scanner)
    scanner.scan(data.byteOffset, starts.byteOffset, ends.byteOffset, length, digits.byteOffset, scales.byteOffset);
  else scanNumerals(texts, digits, scales);
  return { digits, scales };
}

function scanNumerals({ data, starts, ends, length }: BytesVector, digits: Float64Array, scales: Int32Array): void {
  for (let row = 0; row < length; row++) {
    const end = ends[row];
    const sign = data[starts[row]];
    const first = starts[row] + (sign === MINUS || sign === PLUS ? 1 : 0);
    // The last digits are gathered apart from the first, so that both stay 32-bit integers.
    let high = 0;
    let low = 0;
    let lowCount = 0;
    let scale = NO_POINT;
    let at = first;
    for (const lowStart = end - LOW_DIGITS; at < end; at++) {
      const digit = data[at] - ZERO;
      if (digit >>> 0 > 9) {
        if (data[at] !== POINT || scale !== NO_POINT) break;
        scale = end - at - 1;
      } else if (at < lowStart) high = (Math.imul(high, 10) + digit) | 0;
      else {
        low = (Math.imul(low, 10) + digit) | 0;
        lowCount++;
      }
    }
    const count = end - first - (scale === NO_POINT ? 0 : 1);
    const value = high * POWERS_OF_TEN[lowCount] + low;
    digits[row] = at < end || count <= 0 || count > EXACT_DIGITS ? Number.NaN : sign === MINUS ? -value : value;
    scales[row] = scale;
  }
}

function int32Column(texts: BytesVector, bits: number): PlainColumn {
  const { digits, scales } = numeralsOf(texts);
  const values = scratchInt32(texts.length).fill(0);
  const others: number[] = [];
  const limit = 2 ** (bits - 1);
  for (let row = 0; row < values.length; row++) {
    if (scales[row] === NO_POINT && digits[row] >= -limit && digits[row] < limit) values[row] = digits[row];
    else if (!texts.nulls?.[row]) others.push(row);
  }
  return { vector: int32Vector(values, texts.nulls), others };
}

/** For BIGINT, `scale` is NO_POINT. */
function int64Column(texts: BytesVector, precision: number, scale: number): PlainColumn {
  const { digits, scales } = numeralsOf(texts);
  const values = scratchInt64(texts.length);
  const words = wordsOf(values).fill(0);
  const others: number[] = [];
  const limit = POWERS_OF_TEN[Math.min(precision, EXACT_DIGITS)];
  for (let row = 0; row < values.length; row++) {
    const shift = Math.max(scale, 0) - Math.max(scales[row], 0);
    const unscaled = scales[row] <= scale && shift <= EXACT_DIGITS ? digits[row] * POWERS_OF_TEN[shift] : limit;
    if (Math.abs(unscaled) < limit) {
      words[2 * row] = unscaled;
      words[2 * row + 1] = Math.floor(unscaled / 2 ** 32);
    } else if (!texts.nulls?.[row]) others.push(row);
  }
  return { vector: int64Vector(values, texts.nulls), others };
}

function floatingColumn(texts: BytesVector, isSingle: boolean): PlainColumn {
  const { digits: values, scales } = numeralsOf(texts);
  const others: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) {
      if (!texts.nulls?.[row]) others.push(row);
      continue;
    }
    // One division of two exact doubles is correctly rounded.
    const value = values[row] / POWERS_OF_TEN[Math.max(scales[row], 0)];
    values[row] = isSingle ? Math.fround(value) : value;
  }
  return { vector: float64Vector(values, texts.nulls), others };
}

/** Far below zero unless both bytes are digits. */
function twoDigits(data: Uint8Array, at: number): number {
  const tens = data[at] - ZERO;
  const ones = data[at + 1] - ZERO;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : -100_000;
}

export function isoDate(data: Uint8Array, at: number, end: number): number | undefined {
  if (end - at !== 'yyyy-MM-dd'.length) return undefined;
  const year = twoDigits(data, at) * 100 + twoDigits(data, at + 2);
  if (year < 0 || data[at + 4] !== MINUS || data[at + 7] !== MINUS) return undefined;
  return validDate(year, twoDigits(data, at + 5), twoDigits(data, at + 8));
}

function dateColumn({ data, starts, ends, nulls, length }: BytesVector): PlainColumn {
  const values = scratchInt32(length).fill(0);
  const others: number[] = [];
  for (let row = 0; row < length; row++) {
    const days = isoDate(data, starts[row], ends[row]);
    if (days !== undefined) values[row] = days;
    else if (!nulls?.[row]) others.push(row);
  }
  return { vector: int32Vector(values, nulls), others };
}

/** Undefined for a type that has no plain spelling. */
export function plainColumn(texts: BytesVector, type: DataType): PlainColumn | undefined {
  switch (type.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
      return int32Column(texts, INTEGRAL_BITS[type.kind]);
    case 'bigint':
      return int64Column(texts, EXACT_DIGITS, NO_POINT);
    case 'decimal':
      return int64Column(texts, type.precision, type.scale);
    case 'float':
    case 'double':
      return floatingColumn(texts, type.kind === 'float');
    case 'date':
      return dateColumn(texts);
    case 'string':
    case 'binary':
      return { vector: texts, others: [] };
    default:
      return undefined;
  }
}

/** `vector` with `values` at the ascending `rows`. */
export function withValuesAt(
  vector: Vector,
  type: DataType,
  rows: readonly number[],
  values: readonly Value[],
): Vector {
  if (rows.length === 0) return vector;
  const replaced = Int32Array.from(rows);
  const kept = otherRows(replaced, vector.length);
  const pieces = [
    { rows: kept, vector: gather(vector, kept) },
    { rows: replaced, vector: vectorFrom(type, values) },
  ];
  return scatter(pieces, vector.length);
}
