// What a cast does to a value. Which casts exist is in rules.ts.
import type { Settings } from '../../common/config/setting.js';
import { internalError } from '../../common/errors.js';
import { type DataType, isIntegral, isNumeric, sameType, typeSql } from '../data-type.js';
import { parseCalendarInterval } from '../interval/parse.js';
import { textOf } from '../printing/text.js';
import type { MapEntry, Value } from '../value.js';
import { type CastRequest, rejecter, type TypedConverter } from './failures.js';
import { parseBoolean } from './parse-scalars.js';
import type { CastMode } from './rules.js';
import { toDecimal, toDouble, toFloat } from './to-fractional.js';
import { INTEGRAL_BITS, toIntegral } from './to-integral.js';
import { toAnsiInterval, toDate, toTimestamp, toTimestampNtz } from './to-temporal.js';

export type Converter = (value: Value) => Value;

/** The conversion of a value that is not NULL, for a cast that `canCast` allows. Choose it once and call it often. */
export function converterFor(from: DataType, to: DataType, mode: CastMode, settings: Settings): Converter {
  if (from.kind === 'void' || sameType(from, to)) return (value) => value;
  // Hive allowed these casts and gave them no meaning.
  if (from.kind === 'date' && (to.kind === 'boolean' || isNumeric(to))) return () => null;
  const convert = chooseConverter({ from, to, mode, settings });
  if (!convert) throw internalError(`There is no cast from ${typeSql(from)} to ${typeSql(to)}.`);
  // The source type says which form its values have.
  return convert as Converter;
}

function chooseConverter(request: CastRequest): TypedConverter | undefined {
  const { from, to, mode, settings } = request;
  switch (to.kind) {
    case 'void':
      return undefined;
    case 'boolean':
      return toBoolean(request);
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return toIntegral(request, to);
    case 'float':
      return toFloat(request);
    case 'double':
      return toDouble(request);
    case 'decimal':
      return toDecimal(request, to);
    case 'string':
      return textOf(from, settings, mode !== 'legacy');
    case 'binary':
      return toBinary(from);
    case 'date':
      return toDate(request);
    case 'timestamp':
      return toTimestamp(request);
    case 'timestamp_ntz':
      return toTimestampNtz(request);
    case 'year_month_interval':
    case 'day_time_interval':
      return toAnsiInterval(request, to);
    case 'interval':
      return from.kind === 'string' ? (text: string) => parseCalendarInterval(text) ?? null : undefined;
    case 'array':
    case 'map':
    case 'struct':
      return toNested(request);
  }
}

function toBoolean(request: CastRequest): TypedConverter {
  if (request.from.kind !== 'string') return (value: number | bigint) => value !== 0 && value !== 0n;
  const invalid = rejecter('CAST_INVALID_INPUT', request);
  return (text: string) => parseBoolean(text) ?? invalid(text);
}

function toBinary(from: DataType): TypedConverter | undefined {
  if (from.kind === 'string') {
    const encoder = new TextEncoder();
    return (text: string) => encoder.encode(text);
  }
  if (!isIntegral(from)) return undefined;
  return (value: number | bigint) => {
    const bytes = new Uint8Array(8);
    new DataView(bytes.buffer).setBigInt64(0, BigInt(value));
    return bytes.slice(-INTEGRAL_BITS[from.kind] / 8);
  };
}

function toNested({ from, to, mode, settings }: CastRequest): TypedConverter | undefined {
  const partConverter = (source: DataType, target: DataType): Converter => {
    const convert = converterFor(source, target, mode, settings);
    return (value) => (value === null ? null : convert(value));
  };
  if (from.kind === 'array' && to.kind === 'array') {
    const convert = partConverter(from.element, to.element);
    return (elements: readonly Value[]) => elements.map(convert);
  }
  if (from.kind === 'map' && to.kind === 'map') {
    const convertKey = partConverter(from.key, to.key);
    const convertValue = partConverter(from.value, to.value);
    return (entries: readonly MapEntry[]) => {
      const converted = entries.map(([key, value]) => [convertKey(key), convertValue(value)]);
      return converted.some(([key]) => key === null) ? null : converted;
    };
  }
  if (from.kind !== 'struct' || to.kind !== 'struct') return undefined;
  const converters = from.fields.map((each, i) => partConverter(each.type, to.fields[i].type));
  return (values: readonly Value[]) => converters.map((convert, i) => convert(values[i]));
}
