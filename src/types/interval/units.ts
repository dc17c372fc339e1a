import type { DayTimeIntervalType, DayTimeUnit, YearMonthIntervalType, YearMonthUnit } from '../data-type.js';
import { MICROS_PER } from '../datetime/micros.js';
import { fitsLong } from '../long.js';

export type IntervalUnit = YearMonthUnit | DayTimeUnit | 'week' | 'millisecond' | 'microsecond';
export type AnsiIntervalType = YearMonthIntervalType | DayTimeIntervalType;
export type FieldUnit = YearMonthUnit | DayTimeUnit;

export const YEAR_MONTH_UNITS: readonly YearMonthUnit[] = ['year', 'month'];
export const DAY_TIME_UNITS: readonly DayTimeUnit[] = ['day', 'hour', 'minute', 'second'];

/** Each unit in what its kind of interval counts: months or microseconds. */
export const UNIT_SIZE: Readonly<Record<IntervalUnit, bigint>> = { year: 12n, month: 1n, ...MICROS_PER };

/** The fields of a type, largest first. */
export function fieldsOf({ start, end }: AnsiIntervalType): readonly FieldUnit[] {
  const units = [...YEAR_MONTH_UNITS, ...DAY_TIME_UNITS];
  return units.slice(units.indexOf(start), units.indexOf(end) + 1);
}

/** The narrowest type with all these fields. Undefined when they mix months with days. */
export function typeSpanning(units: readonly IntervalUnit[]): AnsiIntervalType | undefined {
  const long = YEAR_MONTH_UNITS.filter((unit) => units.includes(unit));
  const short = DAY_TIME_UNITS.filter((unit) => units.includes(unit));
  if (long.length > 0 === short.length > 0) return undefined;
  if (long.length > 0) return { kind: 'year_month_interval', start: long[0], end: long[long.length - 1] };
  return { kind: 'day_time_interval', start: short[0], end: short[short.length - 1] };
}

/** A count of months or microseconds, less whatever is finer than the type's last field. */
export function toWholeFields(count: bigint, { end }: AnsiIntervalType): bigint {
  return end === 'second' ? count : count - (count % UNIT_SIZE[end]);
}

export function fitsInt(value: bigint): boolean {
  return BigInt.asIntN(32, value) === value;
}

/** A count of months or microseconds as a value of `type`, if it is in range. */
export function intervalValue(count: bigint, type: AnsiIntervalType): number | bigint | undefined {
  if (type.kind === 'day_time_interval') return fitsLong(count) ? count : undefined;
  return fitsInt(count) ? Number(count) : undefined;
}
