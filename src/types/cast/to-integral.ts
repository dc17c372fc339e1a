import { type IntegralType, isAnsiInterval } from '../data-type.js';
import { MICROS_PER_SECOND } from '../datetime/micros.js';
import { divideFloor, pow10 } from '../decimal.js';
import { UNIT_SIZE } from '../interval/units.js';
import { bigintToDouble, fitsLong, MAX_LONG } from '../long.js';
import type { Value } from '../value.js';
import { type CastRequest, rejecter, type TypedConverter, withoutLegacy } from './failures.js';
import { integerDigits } from './parse-scalars.js';

export const INTEGRAL_BITS = { tinyint: 8, smallint: 16, int: 32, bigint: 64 } as const;

const MIN_LONG = -(2n ** 63n);

export function clampToLong(value: bigint): bigint {
  return value > MAX_LONG ? MAX_LONG : value < MIN_LONG ? MIN_LONG : value;
}

/** Java's `(long) value`: NaN is zero, and anything too large is the nearest bound. */
export function doubleToLong(value: number): bigint {
  if (Math.abs(value) < 2 ** 63) return BigInt(Math.trunc(value));
  return value > 0 ? MAX_LONG : value < 0 ? MIN_LONG : 0n;
}

/** Java's `(int) value`. */
export function doubleToInt(value: number): number {
  return Math.max(-(2 ** 31), Math.min(2 ** 31 - 1, value)) | 0;
}

export function toIntegral(request: CastRequest, to: IntegralType): TypedConverter | undefined {
  const { from, mode } = request;
  const bits = INTEGRAL_BITS[to.kind];
  const limit = 2 ** (bits - 1);
  const wraps = mode === 'legacy';
  const overflow = rejecter('CAST_OVERFLOW', request);
  const exact = (whole: bigint): Value | undefined => {
    if (bits === 64) return fitsLong(whole) ? whole : undefined;
    const value = bigintToDouble(whole);
    return value < limit && value >= -limit ? value | 0 : undefined;
  };
  const narrow = (whole: bigint): Value | undefined => exact(wraps ? BigInt.asIntN(bits, whole) : whole);

  if (isAnsiInterval(from)) {
    const reject = rejecter('CAST_OVERFLOW', withoutLegacy(request));
    return (value: number | bigint) => exact(BigInt(value) / UNIT_SIZE[from.end]) ?? reject(value);
  }
  switch (from.kind) {
    case 'boolean':
      return bits === 64 ? BigInt : Number;
    case 'tinyint':
    case 'smallint':
    case 'int': {
      if (bits === 64) return (value: number) => BigInt(value);
      const spare = 32 - bits;
      if (wraps) return (value: number) => (value << spare) >> spare;
      return (value: number) => ((value << spare) >> spare === value ? value : overflow(value));
    }
    case 'bigint':
      return (value: bigint) => narrow(value) ?? overflow(value);
    case 'float':
    case 'double':
      return fromFloating(bits, wraps, overflow);
    case 'decimal': {
      const unit = pow10(from.scale);
      return (value: bigint) => narrow(value / unit) ?? overflow(value);
    }
    case 'timestamp':
      return (micros: bigint) => exact(divideFloor(micros, MICROS_PER_SECOND)) ?? overflow(micros);
    case 'string':
      return fromString(bits, wraps, rejecter('CAST_INVALID_INPUT', request));
    default:
      return undefined;
  }
}

function fromFloating(bits: number, wraps: boolean, overflow: (value: Value) => null): TypedConverter {
  const limit = 2 ** (bits - 1);
  // Spark compares with the largest BIGINT as a double, which is 2^63 itself.
  if (bits === 64)
    return wraps ? doubleToLong : (value: number) => (Math.abs(value) <= limit ? doubleToLong(value) : overflow(value));
  const spare = 32 - bits;
  if (wraps) return (value: number) => (doubleToInt(value) << spare) >> spare;
  return (value: number) => (value < limit && value > -limit - 1 ? value | 0 : overflow(value));
}

function fromString(bits: number, allowFraction: boolean, invalid: (value: Value) => null): TypedConverter {
  if (bits === 64) {
    return (text: string) => {
      const digits = integerDigits(text, allowFraction);
      const value = digits === undefined ? undefined : BigInt(digits);
      return value !== undefined && fitsLong(value) ? value : invalid(text);
    };
  }
  const limit = 2 ** (bits - 1);
  return (text: string) => {
    const value = Number(integerDigits(text, allowFraction));
    return value < limit && value >= -limit ? value | 0 : invalid(text);
  };
}
