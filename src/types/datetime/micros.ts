// Counts of microseconds: timestamps on a wall clock, and day-time intervals.
import { SparkError } from '../../common/errors.js';
import { divideFloor } from '../decimal.js';
import { bigintToDouble, fitsLong } from '../long.js';

export const SECONDS_PER_DAY = 86_400;
export const MICROS_PER_SECOND = 1_000_000n;
export const MICROS_PER_DAY = 86_400_000_000n;

/** Within about 140 years of the epoch, a double holds microseconds so finely that dividing it floors exactly. */
const EXACT_MICROS = 2 ** 52;

export const MICROS_PER = {
  week: 7n * MICROS_PER_DAY,
  day: MICROS_PER_DAY,
  hour: 3600n * MICROS_PER_SECOND,
  minute: 60n * MICROS_PER_SECOND,
  second: MICROS_PER_SECOND,
  millisecond: 1000n,
  microsecond: 1n,
} as const;

export interface ClockReading {
  readonly days: number;
  readonly hour: number;
  readonly minute: number;
  readonly second: number;
  readonly micro: number;
}

export function checkedTimestamp(micros: bigint): bigint {
  if (fitsLong(micros)) return micros;
  throw new SparkError('DATETIME_OVERFLOW', 'The result is outside the range of a timestamp.');
}

export function checkedDate(days: number): number {
  if (days === (days | 0)) return days;
  throw new SparkError('DATETIME_OVERFLOW', 'The result is outside the range of a date.');
}

export function floorSeconds(micros: bigint): number {
  const near = bigintToDouble(micros);
  return Math.abs(near) < EXACT_MICROS ? Math.floor(near / 1e6) : Number(divideFloor(micros, MICROS_PER_SECOND));
}

export function floorDays(micros: bigint): number {
  return Math.floor(floorSeconds(micros) / SECONDS_PER_DAY);
}

export function midnightOf(days: number): bigint {
  return BigInt(days) * MICROS_PER_DAY;
}

export function readClock(wall: bigint): ClockReading {
  const days = floorDays(wall);
  const microOfDay = bigintToDouble(wall - midnightOf(days));
  const seconds = (microOfDay / 1e6) | 0;
  const minutes = (seconds / 60) | 0;
  return {
    days,
    hour: (minutes / 60) | 0,
    minute: minutes % 60,
    second: seconds % 60,
    micro: microOfDay - seconds * 1e6,
  };
}

/** The wall clock at a time of day, or undefined when there is no such time. */
export function validClock(
  days: number,
  hour: number,
  minute: number,
  second: number,
  micro: number,
): bigint | undefined {
  if (!(hour >= 0 && hour < 24 && minute >= 0 && minute < 60 && second >= 0 && second < 60)) return undefined;
  return midnightOf(days) + BigInt((hour * 60 + minute) * 60 + second) * MICROS_PER_SECOND + BigInt(micro);
}

/** The microseconds in the digits after a point. Further digits are dropped. */
export function fractionToMicros(digits: string): number {
  return Number(digits.slice(0, 6).padEnd(6, '0'));
}
