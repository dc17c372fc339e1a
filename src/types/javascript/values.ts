// JavaScript values as engine values of a known type. It takes back whatever rows.ts gives out.

import { inspect } from 'node:util';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { converterFor } from '../cast/converter.js';
import { INTEGRAL_BITS } from '../cast/to-integral.js';
import { type DataType, STRING, type StructType, typeSql } from '../data-type.js';
import { MICROS_PER, midnightOf } from '../datetime/micros.js';
import { dateAt, sessionZone, toWallClock } from '../datetime/zone.js';
import { parseDecimal, rescale } from '../decimal.js';
import type { CalendarInterval, Value } from '../value.js';
import { Timestamp } from './timestamp.js';

/** Gives undefined for a value that is not of the type. */
type Attempt = (value: unknown) => Value | undefined;

const DURATION = /^P(?:(-?\d+)Y)?(?:(-?\d+)M)?(?:(-?\d+)D)?(?:T(?:(-?\d+)H)?(?:(-?\d+)M)?(?:(-?\d+(?:\.\d+)?)S)?)?$/;

function durationOf(value: unknown): CalendarInterval | undefined {
  const match = typeof value === 'string' ? DURATION.exec(value) : null;
  if (!match) return undefined;
  const [, years, months, days, hours, minutes, seconds] = Array.from(match, (part) => part ?? '0');
  const { unscaled = 0n, scale = 0 } = parseDecimal(seconds) ?? {};
  const micros = BigInt(hours) * MICROS_PER.hour + BigInt(minutes) * MICROS_PER.minute + rescale(unscaled, scale, 6);
  return [Number(years) * 12 + Number(months), Number(days), micros];
}

function instantOf(value: unknown): bigint | undefined {
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return undefined;
  return value instanceof Timestamp ? value.epochMicros : BigInt(value.getTime()) * 1000n;
}

function structAttempt({ fields }: StructType, settings: Settings, isExact: boolean): Attempt {
  const converters = fields.map(({ type }) => valueConverter(type, settings, isExact));
  const names = new Set(fields.map(({ name }) => name));
  return (value) => {
    if (Array.isArray(value)) {
      return value.length === fields.length ? converters.map((convert, index) => convert(value[index])) : undefined;
    }
    if (typeof value !== 'object' || value === null) return undefined;
    if (isExact && !Object.keys(value).every((name) => names.has(name))) return undefined;
    // A missing `constructor` or `__proto__` is as missing as any other name.
    const has = (name: string): boolean => Object.hasOwn(value, name) || !(name in Object.prototype);
    return fields.map(({ name }, index) => (has(name) ? converters[index](Reflect.get(value, name)) : null));
  };
}

function attemptFor(type: DataType, settings: Settings, isExact: boolean): Attempt {
  const parser = (): ((text: string) => Value | undefined) => {
    const cast = converterFor(STRING, type, 'try', settings);
    return (text) => cast(text) ?? undefined;
  };
  switch (type.kind) {
    case 'void':
      return () => undefined;
    case 'boolean':
    case 'string':
      return (value) => (typeof value === type.kind ? (value as boolean | string) : undefined);
    case 'binary':
      return (value) => (value instanceof Uint8Array ? value : undefined);
    case 'float':
    case 'double': {
      const round = type.kind === 'float' ? Math.fround : Number;
      return (value) => (typeof value === 'number' || typeof value === 'bigint' ? round(Number(value)) : undefined);
    }
    case 'tinyint':
    case 'smallint':
    case 'int': {
      const shift = 32 - INTEGRAL_BITS[type.kind];
      return (value) => {
        const number = typeof value === 'bigint' ? Number(value) : value;
        return typeof number === 'number' && (number << shift) >> shift === number ? number | 0 : undefined;
      };
    }
    case 'bigint':
      return (value) => {
        if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : undefined;
        return typeof value === 'bigint' && BigInt.asIntN(64, value) === value ? value : undefined;
      };
    case 'decimal': {
      const parse = parser();
      return (value) => (['string', 'number', 'bigint'].includes(typeof value) ? parse(String(value)) : undefined);
    }
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const [parse, zone] = [parser(), sessionZone(settings)];
      return (value) => {
        if (typeof value === 'string') return parse(value);
        const instant = instantOf(value);
        if (instant === undefined || type.kind === 'timestamp') return instant;
        return type.kind === 'date' ? dateAt(instant, zone) : toWallClock(instant, zone);
      };
    }
    case 'interval':
      return durationOf;
    case 'year_month_interval':
    case 'day_time_interval':
      return (value) => {
        const [months, days, micros] = durationOf(value) ?? [];
        if (days === undefined || micros === undefined) return undefined;
        if (type.kind === 'year_month_interval') return days === 0 && micros === 0n ? months : undefined;
        return months === 0 ? midnightOf(days) + micros : undefined;
      };
    case 'array': {
      const element = valueConverter(type.element, settings, isExact);
      return (value) => (Array.isArray(value) ? Array.from(value, element) : undefined);
    }
    case 'map': {
      const [key, entryValue] = [type.key, type.value].map((part) => valueConverter(part, settings, isExact));
      return (value) => {
        if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;
        const entries = (value instanceof Map ? [...value] : Object.entries(value)).map(([k, v]) => [
          key(k),
          entryValue(v),
        ]);
        return entries.some(([each]) => each === null) ? undefined : entries;
      };
    }
    case 'struct':
      return structAttempt(type, settings, isExact);
  }
}

/**
 * `null` and `undefined` are NULL. A struct is an object by name, or an array by position. What does not fit throws,
 * and with `isExact` so does an object that has a property too many.
 */
export function valueConverter(type: DataType, settings: Settings, isExact = false): (value: unknown) => Value {
  const attempt = attemptFor(type, settings, isExact);
  return (value) => {
    const converted = value === null || value === undefined ? null : attempt(value);
    if (converted !== undefined) return converted;
    const shown = inspect(value, { depth: 0, maxStringLength: 60, maxArrayLength: 5, breakLength: Infinity });
    throw new SparkError('INVALID_EXTERNAL_TYPE', `The JavaScript value ${shown} is not a valid ${typeSql(type)}.`);
  };
}
