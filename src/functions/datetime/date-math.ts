// Moving dates and measuring between them.
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { converterFor } from '../../types/cast/converter.js';
import { BOOLEAN, DATE, DOUBLE, INT, isTimestamp, STRING, TIMESTAMP } from '../../types/data-type.js';
import {
  addMonths,
  civilFromDays,
  daysInMonth,
  floorMod,
  WEEKDAY_NAMES,
  weekdayOf,
} from '../../types/datetime/calendar.js';
import { MICROS_PER_SECOND, SECONDS_PER_DAY } from '../../types/datetime/micros.js';
import { dateAt, sessionZone, startOfDay, type TimeZone } from '../../types/datetime/zone.js';
import { defineFunction, scalar } from '../define.js';
import type { CallSite } from '../definition.js';
import { alwaysNamed, withDefaults } from '../display.js';
import { arithmeticOverflow } from '../errors.js';
import { optional } from '../parameters.js';
import { rememberingLast } from '../remember.js';
import { addDays, subtractDays } from './arithmetic.js';

/** Outside ANSI mode a string may count days only when it is a constant and a whole number. */
function dayCount(site: CallSite): Expr {
  const days = site.args[1];
  if (days.type.kind !== 'string') return days;
  if (site.ansi) return site.cast(days, INT);
  const text = site.constant(1);
  if (text === undefined) return days;
  if (text === null) return literal(null, INT);
  const count = converterFor(STRING, INT, 'try', site.settings)(text);
  if (count !== null) return literal(count, INT);
  throw new SparkError(
    'SECOND_FUNCTION_ARGUMENT_NOT_INTEGER',
    `${quoteName(site.name)} needs a whole number of days, not '${text}'.`,
  );
}

function dateAndDays(site: CallSite): readonly Expr[] {
  const [start] = site.args;
  return [isTimestamp(start.type) || start.type.kind === 'string' ? site.cast(start, DATE) : start, dayCount(site)];
}

export const dateAdd = defineFunction({
  name: 'date_add',
  aliases: ['dateadd'],
  usage: 'date_add(start, days)',
  doc: 'The date some days later.',
  examples: [{ sql: "date_add('2024-02-28', 2)", result: '2024-03-01' }],
  coerce: dateAndDays,
  display: alwaysNamed('date_add'),
  overloads: [addDays],
});

export const dateSub = defineFunction({
  name: 'date_sub',
  usage: 'date_sub(start, days)',
  doc: 'The date some days earlier.',
  examples: [{ sql: "date_sub('2024-03-01', 1)", result: '2024-02-29' }],
  coerce: dateAndDays,
  overloads: [subtractDays],
});

export const dateDiff = defineFunction({
  name: 'datediff',
  aliases: ['date_diff'],
  usage: 'datediff(end, start)',
  doc: 'The number of days from `start` to `end`.',
  examples: [{ sql: "datediff('2024-03-01', '2024-02-01')", result: '29' }],
  overloads: [scalar({ args: [DATE, DATE], returns: INT, kernel: (end, start) => (end - start) | 0 })],
});

export const addMonthsFunction = defineFunction({
  name: 'add_months',
  usage: 'add_months(start, months)',
  doc: "The same day some months later, or that month's last day if it is shorter.",
  examples: [{ sql: "add_months('2024-01-31', 1)", result: '2024-02-29' }],
  overloads: [
    scalar({
      args: [DATE, INT],
      returns: DATE,
      kernel(start, months) {
        const date = addMonths(start, months);
        return date === (date | 0) ? date : arithmeticOverflow(DATE);
      },
    }),
  ],
});

export const lastDay = defineFunction({
  name: 'last_day',
  usage: 'last_day(date)',
  doc: 'The last day of the month that holds `date`.',
  examples: [{ sql: "last_day('2100-02-01')", result: '2100-02-28' }],
  overloads: [
    scalar({
      args: [DATE],
      returns: DATE,
      kernel(date) {
        const { year, month, day } = civilFromDays(date);
        return date + daysInMonth(year, month) - day;
      },
    }),
  ],
});

function weekdayNamed(text: string): number {
  const wanted = text.toUpperCase();
  return WEEKDAY_NAMES.findIndex((name) =>
    [2, 3, name.length].some((length) => name.slice(0, length).toUpperCase() === wanted),
  );
}

export const nextDay = defineFunction({
  name: 'next_day',
  usage: 'next_day(start, day_of_week)',
  doc: 'The first date after `start` on a day of the week, named in English by two letters, three or all.',
  examples: [{ sql: "next_day('2024-02-29', 'Thu')", result: '2024-03-07' }],
  overloads: [
    scalar({
      args: [DATE, STRING],
      returns: DATE,
      nullable: true,
      bind({ ansi }) {
        const lookUp = rememberingLast(weekdayNamed);
        return (start, name) => {
          const weekday = lookUp(name);
          if (weekday >= 0) return start + 1 + floorMod(weekday - weekdayOf(start + 1), 7);
          if (!ansi) return null;
          throw new SparkError('ILLEGAL_DAY_OF_WEEK', `'${name}' is not a day of the week.`, {
            parameters: { string: name },
          });
        };
      },
    }),
  ],
});

function positionInMonth(
  instant: bigint,
  zone: TimeZone,
): { months: number; day: number; isLastDay: boolean; seconds: number } {
  const date = dateAt(instant, zone);
  const { year, month, day } = civilFromDays(date);
  const seconds = day * SECONDS_PER_DAY + Number((instant - startOfDay(date, zone)) / MICROS_PER_SECOND);
  return { months: year * 12 + month, day, isLastDay: day === daysInMonth(year, month), seconds };
}

export const monthsBetween = defineFunction({
  name: 'months_between',
  usage: 'months_between(end, start[, roundOff])',
  doc: 'The months from `start` to `end`. It is whole when both fall on the same day of the month or both on the last; otherwise the fraction counts 31 days to a month, and is rounded to 8 digits unless `roundOff` is false.',
  examples: [{ sql: "months_between('2024-03-16', '2024-01-01')", result: '2.48387097' }],
  display: withDefaults(2, 'true'),
  overloads: [
    scalar({
      args: [TIMESTAMP, TIMESTAMP, optional(BOOLEAN)],
      returns: DOUBLE,
      bind({ settings }) {
        const zone = sessionZone(settings);
        return (end, start, roundOff = true) => {
          const [to, from] = [positionInMonth(end, zone), positionInMonth(start, zone)];
          const months = to.months - from.months;
          if (to.day === from.day || (to.isLastDay && from.isLastDay)) return months;
          const exact = months + (to.seconds - from.seconds) / (31 * SECONDS_PER_DAY);
          return roundOff ? Math.round(exact * 1e8) / 1e8 + 0 : exact;
        };
      },
    }),
  ],
});
