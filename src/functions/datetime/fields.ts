// The functions that read one field of a date or a timestamp.
import { DATE, INT, STRING } from '../../types/data-type.js';
import {
  civilFromDays,
  dayOfYear,
  isoWeek,
  MONTH_NAMES,
  quarterOf,
  WEEKDAY_NAMES,
  weekdayOf,
} from '../../types/datetime/calendar.js';
import { type ClockReading, readClock } from '../../types/datetime/micros.js';
import { toWallClock } from '../../types/datetime/zone.js';
import { defineFunction, scalar } from '../define.js';
import type { FunctionDefinition } from '../definition.js';
import { ANY_TIMESTAMP, asTimestamp, zoneFor } from './parameters.js';

/** A Thursday. */
const SAMPLE_DATE = "DATE '2024-02-29'";

export const yearOf = (days: number): number => civilFromDays(days).year;
export const monthOf = (days: number): number => civilFromDays(days).month;
export const dayOfMonth = (days: number): number => civilFromDays(days).day;
export const dayOfWeek = (days: number): number => weekdayOf(days + 1) + 1;

function dateField(
  name: string,
  doc: string,
  sample: number,
  kernel: (days: number) => number,
  aliases?: readonly string[],
): FunctionDefinition {
  const examples = [{ sql: `${name}(${SAMPLE_DATE})`, result: String(sample) }];
  return defineFunction({
    name,
    aliases,
    usage: `${name}(date)`,
    doc,
    examples,
    overloads: [scalar({ args: [DATE], returns: INT, kernel })],
  });
}

export const year = dateField('year', 'The year of a date.', 2024, yearOf);
export const quarter = dateField('quarter', 'The quarter of the year, from 1 to 4.', 1, quarterOf);
export const month = dateField('month', 'The month, from 1 to 12.', 2, monthOf);
export const day = dateField('day', 'The day of the month.', 29, dayOfMonth, ['dayofmonth']);
export const dayofyear = dateField('dayofyear', 'The day of the year, from 1.', 60, dayOfYear);
export const dayofweek = dateField(
  'dayofweek',
  'The day of the week, from 1 for Sunday to 7 for Saturday.',
  5,
  dayOfWeek,
);
export const weekday = dateField('weekday', 'The day of the week, from 0 for Monday to 6 for Sunday.', 3, weekdayOf);
export const weekofyear = dateField(
  'weekofyear',
  "The ISO week: weeks start on Monday, and week 1 holds the year's first Thursday.",
  9,
  isoWeek,
);

export const dayname = defineFunction({
  name: 'dayname',
  usage: 'dayname(date)',
  doc: 'The day of the week, in three English letters.',
  examples: [{ sql: `dayname(${SAMPLE_DATE})`, result: 'Thu' }],
  overloads: [scalar({ args: [DATE], returns: STRING, kernel: (days) => WEEKDAY_NAMES[weekdayOf(days)].slice(0, 3) })],
});

export const monthname = defineFunction({
  name: 'monthname',
  usage: 'monthname(date)',
  doc: 'The month, in three English letters.',
  examples: [{ sql: `monthname(${SAMPLE_DATE})`, result: 'Feb' }],
  overloads: [scalar({ args: [DATE], returns: STRING, kernel: (days) => MONTH_NAMES[monthOf(days) - 1].slice(0, 3) })],
});

function clockField(name: keyof ClockReading, sample: number): FunctionDefinition {
  return defineFunction({
    name,
    usage: `${name}(timestamp)`,
    doc: `The ${name} that a clock in the session's time zone shows, as a whole number.`,
    examples: [{ sql: `${name}('2024-02-29 13:45:30.9')`, result: String(sample) }],
    coerce: (site) => [asTimestamp(site, site.args[0])],
    overloads: [
      scalar({
        args: [ANY_TIMESTAMP],
        returns: INT,
        bind(call) {
          const zone = zoneFor(call.types[0], call);
          return (timestamp) => readClock(toWallClock(timestamp, zone))[name];
        },
      }),
    ],
  });
}

export const hour = clockField('hour', 13);
export const minute = clockField('minute', 45);
export const second = clockField('second', 30);
