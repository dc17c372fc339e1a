// Dates and timestamps as CAST writes them.
import { civilFromDays } from './calendar.js';
import { readClock } from './micros.js';
import { type TimeZone, toWallClock } from './zone.js';

export function zeroPad(value: number | bigint, width: number): string {
  return String(value).padStart(width, '0');
}

/** A year has a sign when it is negative or does not fit in `width` digits. */
export function formatYear(year: number, width: number): string {
  const digits = zeroPad(Math.abs(year), width);
  if (year < 0) return `-${digits}`;
  return digits.length > width ? `+${digits}` : digits;
}

/** `.25` for a quarter of a second, and nothing for none. */
export function formatFraction(micros: number | bigint): string {
  return micros ? `.${zeroPad(micros, 6).replace(/0+$/, '')}` : '';
}

export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  return `${formatYear(year, 4)}-${zeroPad(month, 2)}-${zeroPad(day, 2)}`;
}

export function formatTimestampNtz(wall: bigint): string {
  const { days, hour, minute, second, micro } = readClock(wall);
  return `${formatDate(days)} ${zeroPad(hour, 2)}:${zeroPad(minute, 2)}:${zeroPad(second, 2)}${formatFraction(micro)}`;
}

export function formatTimestamp(instant: bigint, zone: TimeZone): string {
  return formatTimestampNtz(toWallClock(instant, zone));
}
