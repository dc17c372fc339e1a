// Dates and timestamps from text, by a pattern or as CAST reads them.
import type { Settings } from '../../common/config/setting.js';
import {
  BIGINT,
  DATE,
  type DataType,
  isDatetime,
  isNested,
  isNumeric,
  STRING,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  type TimestampType,
} from '../../types/data-type.js';
import { MICROS_PER_SECOND } from '../../types/datetime/micros.js';
import { cannotParseTimestamp, timestampParser } from '../../types/datetime/pattern/parser.js';
import { dateAt, sessionZone, startOfDay } from '../../types/datetime/zone.js';
import { defaultTimestampType } from '../../types/literals.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { CallInfo, FunctionDefinition, Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { type Family, family, optional } from '../parameters.js';
import { rememberingLast } from '../remember.js';
import { DEFAULT_PATTERN } from './formatting.js';

type Source = string | number | bigint;
type Reader = (source: Source | null, pattern?: string | null) => bigint | null;

const TEXT_OR_DATETIME = family<Source>(
  'STRING, DATE or a timestamp',
  (type) => type.kind === 'string' || isDatetime(type),
  STRING,
);
/** Any other plain value is read as its text. */
const ANY_SOURCE: Family<Source> = {
  name: TEXT_OR_DATETIME.name,
  admit: (type) => (isDatetime(type) ? type : isNested(type) ? undefined : STRING),
};

/** Reads the first argument as a timestamp of `type`. Only text needs the pattern. */
function timestampReader({ settings, ansi }: CallInfo, type: DataType, isTry: boolean): Reader {
  const zone = sessionZone(settings);
  const parser = rememberingLast((pattern) =>
    timestampParser(pattern, type.kind === 'timestamp_ntz' ? undefined : zone, settings),
  );
  return (source, pattern = DEFAULT_PATTERN) => {
    if (typeof source === 'number') return startOfDay(source, zone);
    if (typeof source !== 'string') return source;
    if (pattern === null) return null;
    const timestamp = parser(pattern)(source);
    if (timestamp === undefined && ansi && !isTry) throw cannotParseTimestamp(source, pattern);
    return timestamp ?? null;
  };
}

function failureDoc(isTry: boolean): string {
  return `Text that does not match is ${isTry ? 'NULL' : 'an error in ANSI mode, and otherwise NULL'}.`;
}

function byCast(typeIn: (settings: Settings) => DataType, isTry: boolean): Overload {
  return macro({
    args: [{ ...ANY_SOURCE, admit: (type, ansi) => (isNumeric(type) ? type : ANY_SOURCE.admit(type, ansi)) }],
    expand([source], site) {
      const type = typeIn(site.settings);
      // Only a TIMESTAMP takes a number as seconds since the epoch.
      const readable = isNumeric(source.type) && type.kind !== 'timestamp' ? site.cast(source, STRING) : source;
      return site.cast(readable, type, isTry ? 'legacy' : undefined);
    },
  });
}

function timestampConverter(name: string, type?: TimestampType): FunctionDefinition {
  const isTry = name.startsWith('try_');
  const typeIn = (settings: Settings): TimestampType => type ?? defaultTimestampType(settings);
  return defineFunction({
    name,
    usage: `${name}(timestamp_str[, fmt])`,
    doc: `Reads a ${(type ?? TIMESTAMP).kind.toUpperCase()} by a datetime pattern, or else as CAST does. ${failureDoc(isTry)}`,
    examples: [{ sql: `${name}('29/2/2024 1 PM', 'd/M/yyyy h a')`, result: '2024-02-29 13:00:00' }],
    overloads: [
      byCast(typeIn, isTry),
      scalar({
        args: [ANY_SOURCE, STRING],
        returns: ({ settings }) => typeIn(settings),
        nulls: 'accept',
        nullable: true,
        bind: (call) => timestampReader(call, call.type, isTry),
      }),
    ],
  });
}

export const toTimestamp = timestampConverter('to_timestamp');
export const tryToTimestamp = timestampConverter('try_to_timestamp');
export const toTimestampLtz = timestampConverter('to_timestamp_ltz', TIMESTAMP);
export const toTimestampNtz = timestampConverter('to_timestamp_ntz', TIMESTAMP_NTZ);

function dateConverter(name: string): FunctionDefinition {
  const isTry = name.startsWith('try_');
  return defineFunction({
    name,
    usage: `${name}(date_str[, fmt])`,
    doc: `Reads a date by a datetime pattern, or else as CAST does. ${failureDoc(isTry)}`,
    examples: [{ sql: `${name}('Feb 29, 2024', 'MMM d, yyyy')`, result: '2024-02-29' }],
    overloads: [
      byCast(() => DATE, isTry),
      scalar({
        args: [ANY_SOURCE, STRING],
        returns: DATE,
        nulls: 'accept',
        nullable: true,
        bind(call) {
          const [read, zone] = [timestampReader(call, TIMESTAMP, isTry), sessionZone(call.settings)];
          return (source, pattern) => {
            const instant = read(source, pattern);
            return instant === null ? null : dateAt(instant, zone);
          };
        },
      }),
    ],
  });
}

export const toDate = dateConverter('to_date');
export const tryToDate = dateConverter('try_to_date');

const secondsSinceEpoch = scalar({
  args: [TEXT_OR_DATETIME, optional(STRING)],
  returns: BIGINT,
  nulls: 'accept',
  nullable: true,
  bind(call) {
    const read = timestampReader(call, TIMESTAMP, false);
    return (source, pattern) => {
      const instant = read(source, pattern);
      return instant === null ? null : instant / MICROS_PER_SECOND;
    };
  },
});

export const toUnixTimestamp = defineFunction({
  name: 'to_unix_timestamp',
  usage: 'to_unix_timestamp(timeExp[, fmt])',
  doc: `The seconds from 1970-01-01 00:00 UTC to a date, a timestamp, or text in a pattern that is \`${DEFAULT_PATTERN}\` by default.`,
  examples: [{ sql: "to_unix_timestamp('1970-01-01', 'yyyy-MM-dd')", result: '28800' }],
  display: withDefaults(1, DEFAULT_PATTERN),
  overloads: [secondsSinceEpoch],
});

export const unixTimestamp = defineFunction({
  name: 'unix_timestamp',
  usage: 'unix_timestamp([timeExp[, fmt]])',
  doc: 'As `to_unix_timestamp`. With no argument, the seconds to the start of the query.',
  examples: [{ sql: "unix_timestamp('1969-12-31 16:01:00')", result: '60' }],
  display: withDefaults(0, 'current_timestamp()', DEFAULT_PATTERN),
  overloads: [
    secondsSinceEpoch,
    macro({ args: [], expand: (_, site) => site.call('unix_timestamp', site.call('now')) }),
  ],
});
