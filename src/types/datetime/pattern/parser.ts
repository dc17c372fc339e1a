// Reads dates and timestamps by a pattern. Text that does not match gives undefined; a bad pattern throws.
import { TIME_PARSER_POLICY } from '../../../common/config/dialect.js';
import type { Settings } from '../../../common/config/setting.js';
import { SparkError } from '../../../common/errors.js';
import { checkedTimestamp } from '../micros.js';
import { type TimeZone, toInstant } from '../zone.js';
import { noFields, type ParsedFields, resolveDate, resolveWallClock } from './parsed-fields.js';
import { NO_MATCH, sequenceReader } from './readers.js';
import { type Pattern, readPattern, tryPattern } from './syntax.js';

type Parser<T> = (text: string) => T | undefined;

export function cannotParseTimestamp(text: string, pattern: string): SparkError {
  const message = `'${text}' is not a valid date or time of the form '${pattern}'`;
  return new SparkError('CANNOT_PARSE_TIMESTAMP', `${message}. Use try_to_timestamp to get NULL instead.`, {
    parameters: { message },
  });
}

function parserOf<T>(pattern: Pattern, resolve: (fields: ParsedFields) => T | undefined): Parser<T> {
  const read = sequenceReader(pattern);
  return (text) => {
    const fields = noFields();
    const end = read(text, 0, fields);
    // SimpleDateFormat ignores whatever follows a match.
    return end === text.length || (pattern.isLegacy && end !== NO_MATCH) ? resolve(fields) : undefined;
  };
}

function compile<T>(pattern: string, settings: Settings, resolve: (fields: ParsedFields) => T | undefined): Parser<T> {
  const policy = TIME_PARSER_POLICY.get(settings);
  const parse = parserOf(readPattern(pattern, 'parse', policy === 'LEGACY'), resolve);
  const legacy = policy === 'EXCEPTION' ? tryPattern(pattern, 'parse', true) : undefined;
  if (!legacy || legacy instanceof SparkError) return parse;
  const parseAsSpark2 = parserOf(legacy, resolve);
  return (text) => {
    const value = parse(text);
    if (value !== undefined || parseAsSpark2(text) === undefined) return value;
    throw new SparkError(
      'INCONSISTENT_BEHAVIOR_CROSS_VERSION.PARSE_DATETIME_BY_NEW_PARSER',
      `Only Spark 2 could parse '${text}' as '${pattern}'. Set ${TIME_PARSER_POLICY.key} to LEGACY or CORRECTED.`,
      { parameters: { datetime: `'${text}'` } },
    );
  };
}

/** Gives instants, taking `zone` where the text names none. With no `zone` it gives wall clocks, and ignores named zones. */
export function timestampParser(pattern: string, zone: TimeZone | undefined, settings: Settings): Parser<bigint> {
  return compile(pattern, settings, (fields) => {
    const wall = resolveWallClock(fields);
    return wall === undefined ? undefined : checkedTimestamp(zone ? toInstant(wall, fields.zone ?? zone) : wall);
  });
}

export function dateParser(pattern: string, settings: Settings): Parser<number> {
  return compile(pattern, settings, resolveDate);
}
