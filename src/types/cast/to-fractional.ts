import { type DecimalType, isAnsiInterval, isIntegral, MAX_PRECISION } from '../data-type.js';
import {
  decimalHolds,
  decimalToDouble,
  digitCount,
  doubleToDecimal,
  fitsPrecision,
  parseDecimal,
  pow10,
  rescale,
  roundClearOfTies,
} from '../decimal.js';
import { UNIT_SIZE } from '../interval/units.js';
import { bigintToDouble } from '../long.js';
import { trimBlanks } from '../trim.js';
import type { Value } from '../value.js';
import { type CastRequest, rejecter, type TypedConverter, withoutLegacy } from './failures.js';
import { parseDouble } from './parse-scalars.js';

const OUT_OF_RANGE = 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION';
/** The bits of a BIGINT that a double may have no room for. */
const LOW_BITS = 0x7ffn;

export function toDouble(request: CastRequest): ((value: never) => number | null) | undefined {
  const { from } = request;
  switch (from.kind) {
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'float':
    case 'double':
      return (value: number) => value;
    case 'boolean':
      return Number;
    case 'bigint':
      return bigintToDouble;
    case 'decimal': {
      const { scale } = from;
      return (unscaled: bigint) => decimalToDouble(unscaled, scale);
    }
    case 'timestamp':
      return (micros: bigint) => Number(micros) / 1e6;
    case 'string': {
      const invalid = rejecter('CAST_INVALID_INPUT', request);
      return (text: string) => parseDouble(text) ?? invalid(text);
    }
    default:
      return undefined;
  }
}

export function toFloat(request: CastRequest): TypedConverter | undefined {
  if (request.from.kind === 'bigint') return longToFloat;
  const convert = toDouble(request);
  if (!convert) return undefined;
  return (value) => {
    const double = convert(value);
    return double === null ? null : Math.fround(double);
  };
}

/** Rounding to a double first could make a tie that was none, so the bits it would drop are folded into one it keeps. */
function longToFloat(value: bigint): number {
  const double = Number(value);
  if (Number.isSafeInteger(double) || (value & LOW_BITS) === 0n) return Math.fround(double);
  return Math.fround(Number((value & ~LOW_BITS) | (LOW_BITS + 1n)));
}

export function toDecimal(request: CastRequest, to: DecimalType): TypedConverter | undefined {
  const { from } = request;
  const outOfRange = rejecter(OUT_OF_RANGE, isAnsiInterval(from) ? withoutLegacy(request) : request);
  const fit = (unscaled: bigint, scale: number, source: Value): Value => {
    const result = rescale(unscaled, scale, to.scale);
    return fitsPrecision(result, to.precision) ? result : outOfRange(source);
  };
  const fitDouble = (value: number, source: Value): Value => {
    const rounded = roundClearOfTies(value, to.scale);
    if (!Number.isNaN(rounded)) return fit(BigInt(rounded), to.scale, source);
    const decimal = doubleToDecimal(value);
    return decimal ? fit(decimal.unscaled, decimal.scale, source) : null;
  };

  if (from.kind === 'decimal' || from.kind === 'bigint') {
    const scale = from.kind === 'decimal' ? from.scale : 0;
    if (!decimalHolds(to, from)) return (value: bigint) => fit(value, scale, value);
    const factor = pow10(to.scale - scale);
    return factor === 1n ? (value: bigint) => value : (value: bigint) => value * factor;
  }
  if (isIntegral(from) && decimalHolds(to, from)) {
    const factor = pow10(to.scale);
    return (value: number) => BigInt(value) * factor;
  }
  switch (from.kind) {
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
      return (value: number | boolean) => fit(BigInt(value), 0, value);
    case 'float':
    case 'double':
      return (value: number) => fitDouble(value, value);
    case 'timestamp':
      return (micros: bigint) => fit(micros, 6, micros);
    case 'year_month_interval':
    case 'day_time_interval':
      if (from.end === 'second') return (micros: bigint) => fit(micros, 6, micros);
      return (value: number | bigint) => fit(BigInt(value) / UNIT_SIZE[from.end], 0, value);
    case 'string': {
      const invalid = rejecter('CAST_INVALID_INPUT', request);
      const tooLong = rejecter('NUMERIC_OUT_OF_SUPPORTED_RANGE', request);
      return (text: string) => {
        const decimal = parseDecimal(trimBlanks(text));
        if (!decimal) return invalid(text);
        const { unscaled, scale } = decimal;
        const mayBeTooLong = text.length - scale > MAX_PRECISION;
        return mayBeTooLong && digitCount(unscaled) - scale > MAX_PRECISION
          ? tooLong(text)
          : fit(unscaled, scale, text);
      };
    }
    default:
      return undefined;
  }
}
