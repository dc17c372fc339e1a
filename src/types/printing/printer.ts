// The one walk over a type that every way of printing shares.
import type { Settings } from '../../common/config/setting.js';
import type { DataType, StructField } from '../data-type.js';
import { formatDate, formatTimestamp, formatTimestampNtz } from '../datetime/format.js';
import { sessionZone } from '../datetime/zone.js';
import { formatDecimal } from '../decimal.js';
import { formatAnsiInterval, formatCalendarInterval } from '../interval/format.js';
import type { MapEntry, Value } from '../value.js';
import { formatUtf8 } from './binary.js';
import { formatDouble, formatFloat } from './numbers.js';

export type Printer = (value: Value) => string;
/** Takes the form that one type's values have, and never NULL. */
export type TypedPrinter = (value: never) => string;

export interface PrintStyle {
  readonly nullText: string;
  /** The printer for a type without parts, where it is not the one that CAST uses. */
  scalar(type: DataType): TypedPrinter | undefined;
  array(elements: readonly string[]): string;
  map(entries: readonly (readonly [key: string, value: string])[]): string;
  struct(values: readonly string[], fields: readonly StructField[]): string;
}

export function printerFor(type: DataType, style: PrintStyle, settings: Settings): Printer {
  // The type says which form its values have.
  const print = (style.scalar(type) ?? defaultPrinter(type, style, settings)) as Printer;
  return (value) => (value === null ? style.nullText : print(value));
}

function defaultPrinter(type: DataType, style: PrintStyle, settings: Settings): TypedPrinter {
  switch (type.kind) {
    case 'void':
    case 'boolean':
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
    case 'string':
      return String;
    case 'float':
      return formatFloat;
    case 'double':
      return formatDouble;
    case 'decimal':
      return (unscaled: bigint) => formatDecimal(unscaled, type.scale);
    case 'binary':
      return formatUtf8;
    case 'date':
      return formatDate;
    case 'timestamp': {
      const zone = sessionZone(settings);
      return (instant: bigint) => formatTimestamp(instant, zone);
    }
    case 'timestamp_ntz':
      return formatTimestampNtz;
    case 'year_month_interval':
    case 'day_time_interval':
      return (value: number | bigint) => formatAnsiInterval(value, type);
    case 'interval':
      return formatCalendarInterval;
    case 'array': {
      const print = printerFor(type.element, style, settings);
      return (elements: readonly Value[]) => style.array(elements.map(print));
    }
    case 'map': {
      const printKey = printerFor(type.key, style, settings);
      const printValue = printerFor(type.value, style, settings);
      return (entries: readonly MapEntry[]) =>
        style.map(entries.map(([key, value]) => [printKey(key), printValue(value)]));
    }
    case 'struct': {
      const printers = type.fields.map((each) => printerFor(each.type, style, settings));
      return (values: readonly Value[]) =>
        style.struct(
          printers.map((print, i) => print(values[i])),
          type.fields,
        );
    }
  }
}
