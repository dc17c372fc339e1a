// Engine values as the JavaScript values that users see. No conversion here loses anything.
import { BIGINT_ROWS } from '../../common/config/results.js';
import type { Settings } from '../../common/config/setting.js';
import type { DataType, StructField } from '../data-type.js';
import { formatDate, formatTimestampNtz } from '../datetime/format.js';
import { formatDecimal } from '../decimal.js';
import type { CalendarInterval, MapEntry, Value } from '../value.js';
import { Timestamp } from './timestamp.js';

/** A row by column name. A repeated name gets a suffix: `id`, `id:1`. */
export type Row = Record<string, unknown>;

type Converter = (value: Value) => unknown;

/** An ISO 8601 duration whose parts carry their own signs: `P1Y2M`, `P-3DT-4H`. */
function isoDuration(months: number, days: number, micros: bigint): string {
  const part = (amount: number | bigint | string, unit: string): string =>
    Number(amount) === 0 ? '' : `${amount}${unit}`;
  const seconds = formatDecimal(micros % 60_000_000n, 6).replace(/\.?0+$/, '');
  const date = part(Math.trunc(months / 12), 'Y') + part(months % 12, 'M') + part(days, 'D');
  const time = part(micros / 3_600_000_000n, 'H') + part((micros / 60_000_000n) % 60n, 'M') + part(seconds, 'S');
  return time || !date ? `P${date}T${time || '0S'}` : `P${date}`;
}

const cell = new BigInt64Array(1);
const halves = new Int32Array(cell.buffer);

/** Reading the halves of a typed array is several times faster than `Number(value)`. */
function numberIfSafe(value: bigint): number | bigint {
  cell[0] = value;
  if (halves[1] === halves[0] >> 31) return halves[0];
  const number = halves[1] * 2 ** 32 + (halves[0] >>> 0);
  return Number.isSafeInteger(number) ? number : value;
}

function presentConverter(type: DataType, settings: Settings): (value: never) => unknown {
  switch (type.kind) {
    case 'bigint':
      if (BIGINT_ROWS.get(settings) === 'always') return (value: bigint) => value;
      return numberIfSafe;
    case 'decimal':
      return (value: bigint) => formatDecimal(value, type.scale);
    case 'date':
      return formatDate;
    case 'timestamp':
      return (value: bigint) => new Timestamp(value);
    case 'timestamp_ntz':
      return (value: bigint) => formatTimestampNtz(value).replace(' ', 'T');
    case 'year_month_interval':
      return (months: number) => (months === 0 ? 'P0M' : isoDuration(months, 0, 0n));
    case 'day_time_interval':
      return (micros: bigint) => isoDuration(0, Number(micros / 86_400_000_000n), micros % 86_400_000_000n);
    case 'interval':
      return (value: CalendarInterval) => isoDuration(...value);
    case 'array': {
      const element = converterFor(type.element, settings);
      return (elements: readonly Value[]) => elements.map(element);
    }
    case 'map': {
      const [key, value] = [type.key, type.value].map((part) => converterFor(part, settings));
      return (entries: readonly MapEntry[]) => new Map(entries.map((entry) => [key(entry[0]), value(entry[1])]));
    }
    case 'struct':
      return objectConverter(type.fields, settings);
    default:
      return (value: Value) => value;
  }
}

export function converterFor(type: DataType, settings: Settings): Converter {
  // The type says which form its values have.
  const convert = presentConverter(type, settings) as Converter;
  return (value) => (value === null ? null : convert(value));
}

function uniqueNames(fields: readonly StructField[]): string[] {
  const written = new Set(fields.map(({ name }) => name));
  const taken = new Set<string>();
  return fields.map(({ name }) => {
    let unique = name;
    for (let suffix = 1; taken.has(unique) || (unique !== name && written.has(unique)); suffix++)
      unique = `${name}:${suffix}`;
    taken.add(unique);
    return unique;
  });
}

export function arrayConverter(
  fields: readonly StructField[],
  settings: Settings,
): (values: readonly Value[]) => unknown[] {
  const converters = fields.map(({ type }) => converterFor(type, settings));
  return (values) => converters.map((convert, index) => convert(values[index]));
}

export function objectConverter(fields: readonly StructField[], settings: Settings): (values: readonly Value[]) => Row {
  const converters = fields.map(({ type }) => converterFor(type, settings));
  const names = uniqueNames(fields);
  // Copying a template gives each row its own property for every name, even `__proto__`, before it is assigned.
  const template: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const row = { ...template };
    for (let index = 0; index < names.length; index++) row[names[index]] = converters[index](values[index]);
    return row;
  };
}
