// Dates and timestamps in CSV and JSON: by the user's pattern, or else read as CAST does and written as ISO 8601.
import type { Settings } from '../../common/config/setting.js';
import { notImplemented } from '../../common/errors.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from '../../types/datetime/parse.js';
import { dateFormatter, timestampFormatter } from '../../types/datetime/pattern/formatter.js';
import { dateParser, timestampParser } from '../../types/datetime/pattern/parser.js';
import { sessionZone, type TimeZone, zoneOf } from '../../types/datetime/zone.js';
import type { Value } from '../../types/value.js';
import type { Options } from '../options.js';

export type DatetimeKind = 'date' | 'timestamp' | 'timestamp_ntz';

export interface DatetimeOptions {
  readonly patterns: Readonly<Record<DatetimeKind, string | undefined>>;
  readonly timeZone?: string;
  readonly settings: Settings;
}

const WRITTEN_PATTERNS: Readonly<Record<DatetimeKind, string>> = {
  date: 'yyyy-MM-dd',
  timestamp: "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXXXX]",
  timestamp_ntz: "yyyy-MM-dd'T'HH:mm:ss[.SSS]",
};

export function datetimeOptions(options: Options, settings: Settings): DatetimeOptions {
  const locale = options.text('locale');
  if (locale !== undefined && !/^en([-_]US)?$/i.test(locale)) throw notImplemented(`The locale ${locale}`);
  return {
    patterns: {
      date: options.text('dateFormat'),
      timestamp: options.text('timestampFormat'),
      timestamp_ntz: options.text('timestampNTZFormat'),
    },
    timeZone: options.text('timeZone'),
    settings,
  };
}

function zoneFor({ timeZone, settings }: DatetimeOptions): TimeZone {
  return timeZone === undefined ? sessionZone(settings) : zoneOf(timeZone);
}

export function datetimeParser(kind: DatetimeKind, options: DatetimeOptions): (text: string) => Value | undefined {
  const pattern = options.patterns[kind];
  if (kind === 'date') return pattern === undefined ? parseDate : dateParser(pattern, options.settings);
  const zone = kind === 'timestamp' ? zoneFor(options) : undefined;
  if (pattern !== undefined) return timestampParser(pattern, zone, options.settings);
  return zone ? (text) => parseTimestamp(text, zone) : (text) => parseTimestampNtz(text, false);
}

export function datetimePrinter(kind: DatetimeKind, options: DatetimeOptions): (value: Value) => string {
  const pattern = options.patterns[kind] ?? WRITTEN_PATTERNS[kind];
  if (kind === 'date') {
    const format = dateFormatter(pattern, options.settings);
    return (days) => format(Number(days));
  }
  const format = timestampFormatter(pattern, kind === 'timestamp' ? zoneFor(options) : undefined, options.settings);
  // A timestamp's value is a bigint.
  return (micros) => format(micros as bigint);
}
