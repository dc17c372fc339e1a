// Moving and measuring timestamps. Months and days follow the calendar of the zone; microseconds are elapsed time.
// For a timestamp with no zone, pass UTC.
import { addMonths, civilFromDays } from './calendar.js';
import { checkedTimestamp, floorDays, MICROS_PER_DAY, midnightOf } from './micros.js';
import { type TimeZone, toInstant, toWallClock } from './zone.js';

export function shiftTimestamp(instant: bigint, months: number, days: number, micros: bigint, zone: TimeZone): bigint {
  if (months === 0 && days === 0) return checkedTimestamp(instant + micros);
  const wall = toWallClock(instant, zone);
  const date = floorDays(wall);
  const moved = wall + midnightOf((months === 0 ? date : addMonths(date, months)) - date + days);
  return checkedTimestamp(toInstant(moved, zone, instant) + micros);
}

/** The whole days of a day-time interval are calendar days, so 24 hours later is the same time on the next day. */
export function addDayTime(instant: bigint, micros: bigint, zone: TimeZone): bigint {
  if (zone.fixedMicros !== undefined) return checkedTimestamp(instant + micros);
  return shiftTimestamp(instant, 0, Number(micros / MICROS_PER_DAY), micros % MICROS_PER_DAY, zone);
}

/** Complete months from one date to another, counted towards zero. */
export function monthsFromDate(start: number, end: number): number {
  const ordinal = (days: number): number => {
    const { year, month, day } = civilFromDays(days);
    return (year * 12 + month) * 32 + day;
  };
  return ((ordinal(end) - ordinal(start)) / 32) | 0;
}

/** Complete months from one wall clock to another. */
export function monthsFromWallClock(start: bigint, end: bigint): number {
  const startDate = floorDays(start);
  return monthsFromDate(startDate, startDate + Number((end - start) / MICROS_PER_DAY));
}
