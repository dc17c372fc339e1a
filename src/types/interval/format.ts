import { typeSql } from '../data-type.js';
import { formatFraction, zeroPad } from '../datetime/format.js';
import { MICROS_PER, MICROS_PER_SECOND } from '../datetime/micros.js';
import type { CalendarInterval } from '../value.js';
import { type AnsiIntervalType, type FieldUnit, fieldsOf, toWholeFields, UNIT_SIZE } from './units.js';

/** What stands before each field when it is not the first. */
export const FIELD_SEPARATOR: Readonly<Record<FieldUnit, string>> = {
  year: '',
  month: '-',
  day: '',
  hour: ' ',
  minute: ':',
  second: ':',
};

/** The sign and the whole fields, and the microseconds or months left over. */
function formatFields(value: number | bigint, fields: readonly FieldUnit[]): readonly [string, bigint] {
  let rest = BigInt(value < 0 ? -value : value);
  let text = value < 0 ? '-' : '';
  for (const unit of fields) {
    const isTime = UNIT_SIZE[unit] >= MICROS_PER_SECOND && unit !== 'day';
    text += (unit === fields[0] ? '' : FIELD_SEPARATOR[unit]) + zeroPad(rest / UNIT_SIZE[unit], isTime ? 2 : 1);
    rest %= UNIT_SIZE[unit];
  }
  return [text, rest];
}

/** `INTERVAL '1 02:03' DAY TO MINUTE`. */
export function formatAnsiInterval(value: number | bigint, type: AnsiIntervalType): string {
  const [text, rest] = formatFields(value, fieldsOf(type));
  return typeSql(type).replace(' ', ` '${text}${type.end === 'second' ? formatFraction(rest) : ''}' `);
}

/** `1-2` or `1 02:03:04.000000000`, with every field whatever the type has. */
export function formatHiveInterval(value: number | bigint, type: AnsiIntervalType): string {
  const count = toWholeFields(BigInt(value), type);
  if (type.kind === 'year_month_interval') return formatFields(count, ['year', 'month'])[0];
  const [text, micros] = formatFields(count, ['day', 'hour', 'minute', 'second']);
  return `${text}.${zeroPad(micros, 6)}000`;
}

/** `1 years 2 months 3.5 seconds`. */
export function formatCalendarInterval([months, days, micros]: CalendarInterval): string {
  const amounts = {
    years: Math.trunc(months / 12),
    months: months % 12,
    days,
    hours: micros / MICROS_PER.hour,
    minutes: (micros % MICROS_PER.hour) / MICROS_PER.minute,
    seconds: Number(micros % MICROS_PER.minute) / 1e6,
  };
  const parts = Object.entries(amounts).flatMap(([unit, amount]) => (amount ? [`${amount} ${unit}`] : []));
  return parts.join(' ') || '0 seconds';
}
