// Prints a column of numbers or ISO dates straight to bytes, as plain-columns.ts reads one.
import { type BytesVector, bytesVector, type Vector, wordsOf } from '../../columnar/vector.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import { civilFromDays } from '../../types/datetime/calendar.js';

export interface PlainText {
  /** Its slots are arbitrary for the rows that are NULL or among `others`. */
  readonly texts: BytesVector;
  /** The rows that are neither NULL nor plain, in ascending order. */
  readonly others: readonly number[];
}

const [MINUS, POINT, ZERO] = Buffer.from('-.0');
/** Room for a sign, a point, and 16 digits or a fraction of `MAX_SCALE` with its leading zero. */
const SLOT_BYTES = 22;
const MAX_SCALE = 18;
/** Below this, two decimals that differ are never the same double. */
const EXACT_LIMIT = 1e15;
const BILLION = 1e9;

/** Numbers as their digits without a point, each with its scale. NaN marks one that is not plain. */
function printNumerals(digits: Float64Array, scales: Int8Array, { nulls, length }: Vector): PlainText {
  const data = new Uint8Array(length * SLOT_BYTES);
  const [starts, ends] = [new Int32Array(length), new Int32Array(length)];
  const others: number[] = [];
  for (let row = 0; row < length; row++) {
    const magnitude = Math.abs(digits[row]);
    if (!(magnitude < EXACT_LIMIT)) {
      if (!nulls?.[row]) others.push(row);
      continue;
    }
    // Written backwards, from two parts that each fit in 32 bits.
    let high = (magnitude / BILLION) | 0;
    let low = (magnitude - high * BILLION) | 0;
    let at = (row + 1) * SLOT_BYTES;
    ends[row] = at;
    const scale = scales[row];
    for (let place = 0; low > 0 || high > 0 || place <= scale; place++) {
      if (place === 9) {
        low = high;
        high = 0;
      }
      if (place === scale && scale > 0) data[--at] = POINT;
      const rest = (low / 10) | 0;
      data[--at] = ZERO + low - 10 * rest;
      low = rest;
    }
    if (digits[row] < 0) data[--at] = MINUS;
    starts[row] = at;
  }
  return { texts: bytesVector(data, starts, ends, nulls), others };
}

function int64Digits(values: BigInt64Array): Float64Array {
  const words = wordsOf(values);
  const digits = new Float64Array(values.length);
  for (let row = 0; row < digits.length; row++) digits[row] = words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0);
  return digits;
}

/** A double is plain if Java prints it without an exponent, and a decimal of up to six places reads back as it. */
function printDoubles(values: Float64Array, vector: Vector): PlainText {
  const digits = new Float64Array(values.length).fill(Number.NaN);
  const scales = new Int8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!(Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) && !Object.is(value, 0)) continue;
    for (let scale = 1, factor = 10; scale <= 6; scale++, factor *= 10) {
      const scaled = Math.round(value * factor);
      if (scaled / factor !== value) continue;
      digits[row] = scaled;
      scales[row] = scale;
      break;
    }
  }
  return printNumerals(digits, scales, vector);
}

function printDates(days: Int32Array, { nulls, length }: Vector): PlainText {
  const width = 'yyyy-MM-dd'.length;
  const data = new Uint8Array(length * width).fill(MINUS);
  const offsets = new Int32Array(length + 1);
  const others: number[] = [];
  const putTwoDigits = (at: number, value: number): void => {
    data[at] = ZERO + value / 10;
    data[at + 1] = ZERO + (value % 10);
  };
  for (let row = 0, at = 0; row < length; row++, at += width) {
    offsets[row + 1] = at + width;
    if (nulls?.[row]) continue;
    const { year, month, day } = civilFromDays(days[row]);
    // Before the Gregorian calendar began, the formatter and its settings decide.
    if (year < 1583 || year > 9999) others.push(row);
    putTwoDigits(at, (year / 100) | 0);
    putTwoDigits(at + 2, year % 100);
    putTwoDigits(at + 5, month);
    putTwoDigits(at + 8, day);
  }
  return { texts: bytesVector(data, offsets.subarray(0, length), offsets.subarray(1), nulls), others };
}

/** Undefined for a type that has no plain spelling. */
export function plainText(vector: Vector, type: DataType): PlainText | undefined {
  if (vector.kind === 'float64') return type.kind === 'double' ? printDoubles(vector.values, vector) : undefined;
  if (vector.kind === 'int32' && type.kind === 'date') return printDates(vector.values, vector);
  const scale = type.kind === 'decimal' ? type.scale : isIntegral(type) ? 0 : -1;
  if (scale < 0 || scale > MAX_SCALE || (vector.kind !== 'int32' && vector.kind !== 'int64')) return undefined;
  const digits = vector.kind === 'int32' ? new Float64Array(vector.values) : int64Digits(vector.values);
  // Java gives a decimal an exponent when six zeros would follow its point.
  const least = scale > 6 ? 10 ** (scale - 6) : 0;
  for (let row = 0; least > 0 && row < digits.length; row++)
    if (Math.abs(digits[row]) < least) digits[row] = Number.NaN;
  return printNumerals(digits, new Int8Array(vector.length).fill(scale), vector);
}
