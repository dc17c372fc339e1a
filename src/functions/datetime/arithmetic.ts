// What the arithmetic operators do with dates, timestamps and intervals.
import { LEGACY_INTERVALS } from '../../common/config/dialect.js';
import { SparkError } from '../../common/errors.js';
import { CALENDAR_INTERVAL, DATE, DAY_TIME_INTERVAL, type DataType, STRING, TIMESTAMP } from '../../types/data-type.js';
import { addDayTime, monthsFromDate, shiftTimestamp } from '../../types/datetime/arithmetic.js';
import { addMonths, civilFromDays, daysInMonth } from '../../types/datetime/calendar.js';
import { checkedDate, MICROS_PER_DAY, midnightOf } from '../../types/datetime/micros.js';
import { dateAt, sessionZone, startOfDay, toWallClock } from '../../types/datetime/zone.js';
import type { CalendarInterval } from '../../types/value.js';
import { macro, scalar, typeOfArgument } from '../define.js';
import type { CallSite, Overload } from '../definition.js';
import { checkedMicros, INTERVAL_OVERLOADS } from '../interval/arithmetic.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, exactly } from '../parameters.js';
import { ANY_TIMESTAMP, DAY_COUNT, zoneFor } from './parameters.js';

const A_DATE = exactly(DATE);
const CALENDAR = exactly(CALENDAR_INTERVAL);
const WHOLE_DAYS: DataType = { kind: 'day_time_interval', start: 'day', end: 'day' };

export const addDays = scalar({ args: [A_DATE, DAY_COUNT], returns: DATE, kernel: (date, days) => (date + days) | 0 });
export const subtractDays = scalar({
  args: [A_DATE, DAY_COUNT],
  returns: DATE,
  kernel: (date, days) => (date - days) | 0,
});

function shiftOverloads(operator: '+' | '-'): Overload[] {
  const sign = operator === '+' ? 1 : -1;
  const longSign = BigInt(sign);
  const returns = typeOfArgument(0);
  return [
    scalar({
      args: [A_DATE, ANY_YEAR_MONTH],
      returns,
      kernel: (date, months) => checkedDate(addMonths(date, sign * months)),
    }),
    scalar({
      args: [A_DATE, ANY_DAY_TIME],
      returns,
      kernel: (date, micros) => (date + sign * Number(micros / MICROS_PER_DAY)) | 0,
    }),
    scalar({
      args: [A_DATE, CALENDAR],
      returns,
      bind:
        ({ ansi, settings }) =>
        (date, [months, days, micros]) => {
          if (micros === 0n) return checkedDate(addMonths(date, sign * months) + sign * days);
          if (ansi) {
            throw new SparkError(
              'INVALID_INTERVAL_WITH_MICROSECONDS_ADDITION',
              'A date cannot be moved by hours, minutes or seconds. Cast it to a timestamp first.',
            );
          }
          const zone = sessionZone(settings);
          return dateAt(
            shiftTimestamp(startOfDay(date, zone), sign * months, sign * days, longSign * micros, zone),
            zone,
          );
        },
    }),
    scalar({
      args: [ANY_TIMESTAMP, ANY_YEAR_MONTH],
      returns,
      bind(call) {
        const zone = zoneFor(call.type, call);
        return (start, months) => shiftTimestamp(start, sign * months, 0, 0n, zone);
      },
    }),
    scalar({
      args: [ANY_TIMESTAMP, ANY_DAY_TIME],
      returns,
      bind(call) {
        const zone = zoneFor(call.type, call);
        return (start, micros) => addDayTime(start, longSign * micros, zone);
      },
    }),
    scalar({
      args: [ANY_TIMESTAMP, CALENDAR],
      returns,
      bind(call) {
        const zone = zoneFor(call.type, call);
        return (start, [months, days, micros]) =>
          shiftTimestamp(start, sign * months, sign * days, longSign * micros, zone);
      },
    }),
    ...[ANY_DAY_TIME, CALENDAR].map((interval) =>
      macro({
        args: [exactly(STRING), interval],
        expand: ([text, amount], site) => site.cast(site.call(operator, site.cast(text, TIMESTAMP), amount), STRING),
      }),
    ),
  ];
}

function unlessLegacy(type: DataType): (site: CallSite) => DataType {
  return ({ settings }) => (LEGACY_INTERVALS.get(settings) ? CALENDAR_INTERVAL : type);
}

/** Java's Period: whole months, and the days that remain. Going backwards, it borrows the length of the earlier month. */
function periodBetween(start: number, end: number): CalendarInterval {
  const months = monthsFromDate(start, end);
  if (end >= start) return [months, end - addMonths(start, months), 0n];
  const { year, month, day } = civilFromDays(end);
  const days = day - civilFromDays(start).day;
  return [months, days > 0 ? days - daysInMonth(year, month) : days, 0n];
}

const DIFFERENCES: readonly Overload[] = [
  scalar({
    args: [A_DATE, A_DATE],
    returns: unlessLegacy(WHOLE_DAYS),
    bind: ({ type }) =>
      type.kind === 'interval'
        ? (end, start) => periodBetween(start, end)
        : (end, start) => checkedMicros(midnightOf(end - start)),
  }),
  scalar({
    args: [ANY_TIMESTAMP, ANY_TIMESTAMP],
    returns: unlessLegacy(DAY_TIME_INTERVAL),
    bind(call) {
      if (call.type.kind === 'interval') return (end, start) => [0, 0, checkedMicros(end - start)];
      const zone = zoneFor(call.types[0], call);
      return (end, start) => checkedMicros(toWallClock(end, zone) - toWallClock(start, zone));
    },
  }),
];

export const DATETIME_OVERLOADS: typeof INTERVAL_OVERLOADS = {
  ...INTERVAL_OVERLOADS,
  '+': [addDays, ...shiftOverloads('+'), ...INTERVAL_OVERLOADS['+']],
  '-': [subtractDays, ...shiftOverloads('-'), ...DIFFERENCES, ...INTERVAL_OVERLOADS['-']],
};
