// The proleptic Gregorian calendar on day numbers, by the methods of Hinnant and of Neri and Schneider: years start
// in March, so that the leap day comes last, and repeat every 400.

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

export const DAYS_PER_ERA = 146_097;
const DAYS_PER_LEAP_CYCLE = 1461;
/** From 0000-03-01 to 1970-01-01. */
const EPOCH_SHIFT = 719_468;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export const MONTH_NAMES: readonly string[] =
  'January February March April May June July August September October November December'.split(' ');
export const WEEKDAY_NAMES: readonly string[] = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ');

export function floorMod(value: number, modulus: number): number {
  return ((value % modulus) + modulus) % modulus;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  return month === 2 && isLeapYear(year) ? 29 : MONTH_LENGTHS[month - 1];
}

/** The day number of a valid month and day. */
export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month > 2 ? year : year - 1;
  const era = Math.floor(marchYear / 400);
  const yearOfEra = marchYear - era * 400;
  const daysSinceMarch = (((153 * (month > 2 ? month - 3 : month + 9) + 2) / 5) | 0) + day - 1;
  const leapDays = (yearOfEra >> 2) - ((yearOfEra / 100) | 0);
  return era * DAYS_PER_ERA + yearOfEra * 365 + leapDays + daysSinceMarch - EPOCH_SHIFT;
}

/** The day number, or undefined when there is no such date or it is outside the range of DATE. */
export function validDate(year: number, month: number, day: number): number | undefined {
  if (!(month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month))) return undefined;
  const days = daysFromCivil(year, month, day);
  return days === (days | 0) ? days : undefined;
}

/** Small enough to inline, and then the result is never allocated. */
export function civilFromDays(days: number): CivilDate {
  // Counted in quarters of a day, an average century and an average year within it are whole numbers.
  const quarters = 4 * (days + EPOCH_SHIFT) + 3;
  const century = Math.floor(quarters / DAYS_PER_ERA);
  const quartersOfCentury = (quarters - century * DAYS_PER_ERA) | 3;
  const yearOfCentury = (quartersOfCentury / DAYS_PER_LEAP_CYCLE) | 0;
  const daysSinceMarch = (quartersOfCentury - yearOfCentury * DAYS_PER_LEAP_CYCLE) >> 2;
  // The month in fixed point, from 3 for March, with 16 bits of fraction: a day is 2141 / 65536 of a month.
  const months = 2141 * daysSinceMarch + 197_913;
  const wraps = months >> 16 > 12 ? 1 : 0;
  return {
    year: (century * 100 + yearOfCentury + wraps) | 0,
    month: (months >> 16) - 12 * wraps,
    day: (((months & 0xffff) / 2141) | 0) + 1,
  };
}

export function quarterOf(days: number): number {
  return ((civilFromDays(days).month + 2) / 3) | 0;
}

export function dayOfYear(days: number): number {
  return days - daysFromCivil(civilFromDays(days).year, 1, 1) + 1;
}

/** 0 for Monday to 6 for Sunday. */
export function weekdayOf(days: number): number {
  return floorMod(days + 3, 7);
}

/** An ISO week belongs to the year that holds its Thursday. */
export function isoWeekYear(days: number): number {
  return civilFromDays(days - weekdayOf(days) + 3).year;
}

export function isoWeek(days: number): number {
  return Math.ceil(dayOfYear(days - weekdayOf(days) + 3) / 7);
}

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(days: number, months: number): number {
  const date = civilFromDays(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(date.day, daysInMonth(year, month)));
}
