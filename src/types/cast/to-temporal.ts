import { SparkError } from '../../common/errors.js';
import { isAnsiInterval, isIntegral } from '../data-type.js';
import { floorDays, MICROS_PER_SECOND, midnightOf } from '../datetime/micros.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../datetime/parse.js';
import { dateAt, sessionZone, startOfDay, toInstant, toWallClock } from '../datetime/zone.js';
import { divideHalfUp, pow10 } from '../decimal.js';
import { intervalParser } from '../interval/parse.js';
import { type AnsiIntervalType, intervalValue, toWholeFields, UNIT_SIZE } from '../interval/units.js';
import { fitsLong } from '../long.js';
import { type CastRequest, rejecter, type TypedConverter, withoutLegacy } from './failures.js';
import { clampToLong, doubleToLong } from './to-integral.js';

export function toDate(request: CastRequest): TypedConverter | undefined {
  const { from, settings } = request;
  if (from.kind === 'timestamp_ntz') return floorDays;
  if (from.kind === 'timestamp') {
    const zone = sessionZone(settings);
    return (instant: bigint) => dateAt(instant, zone);
  }
  const invalid = rejecter('CAST_INVALID_INPUT', request);
  return from.kind === 'string' ? (text: string) => parseDate(text) ?? invalid(text) : undefined;
}

export function toTimestampNtz(request: CastRequest): TypedConverter | undefined {
  const { from, settings } = request;
  if (from.kind === 'date') return fromDate(request, midnightOf);
  if (from.kind === 'timestamp') {
    const zone = sessionZone(settings);
    return (instant: bigint) => toWallClock(instant, zone);
  }
  const invalid = rejecter('CAST_INVALID_INPUT', request);
  return from.kind === 'string' ? (text: string) => parseTimestampNtz(text) ?? invalid(text) : undefined;
}

/** Dates reach further than timestamps do. */
function fromDate(request: CastRequest, midnight: (days: number) => bigint): TypedConverter {
  const overflow = rejecter('CAST_OVERFLOW', withoutLegacy(request));
  return (days: number) => {
    const micros = midnight(days);
    return fitsLong(micros) ? micros : overflow(days);
  };
}

/** A number counts seconds since the epoch. */
export function toTimestamp(request: CastRequest): TypedConverter | undefined {
  const { from, mode, settings } = request;
  const invalid = rejecter('CAST_INVALID_INPUT', request);
  if (isIntegral(from)) return (seconds: number | bigint) => clampToLong(BigInt(seconds) * MICROS_PER_SECOND);
  switch (from.kind) {
    case 'boolean':
      return BigInt;
    case 'decimal':
      return (seconds: bigint) => BigInt.asIntN(64, (seconds * MICROS_PER_SECOND) / pow10(from.scale));
    case 'float':
    case 'double': {
      const overflow = rejecter('CAST_OVERFLOW', request);
      return (seconds: number) => {
        if (!Number.isFinite(seconds)) return invalid(seconds);
        return mode === 'legacy' || Math.abs(seconds * 1e6) <= 2 ** 63
          ? doubleToLong(seconds * 1e6)
          : overflow(seconds);
      };
    }
    default: {
      const zone = sessionZone(settings);
      if (from.kind === 'date') return fromDate(request, (days) => startOfDay(days, zone));
      if (from.kind === 'timestamp_ntz') return (wall: bigint) => toInstant(wall, zone);
      return from.kind === 'string' ? (text: string) => parseTimestamp(text, zone) ?? invalid(text) : undefined;
    }
  }
}

/** A number counts the type's last field. A decimal keeps its fraction; an interval drops what is finer than that field. */
export function toAnsiInterval(request: CastRequest, to: AnsiIntervalType): TypedConverter | undefined {
  const { from, mode } = request;
  if (from.kind === 'string') {
    const parse = intervalParser(to);
    return (text: string) => {
      const value = parse(text);
      if (!(value instanceof SparkError)) return value;
      if (mode === 'try') return null;
      throw value;
    };
  }
  const overflow = rejecter('CAST_OVERFLOW', withoutLegacy(request));
  const unit = UNIT_SIZE[to.end];
  const counting =
    (count: (value: bigint) => bigint): TypedConverter =>
    (value: number | bigint) =>
      intervalValue(count(BigInt(value)), to) ?? overflow(value);
  if (isAnsiInterval(from)) return counting((value) => toWholeFields(value, to));
  if (from.kind === 'decimal') return counting((value) => divideHalfUp(value * unit, pow10(from.scale)));
  return isIntegral(from) ? counting((value) => value * unit) : undefined;
}
