// The two notations of intervals. Both give back their error, since many callers turn it into NULL.
import { SparkError } from '../../common/errors.js';
import { typeSql } from '../data-type.js';
import { fractionToMicros } from '../datetime/micros.js';
import { fitsLong } from '../long.js';
import { trimBlanks } from '../trim.js';
import type { CalendarInterval } from '../value.js';
import { FIELD_SEPARATOR } from './format.js';
import { type AnsiIntervalType, fieldsOf, fitsInt, type IntervalUnit, intervalValue, UNIT_SIZE } from './units.js';

export interface UnitList {
  readonly value: CalendarInterval;
  readonly units: readonly IntervalUnit[];
}

const AMOUNT_AND_UNIT = /([+-]?)\s*(?=\.?\d)(\d*)(?:\.(\d*))?\s+(\S+)\s*/y;
const QUOTED_FIELDS = /^INTERVAL\s+([+-]?)'(.*)'\s+(\w+(?:\s+TO\s+\w+)?)$/is;
const MAX_FRACTION_DIGITS = 9;

function invalidInterval(subclass: string, input: string, problem: string): SparkError {
  return new SparkError(`INVALID_INTERVAL_FORMAT.${subclass}`, `'${input}' is not a valid interval: ${problem}.`, {
    parameters: { input },
  });
}

function isUnit(word: string): word is IntervalUnit {
  return Object.hasOwn(UNIT_SIZE, word);
}

/** Reads `[interval] 1 year -2 days 3.5 seconds`. */
export function parseUnitList(input: string): UnitList | SparkError {
  const text = trimBlanks(input)
    .toLowerCase()
    .replace(/^interval\s+/, '');
  if (text === '') return invalidInterval('INPUT_IS_EMPTY', input, 'it is empty');
  const totals = { months: 0n, days: 0n, micros: 0n };
  const units: IntervalUnit[] = [];
  AMOUNT_AND_UNIT.lastIndex = 0;
  while (AMOUNT_AND_UNIT.lastIndex < text.length) {
    const match = AMOUNT_AND_UNIT.exec(text);
    if (!match) return invalidInterval('INVALID_VALUE', input, 'each unit must follow a number');
    const [, sign, whole, fraction = '', word] = match;
    const unit = word.replace(/s$/, '');
    if (!isUnit(unit)) return invalidInterval('INVALID_UNIT', input, `there is no unit '${word}'`);
    if (fraction.length > MAX_FRACTION_DIGITS)
      return invalidInterval('INVALID_PRECISION', input, 'the fraction is too long');
    if (unit !== 'second' && Number(fraction) !== 0) {
      return invalidInterval('INVALID_FRACTION', input, 'only seconds may have a fraction');
    }
    const size = BigInt(whole) * UNIT_SIZE[unit] + BigInt(fractionToMicros(fraction));
    const amount = sign === '-' ? -size : size;
    if (unit === 'year' || unit === 'month') totals.months += amount;
    else if (unit === 'week' || unit === 'day') totals.days += amount / UNIT_SIZE.day;
    else totals.micros += amount;
    if (!fitsInt(totals.months) || !fitsInt(totals.days) || !fitsLong(totals.micros)) {
      return invalidInterval('ARITHMETIC_EXCEPTION', input, 'it is too long');
    }
    units.push(unit);
  }
  return { value: [Number(totals.months), Number(totals.days), totals.micros], units };
}

/** Reads what CAST takes as a calendar interval. */
export function parseCalendarInterval(text: string): CalendarInterval | undefined {
  const list = parseUnitList(text);
  return list instanceof SparkError ? undefined : list.value;
}

/** A reader of `1 02:03` or `INTERVAL '1 02:03' DAY TO MINUTE`. The fields must be those of `type`. */
export function intervalParser(type: AnsiIntervalType): (input: string) => number | bigint | SparkError {
  const fields = fieldsOf(type);
  const laterDigits = type.kind === 'year_month_interval' ? '(\\d+)' : '(\\d\\d?)';
  const laterFields = fields.slice(1).map((unit) => FIELD_SEPARATOR[unit] + laterDigits);
  const fraction = type.end === 'second' ? `(?:\\.(\\d{1,${MAX_FRACTION_DIGITS}}))?` : '';
  const pattern = new RegExp(`^([+-]?)(\\d+)${laterFields.join('')}${fraction}$`);
  const name = typeSql(type);
  const unmatched =
    type.kind === 'day_time_interval' ? 'UNMATCHED_FORMAT_STRING_WITH_NOTICE' : 'UNMATCHED_FORMAT_STRING';

  return (input) => {
    const text = trimBlanks(input);
    const quoted = QUOTED_FIELDS.exec(text);
    const match = pattern.exec(quoted ? quoted[2] : text);
    if (!match || (quoted && `INTERVAL ${quoted[3].toUpperCase().replace(/\s+/g, ' ')}` !== name)) {
      return invalidInterval(unmatched, input, `it does not have the form of an ${name}`);
    }
    const sizes = fields.map((unit, i) => BigInt(match[i + 2]) * UNIT_SIZE[unit]);
    const overfull = fields.find((_, i) => i > 0 && sizes[i] >= UNIT_SIZE[fields[i - 1]]);
    if (overfull) return invalidInterval('INTERVAL_PARSING', input, `the ${overfull} is out of range`);
    const size = sizes.reduce((sum, each) => sum + each, BigInt(fractionToMicros(match[fields.length + 2] ?? '')));
    const isNegative = (match[1] === '-') !== (quoted?.[1] === '-');
    return (
      intervalValue(isNegative ? -size : size, type) ?? invalidInterval('INTERVAL_PARSING', input, 'it is too long')
    );
  };
}
