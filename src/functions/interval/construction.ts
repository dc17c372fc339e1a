import { SparkError } from '../../common/errors.js';
import { CALENDAR_INTERVAL, DAY_TIME_INTERVAL, decimalType, INT, YEAR_MONTH_INTERVAL } from '../../types/data-type.js';
import { MICROS_PER } from '../../types/datetime/micros.js';
import { type AnsiIntervalType, intervalValue } from '../../types/interval/units.js';
import { fitsLong } from '../../types/long.js';
import { defineFunction, scalar } from '../define.js';
import type { Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { arithmeticOverflow } from '../errors.js';
import { optional } from '../parameters.js';

const COUNT = optional(INT);
/** At this scale the unscaled value counts microseconds. */
const SECONDS = optional(decimalType(18, 6));
const NO_SECONDS = '0.000000';

function clockMicros(hours: number, minutes: number, micros: bigint): bigint {
  return BigInt(hours) * MICROS_PER.hour + BigInt(minutes) * MICROS_PER.minute + micros;
}

function checked(count: bigint, type: AnsiIntervalType): number | bigint {
  const value = intervalValue(count, type);
  if (value !== undefined) return value;
  throw new SparkError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', 'The interval is too long.');
}

function calendarOverload(isTry: boolean): Overload {
  return scalar({
    args: [COUNT, COUNT, COUNT, COUNT, COUNT, COUNT, SECONDS],
    returns: CALENDAR_INTERVAL,
    nullable: ({ ansi, args }) => isTry || !ansi || args.some(({ nullable }) => nullable),
    bind:
      ({ ansi }) =>
      (years = 0, months = 0, weeks = 0, days = 0, hours = 0, minutes = 0, seconds = 0n) => {
        const [allMonths, allDays, micros] = [
          years * 12 + months,
          weeks * 7 + days,
          clockMicros(hours, minutes, seconds),
        ];
        if (allMonths === (allMonths | 0) && allDays === (allDays | 0) && fitsLong(micros))
          return [allMonths, allDays, micros];
        return ansi && !isTry ? arithmeticOverflow(CALENDAR_INTERVAL) : null;
      },
  });
}

const displayCalendar = withDefaults(0, '0', '0', '0', '0', '0', '0', NO_SECONDS);

export const makeInterval = defineFunction({
  name: 'make_interval',
  usage: 'make_interval([years[, months[, weeks[, days[, hours[, mins[, secs]]]]]]])',
  doc: 'A calendar interval, which keeps its months, days and time apart.',
  examples: [{ sql: 'make_interval(1, 14, 1, 0, 0, 90)', result: '2 years 2 months 7 days 1 hours 30 minutes' }],
  display: displayCalendar,
  overloads: [calendarOverload(false)],
});

export const tryMakeInterval = defineFunction({
  name: 'try_make_interval',
  usage: 'try_make_interval([years[, months[, weeks[, days[, hours[, mins[, secs]]]]]]])',
  doc: 'As `make_interval`, but NULL when the interval is too long.',
  examples: [{ sql: 'try_make_interval(2000000000)', result: 'NULL' }],
  display: displayCalendar,
  overloads: [calendarOverload(true)],
});

export const makeYearMonthInterval = defineFunction({
  name: 'make_ym_interval',
  usage: 'make_ym_interval([years[, months]])',
  doc: 'An INTERVAL YEAR TO MONTH.',
  examples: [{ sql: 'make_ym_interval(1, 14)', result: '2-2' }],
  display: withDefaults(0, '0', '0'),
  overloads: [
    scalar({
      args: [COUNT, COUNT],
      returns: (): AnsiIntervalType => YEAR_MONTH_INTERVAL,
      kernel: (years = 0, months = 0) => checked(BigInt(years * 12 + months), YEAR_MONTH_INTERVAL),
    }),
  ],
});

export const makeDayTimeInterval = defineFunction({
  name: 'make_dt_interval',
  usage: 'make_dt_interval([days[, hours[, mins[, secs]]]])',
  doc: 'An INTERVAL DAY TO SECOND.',
  examples: [{ sql: 'make_dt_interval(1, 25, 0, 0.5)', result: '2 01:00:00.500000000' }],
  display: withDefaults(0, '0', '0', '0', NO_SECONDS),
  overloads: [
    scalar({
      args: [COUNT, COUNT, COUNT, SECONDS],
      returns: (): AnsiIntervalType => DAY_TIME_INTERVAL,
      kernel: (days = 0, hours = 0, minutes = 0, seconds = 0n) =>
        checked(clockMicros(days * 24 + hours, minutes, seconds), DAY_TIME_INTERVAL),
    }),
  ],
});
