// Dates and timestamps from their fields.
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { DATE, decimalType, INT, STRING, TIMESTAMP, TIMESTAMP_NTZ, type TimestampType } from '../../types/data-type.js';
import { validDate } from '../../types/datetime/calendar.js';
import { checkedTimestamp, MICROS_PER, validClock } from '../../types/datetime/micros.js';
import { toInstant, zoneOf } from '../../types/datetime/zone.js';
import { formatDecimal } from '../../types/decimal.js';
import { defaultTimestampType } from '../../types/literals.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { FunctionDefinition, Overload } from '../definition.js';
import { arithmeticOverflow } from '../errors.js';
import { optional } from '../parameters.js';
import { zoneFor } from './parameters.js';

/** At this scale the unscaled value counts microseconds. */
const SECONDS = decimalType(16, 6);
const CLOCK_FIELDS = [INT, INT, INT, INT, INT, SECONDS] as const;
/** Java has years up to here, though a DATE ends long before. */
const MAX_YEAR = 999_999_999;

function noSuch(what: string): never {
  throw new SparkError(
    'DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION',
    `There is no ${what}. To get NULL instead, set spark.sql.ansi.enabled to false.`,
  );
}

export const makeDate = defineFunction({
  name: 'make_date',
  usage: 'make_date(year, month, day)',
  doc: 'A date from its fields. One that does not exist is an error in ANSI mode, and otherwise NULL.',
  examples: [{ sql: 'make_date(2024, 2, 29)', result: '2024-02-29' }],
  overloads: [
    scalar({
      args: [INT, INT, INT],
      returns: DATE,
      nullable: true,
      bind:
        ({ ansi }) =>
        (year, month, day) => {
          const date = validDate(year, month, day);
          if (date !== undefined) return date;
          // The calendar repeats every 400 years, so such a date exists and is only out of range.
          if (Math.abs(year) <= MAX_YEAR && validDate(year % 400, month, day) !== undefined) arithmeticOverflow(DATE);
          return ansi ? noSuch(`day ${day} in month ${month} of year ${year}`) : null;
        },
    }),
  ],
});

/** Second 60 is allowed, without a fraction, and starts the next minute. */
function wallClock(
  year: number,
  month: number,
  day: number,
  hour: number,
  minute: number,
  micros: bigint,
): bigint | undefined {
  const date = validDate(year, month, day);
  const start = date === undefined ? undefined : validClock(date, hour, minute, 0, 0);
  return start === undefined || micros < 0n || micros > MICROS_PER.minute ? undefined : start + micros;
}

function refuseFields(fields: readonly number[], micros: bigint): never {
  const seconds = formatDecimal(micros, SECONDS.scale);
  if (micros / MICROS_PER.second === 60n && micros !== MICROS_PER.minute) {
    throw new SparkError('INVALID_FRACTION_OF_SECOND', `Second 60 cannot have a fraction, as in ${seconds}.`);
  }
  return noSuch(`timestamp with the fields ${[...fields, seconds].join(', ')}`);
}

function fromFields(typeIn: (settings: Settings) => TimestampType, takesZone: boolean, isTry: boolean): Overload {
  const args = [...CLOCK_FIELDS, optional(STRING)] as const;
  const overload = scalar({
    args,
    returns: ({ settings }) => typeIn(settings),
    nullable: true,
    bind(call) {
      const sessionZone = zoneFor(call.type, call);
      return (year, month, day, hour, minute, micros, zoneId) => {
        const zone = zoneId === undefined ? sessionZone : zoneOf(zoneId);
        const wall = wallClock(year, month, day, hour, minute, micros);
        if (wall !== undefined) return checkedTimestamp(call.type.kind === 'timestamp' ? toInstant(wall, zone) : wall);
        return call.ansi && !isTry ? refuseFields([year, month, day, hour, minute], micros) : null;
      };
    },
  });
  return takesZone ? overload : { ...overload, parameters: overload.parameters.slice(0, CLOCK_FIELDS.length) };
}

const fromDate = macro({
  args: [DATE],
  expand: ([date], site) => site.cast(date, defaultTimestampType(site.settings)),
});

function maker(name: string, type?: TimestampType): FunctionDefinition {
  const isTry = name.startsWith('try_');
  const takesZone = type !== TIMESTAMP_NTZ;
  const zoneDoc = takesZone ? ", read in `timezone` or else the session's" : '';
  const failure = isTry ? 'NULL' : 'an error in ANSI mode, and otherwise NULL';
  return defineFunction({
    name,
    usage: `${name}(year, month, day, hour, min, sec${takesZone ? '[, timezone]' : ''})`,
    doc: `A ${(type ?? TIMESTAMP).kind.toUpperCase()} from its fields${zoneDoc}. One that does not exist is ${failure}.`,
    examples: [{ sql: `${name}(2024, 2, 29, 23, 59, 60)`, result: '2024-03-01 00:00:00' }],
    // Spark leaves the zone out of this one function's column name.
    display: (args) => `${name}(${(isTry && !type ? args.slice(0, CLOCK_FIELDS.length) : args).join(', ')})`,
    overloads: [
      fromFields((settings) => type ?? defaultTimestampType(settings), takesZone, isTry),
      ...(type ? [] : [fromDate]),
    ],
  });
}

export const makeTimestamp = maker('make_timestamp');
export const makeTimestampLtz = maker('make_timestamp_ltz', TIMESTAMP);
export const makeTimestampNtz = maker('make_timestamp_ntz', TIMESTAMP_NTZ);
export const tryMakeTimestamp = maker('try_make_timestamp');
export const tryMakeTimestampLtz = maker('try_make_timestamp_ltz', TIMESTAMP);
export const tryMakeTimestampNtz = maker('try_make_timestamp_ntz', TIMESTAMP_NTZ);
