// What a pattern has read from a text, and the date and time that it adds up to.
import { civilFromDays, daysFromCivil, isLeapYear, validDate, weekdayOf } from '../calendar.js';
import { validClock } from '../micros.js';
import type { TimeZone } from '../zone.js';

export type FieldName =
  | 'era'
  | 'year'
  | 'month'
  | 'day'
  | 'dayOfYear'
  | 'weekday'
  | 'half'
  | 'hour'
  | 'hourOfHalf'
  | 'minute'
  | 'second'
  | 'micro';

export type ParsedFields = Record<FieldName, number | undefined> & { zone: TimeZone | undefined };

export function noFields(): ParsedFields {
  return {
    era: undefined,
    year: undefined,
    month: undefined,
    day: undefined,
    dayOfYear: undefined,
    weekday: undefined,
    half: undefined,
    hour: undefined,
    hourOfHalf: undefined,
    minute: undefined,
    second: undefined,
    micro: undefined,
    zone: undefined,
  };
}

export function agrees(parsed: number | undefined, actual: number): boolean {
  return parsed === undefined || parsed === actual;
}

/** The day number, with what is missing taken from 1970-01-01. Undefined when fields disagree or name no date. */
export function resolveDate(fields: ParsedFields): number | undefined {
  const { era, year: written = 1970, month, day, dayOfYear, weekday } = fields;
  if (era !== undefined && written < 1) return undefined;
  const year = era === 0 ? 1 - written : written;
  if (dayOfYear === undefined) {
    const days = validDate(year, month ?? 1, day ?? 1);
    return days === undefined || day === undefined || agrees(weekday, weekdayOf(days)) ? days : undefined;
  }
  if (dayOfYear > 365 && !isLeapYear(year)) return undefined;
  const date = civilFromDays(daysFromCivil(year, 1, 1) + dayOfYear - 1);
  return agrees(month, date.month) && agrees(day, date.day) ? validDate(year, date.month, date.day) : undefined;
}

export function resolveWallClock(fields: ParsedFields): bigint | undefined {
  const { half, hourOfHalf, minute = 0, second = 0, micro = 0 } = fields;
  const hour = fields.hour ?? (hourOfHalf ?? 0) + 12 * (half ?? 0);
  const days = resolveDate(fields);
  if (days === undefined || !agrees(half, Number(hour >= 12)) || !agrees(hourOfHalf, hour % 12)) return undefined;
  return validClock(days, hour, minute, second, micro);
}
