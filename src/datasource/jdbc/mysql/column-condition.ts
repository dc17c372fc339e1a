// Which filters MySQL answers as Spark would.
import { type DataType, isDatetime, isIntegral, typeSql } from '../../../types/data-type.js';
import { floorSeconds, SECONDS_PER_DAY } from '../../../types/datetime/micros.js';
import { zoneOf } from '../../../types/datetime/zone.js';
import type { Value } from '../../../types/value.js';
import type { ColumnFilter, Condition } from '../dialect.js';
import type { MySqlColumn } from './column-types.js';
import type { MySqlLogin } from './login.js';
import { encoderFor } from './values.js';

const MAX_LISTED_VALUES = 1000;

/** Collations ignore case, accents and trailing spaces. So a match finds too many rows, and an order is of no use. */
function stringCondition(filter: ColumnFilter, quoted: string): Condition | undefined {
  const texts = ('values' in filter ? filter.values : 'value' in filter ? [filter.value] : []).map(String);
  // Comparing a column with a character that its charset lacks is an error. Converting it costs the use of an index.
  const subject = texts.some((text) => /[^\0-\x7f]/.test(text)) ? `CONVERT(${quoted} USING utf8mb4)` : quoted;
  if (filter.kind === '=' || filter.kind === 'in') {
    return { sql: `${subject} IN (${texts.map(() => '?')})`, parameters: texts, isExact: false };
  }
  if (filter.kind !== 'startsWith' && filter.kind !== 'endsWith' && filter.kind !== 'contains') return undefined;
  const [before, after] = [filter.kind === 'startsWith' ? '' : '%', filter.kind === 'endsWith' ? '' : '%'];
  const pattern = before + filter.value.replace(/[!%_]/g, '!$&') + after;
  return { sql: `${subject} LIKE ? ESCAPE '!'`, parameters: [pattern], isExact: false };
}

/** MySQL would compare a number with text as doubles. */
function placeholderFor(type: DataType): string | undefined {
  if (isIntegral(type)) return 'CAST(? AS SIGNED)';
  if (type.kind === 'decimal') return type.scale <= 30 ? `CAST(? AS ${typeSql(type)})` : undefined;
  return isDatetime(type) || type.kind === 'double' ? '?' : undefined;
}

/** Clocks order as instants do, except around a change of the zone's offset. */
function isComparable(value: Value, type: DataType, login: MySqlLogin): boolean {
  if (typeof value === 'number') return Number.isFinite(value);
  if (typeof value !== 'bigint' || type.kind !== 'timestamp') return true;
  const [zone, seconds] = [zoneOf(login.zone), floorSeconds(value)];
  return zone.offsetAt(seconds - SECONDS_PER_DAY) === zone.offsetAt(seconds + SECONDS_PER_DAY);
}

export function columnCondition(
  filter: ColumnFilter,
  column: MySqlColumn,
  quoted: string,
  login: MySqlLogin,
): Condition | undefined {
  const { type, stored } = column;
  // A zero date is read as NULL or as another day, and the server does not compare it as either.
  const hasStandIns = isDatetime(type) && login.zeroDates !== 'exception';
  if (filter.kind === 'isNotNull') return { sql: `${quoted} IS NOT NULL`, parameters: [], isExact: !hasStandIns };
  if (filter.kind === 'isNull') {
    return hasStandIns ? undefined : { sql: `${quoted} IS NULL`, parameters: [], isExact: true };
  }
  const values = 'values' in filter ? filter.values : 'value' in filter ? [filter.value] : [];
  if (stored !== 'plain' || values.length === 0 || values.length > MAX_LISTED_VALUES) return undefined;
  if (type.kind === 'string') return stringCondition(filter, quoted);
  const placeholder = placeholderFor(type);
  if (!placeholder || !values.every((value) => isComparable(value, type, login))) return undefined;
  const parameters = values.map(encoderFor(column, login));
  // Outside these years, MySQL's dates are not sure to compare.
  if (isDatetime(type) && !parameters.every((text) => /^[1-9]\d{3}-/.test(String(text)))) return undefined;
  const test = filter.kind === 'in' ? `IN (${values.map(() => placeholder)})` : `${filter.kind} ${placeholder}`;
  return { sql: `${quoted} ${test}`, parameters, isExact: !hasStandIns };
}
