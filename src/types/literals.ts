// The values of date, timestamp and interval literals.
import { LEGACY_INTERVALS, TIMESTAMP_TYPE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { CALENDAR_INTERVAL, DATE, type DataType, TIMESTAMP, TIMESTAMP_NTZ, type TimestampType } from './data-type.js';
import { MICROS_PER_DAY, midnightOf } from './datetime/micros.js';
import { parseDate, parseTimestamp, parseTimestampNtz } from './datetime/parse.js';
import { specialDate, specialTimestamp, specialTimestampNtz } from './datetime/special-values.js';
import { sessionZone } from './datetime/zone.js';
import { intervalParser, parseUnitList, type UnitList } from './interval/parse.js';
import { type IntervalUnit, intervalValue, typeSpanning } from './interval/units.js';
import type { CalendarInterval, Value } from './value.js';

export interface TypedValue {
  readonly value: Value;
  readonly type: DataType;
}

export type LiteralTypeName = 'date' | 'timestamp' | 'timestamp_ltz' | 'timestamp_ntz' | 'interval';

const FIELD_OF_UNIT: Partial<Record<IntervalUnit, IntervalUnit>> = {
  week: 'day',
  millisecond: 'second',
  microsecond: 'second',
};

/** The type that the word TIMESTAMP stands for. */
export function defaultTimestampType(settings: Settings): TimestampType {
  return TIMESTAMP_TYPE.get(settings) === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP;
}

/** `DATE '2024-01-31'`, `TIMESTAMP 'now'`, `INTERVAL '1 day'`. */
export function typedLiteral(
  typeName: LiteralTypeName,
  text: string,
  settings: Settings,
  nowMicros: bigint,
): TypedValue {
  const literal = readLiteral(typeName, text, settings, nowMicros);
  if (literal) return literal;
  const valueType = typeName.toUpperCase();
  throw new SparkError('INVALID_TYPED_LITERAL', `'${text}' is not a valid ${valueType}.`, {
    parameters: { valueType: `"${valueType}"`, value: `'${text}'` },
  });
}

function readLiteral(typeName: LiteralTypeName, text: string, settings: Settings, now: bigint): TypedValue | undefined {
  const typed = (value: Value | undefined, type: DataType): TypedValue | undefined =>
    value === undefined ? undefined : { value, type };
  const instant = (): TypedValue | undefined => {
    const zone = sessionZone(settings);
    return typed(parseTimestamp(text, zone) ?? specialTimestamp(text, zone, now), TIMESTAMP);
  };
  const wallClock = (allowZone: boolean): TypedValue | undefined =>
    typed(parseTimestampNtz(text, allowZone) ?? specialTimestampNtz(text, sessionZone(settings), now), TIMESTAMP_NTZ);

  switch (typeName) {
    case 'date':
      return typed(parseDate(text) ?? specialDate(text, sessionZone(settings), now), DATE);
    case 'timestamp_ltz':
      return instant();
    case 'timestamp_ntz':
      return wallClock(true);
    case 'timestamp':
      // Text that names a zone is an instant, whatever the word TIMESTAMP stands for.
      return (defaultTimestampType(settings) === TIMESTAMP_NTZ ? wallClock(false) : undefined) ?? instant();
    case 'interval': {
      const list = parseUnitList(text);
      return list instanceof SparkError ? undefined : listedInterval(list, settings);
    }
  }
}

/** `INTERVAL 1 YEAR -2 MONTHS`. */
export function unitInterval(
  parts: readonly { readonly amount: string; readonly unit: IntervalUnit }[],
  settings: Settings,
): TypedValue {
  const wordy = parts.find(({ amount }) => /[a-z]/i.test(amount));
  if (wordy) {
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.INVALID_VALUE',
      `An amount of ${wordy.unit}s must be a number, not '${wordy.amount}'.`,
    );
  }
  const list = parseUnitList(parts.map(({ amount, unit }) => `${amount} ${unit}`).join(' '));
  if (list instanceof SparkError) throw list;
  return listedInterval(list, settings);
}

function listedInterval({ value, units }: UnitList, settings: Settings): TypedValue {
  if (LEGACY_INTERVALS.get(settings)) return { value, type: CALENDAR_INTERVAL };
  const type = typeSpanning(units.map((unit) => FIELD_OF_UNIT[unit] ?? unit));
  if (!type) {
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.INVALID_UNIT',
      'One interval cannot mix years or months with days or times.',
    );
  }
  const [months, days, micros] = value;
  const total = intervalValue(BigInt(months) + midnightOf(days) + micros, type);
  if (total !== undefined) return { value: total, type };
  throw new SparkError('INTERVAL_ARITHMETIC_OVERFLOW.WITHOUT_SUGGESTION', 'The interval is too long.');
}

/** Microseconds as whole days and a rest. */
export function splitIntoDays(micros: bigint): CalendarInterval {
  return [0, Number(micros / MICROS_PER_DAY), micros % MICROS_PER_DAY];
}

/** `INTERVAL '1-2' YEAR TO MONTH`. */
export function rangeInterval(text: string, from: IntervalUnit, to: IntervalUnit, settings: Settings): TypedValue {
  const type = typeSpanning([from, to]);
  if (from === to || type?.start !== from || type.end !== to) {
    throw new SparkError(
      'INVALID_INTERVAL_FORMAT.UNSUPPORTED_FROM_TO_EXPRESSION',
      `There is no interval from ${from.toUpperCase()} to ${to.toUpperCase()}.`,
      { parameters: { input: text, from, to } },
    );
  }
  const value = intervalParser(type)(text);
  if (value instanceof SparkError) throw value;
  if (!LEGACY_INTERVALS.get(settings)) return { value, type };
  return { value: typeof value === 'number' ? [value, 0, 0n] : splitIntoDays(value), type: CALENDAR_INTERVAL };
}
