// Spark 2 counted days in the Julian calendar up to 1582. Rebasing keeps the year, month and day that it meant.
import { TIME_ZONE } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { floorDays, MICROS_PER_SECOND, midnightOf } from '../../../types/datetime/micros.js';
import { sessionZone, type TimeZone, toInstant } from '../../../types/datetime/zone.js';

export const CALENDAR_MODES = ['CORRECTED', 'LEGACY', 'EXCEPTION'] as const;
export type CalendarMode = (typeof CALENDAR_MODES)[number];

/** 1582-10-15. */
const FIRST_GREGORIAN_DAY = -141_427;
/** 1900-01-01. Before it, Spark 2 also had other offsets for time zones. */
const FIRST_AGREED_MICROS = -2_208_988_800_000_000n;
/** March 1 of the year 0 in the Julian calendar. */
const JULIAN_MARCH_ZERO = -719_470;
const DAYS_IN_FOUR_YEARS = 1461;

function ambiguous(): SparkError {
  return new SparkError(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.READ_ANCIENT_DATETIME',
    'A Parquet file holds a date or timestamp that depends on the calendar. Set the rebase mode to LEGACY or CORRECTED.',
  );
}

function rebaseDay(day: number): number {
  if (day >= FIRST_GREGORIAN_DAY) return day;
  // With years that start in March, the calendars differ only by the leap days of the centuries.
  const year = Math.floor((4 * (day - JULIAN_MARCH_ZERO) + 3) / DAYS_IN_FOUR_YEARS);
  return day + 2 - Math.floor(year / 100) + Math.floor(year / 400);
}

export function rebaseDays(days: Int32Array, mode: CalendarMode): Int32Array {
  if (mode === 'CORRECTED' || days.every((day) => day >= FIRST_GREGORIAN_DAY)) return days;
  if (mode === 'EXCEPTION') throw ambiguous();
  return days.map(rebaseDay);
}

/** Before 1900, Spark 2 gave a zone the standard offset that it has today. */
function standardOffset(zone: TimeZone): bigint {
  const [winter, summer] = [0, 6].map((month) => zone.offsetAt(Date.UTC(2099, month) / 1000));
  return BigInt(Math.min(winter, summer)) * MICROS_PER_SECOND;
}

/** Keeps what a clock in the writer's zone showed. */
export function rebaseMicros(micros: BigInt64Array, mode: CalendarMode, zoneId: string): BigInt64Array {
  if (mode === 'CORRECTED' || micros.every((value) => value >= FIRST_AGREED_MICROS)) return micros;
  if (mode === 'EXCEPTION') throw ambiguous();
  const zone = sessionZone({ [TIME_ZONE.key]: zoneId });
  const offset = standardOffset(zone);
  return micros.map((value) => {
    if (value >= FIRST_AGREED_MICROS) return value;
    const day = floorDays(value + offset);
    return toInstant(value + offset + midnightOf(rebaseDay(day) - day), zone);
  });
}
