// Values as text: for CAST, for DataFrame.show and for the spark-sql command.
import { ANSI_MODE } from '../../common/config/dialect.js';
import type { Settings } from '../../common/config/setting.js';
import { type DataType, isAnsiInterval } from '../data-type.js';
import { formatHiveInterval } from '../interval/format.js';
import { binaryPrinter } from './binary.js';
import { formatBigDecimal } from './numbers.js';
import { type Printer, type PrintStyle, printerFor } from './printer.js';

const CAST_BRACKETS: Pick<PrintStyle, 'array' | 'map' | 'struct'> = {
  array: (elements) => `[${elements.join(', ')}]`,
  map: (entries) => `{${entries.map((entry) => entry.join(' -> ')).join(', ')}}`,
  struct: (values) => `{${values.join(', ')}}`,
};

/** CAST(value AS STRING). Outside ANSI mode a tiny decimal has an exponent. */
export function textOf(type: DataType, settings: Settings, ansi = ANSI_MODE.get(settings)): Printer {
  const scalar: PrintStyle['scalar'] = (inner) =>
    inner.kind === 'decimal' && !ansi ? (unscaled: bigint) => formatBigDecimal(unscaled, inner.scale) : undefined;
  return printerFor(type, { ...CAST_BRACKETS, nullText: 'null', scalar }, settings);
}

/** A cell of DataFrame.show. */
export function showTextOf(type: DataType, settings: Settings): Printer {
  const scalar: PrintStyle['scalar'] = ({ kind }) =>
    kind === 'binary' ? binaryPrinter(settings, 'HEX_DISCRETE') : undefined;
  return printerFor(type, { ...CAST_BRACKETS, nullText: 'NULL', scalar }, settings);
}

/** A cell as the spark-sql command prints it. Nested values look like JSON, but nothing is escaped. */
export function cliTextOf(type: DataType, settings: Settings): Printer {
  const style: PrintStyle = {
    nullText: 'null',
    scalar(inner) {
      if (inner.kind === 'binary') return binaryPrinter(settings, 'UTF-8');
      if (isAnsiInterval(inner)) return (value: number | bigint) => formatHiveInterval(value, inner);
      return inner.kind === 'string' && inner !== type ? (text: string) => `"${text}"` : undefined;
    },
    array: (elements) => `[${elements.join()}]`,
    map: (entries) =>
      `{${entries
        .map((entry) => entry.join(':'))
        .sort()
        .join()}}`,
    struct: (values, fields) => `{${values.map((value, i) => `"${fields[i].name}":${value}`).join()}}`,
  };
  const print = printerFor(type, style, settings);
  return (value) => (value === null ? 'NULL' : print(value));
}
