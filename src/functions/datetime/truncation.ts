// The start of the period that holds a date or a timestamp.
import type { Expr, Literal } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { DATE, STRING, TIMESTAMP } from '../../types/data-type.js';
import { addDayTime, monthsFromWallClock, shiftTimestamp } from '../../types/datetime/arithmetic.js';
import { civilFromDays, dayOfYear, daysFromCivil, weekdayOf } from '../../types/datetime/calendar.js';
import { MICROS_PER } from '../../types/datetime/micros.js';
import { dateAt, sessionZone, startOfDay, type TimeZone, toInstant, toWallClock } from '../../types/datetime/zone.js';
import { divideFloor } from '../../types/decimal.js';
import { literalSql } from '../../types/printing/sql.js';
import { defineFunction, scalar, typeOfArgument } from '../define.js';
import type { CallSite } from '../definition.js';
import { quoteType, typeMismatch, unexpectedInput } from '../errors.js';
import { ANSI_INTERVAL } from '../interval/arithmetic.js';
import { constant, optional } from '../parameters.js';
import { rememberingLast } from '../remember.js';
import { ANY_TIMESTAMP, zoneFor } from './parameters.js';

function dateTruncator(unit: string): ((days: number) => number) | undefined {
  switch (unit.toLowerCase()) {
    case 'year':
    case 'yyyy':
    case 'yy':
      return (days) => days - dayOfYear(days) + 1;
    case 'quarter':
      return (days) => {
        const { year, month } = civilFromDays(days);
        return daysFromCivil(year, month - ((month - 1) % 3), 1);
      };
    case 'month':
    case 'mon':
    case 'mm':
      return (days) => days - civilFromDays(days).day + 1;
    case 'week':
      return (days) => days - weekdayOf(days);
    default:
      return undefined;
  }
}

function timestampTruncator(text: string, zone: TimeZone): ((instant: bigint) => bigint) | undefined {
  const truncateDate = dateTruncator(text);
  if (truncateDate) return (instant) => startOfDay(truncateDate(dateAt(instant, zone)), zone);
  const unit = text.toLowerCase().replace(/^dd$/, 'day');
  const size = Object.entries(MICROS_PER).find(([name]) => name === unit)?.[1];
  if (!size) return undefined;
  return (instant) => toInstant(divideFloor(toWallClock(instant, zone), size) * size, zone, instant);
}

export const trunc = defineFunction({
  name: 'trunc',
  usage: 'trunc(date, unit)',
  doc: 'The first day of the YEAR, QUARTER, MONTH or WEEK that holds `date`. Any other unit gives NULL.',
  examples: [{ sql: "trunc('2024-02-29', 'week')", result: '2024-02-26' }],
  overloads: [
    scalar({
      args: [DATE, STRING],
      returns: DATE,
      nullable: true,
      bind() {
        const truncator = rememberingLast(dateTruncator);
        return (date, unit) => truncator(unit)?.(date) ?? null;
      },
    }),
  ],
});

export const dateTrunc = defineFunction({
  name: 'date_trunc',
  usage: 'date_trunc(unit, timestamp)',
  doc: 'The start of the unit, from YEAR down to MICROSECOND, that holds `timestamp`. An unknown unit gives NULL.',
  examples: [{ sql: "date_trunc('hour', '2024-02-29 13:45:30')", result: '2024-02-29 13:00:00' }],
  overloads: [
    scalar({
      args: [STRING, TIMESTAMP],
      returns: TIMESTAMP,
      nullable: true,
      bind({ settings }) {
        const truncator = rememberingLast((unit) => timestampTruncator(unit, sessionZone(settings)));
        return (unit, instant) => truncator(unit)?.(instant) ?? null;
      },
    }),
  ],
});

function defaultOrigin(site: CallSite): Literal {
  const type = site.types[1].kind === 'timestamp_ntz' ? site.types[1] : TIMESTAMP;
  return literal(toInstant(0n, zoneFor(type, site)), type);
}

function bucketArguments(site: CallSite): readonly Expr[] {
  const [size, timestamp, origin = defaultOrigin(site)] = site.args;
  const count = site.constant(0);
  if (ANSI_INTERVAL.admit(size.type, site.ansi) && count !== null && Number(count) <= 0) {
    throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the size of a bucket must be positive');
  }
  const kinds = new Set([timestamp.type.kind, origin.type.kind]);
  if (kinds.has('timestamp') && kinds.has('timestamp_ntz')) throw unexpectedInput(site, 2, quoteType(timestamp.type));
  return [size, timestamp, origin];
}

/** The last of the boundaries that is not after `instant`, from a guess at its number. */
function boundaryBefore(instant: bigint, guess: bigint, boundary: (index: bigint) => bigint): bigint {
  let index = guess;
  while (boundary(index) > instant) index--;
  while (boundary(index + 1n) <= instant) index++;
  return boundary(index);
}

export const timeBucket = defineFunction({
  name: 'time_bucket',
  usage: 'time_bucket(bucketSize, ts[, origin])',
  doc: 'The start of the bucket that holds `ts`, where buckets of one size lie end to end from `origin`, by default the start of 1970.',
  examples: [
    { sql: "time_bucket(INTERVAL 20 MINUTES, TIMESTAMP '2024-02-29 13:45:30')", result: '2024-02-29 13:40:00' },
  ],
  coerce: bucketArguments,
  display(args, site) {
    const { value, type } = defaultOrigin(site);
    return `time_bucket(${[...args, literalSql(value, type, site.settings)].slice(0, 3).join(', ')})`;
  },
  overloads: [
    scalar({
      args: [constant(ANSI_INTERVAL), ANY_TIMESTAMP, optional(constant(ANY_TIMESTAMP))],
      returns: typeOfArgument(1),
      bind(call) {
        const zone = zoneFor(call.type, call);
        return (size, instant, origin = 0n) => {
          if (typeof size === 'number') {
            const guess = BigInt(Math.floor(monthsFromWallClock(origin, instant) / size));
            return boundaryBefore(instant, guess, (index) => shiftTimestamp(origin, Number(index) * size, 0, 0n, zone));
          }
          const guess = divideFloor(instant - origin, size);
          if (size < MICROS_PER.day) return origin + guess * size;
          return boundaryBefore(instant, guess, (index) => addDayTime(origin, index * size, zone));
        };
      },
    }),
  ],
});
