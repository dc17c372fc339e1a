import {
  type ArrayType,
  type DataType,
  innerTypes,
  isNested,
  isNumeric,
  type MapType,
  type StructType,
} from '../../types/data-type.js';
import type { Printer } from '../../types/printing/printer.js';
import { showTextOf, textOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';
import { datetimePrinter } from '../records/datetime-text.js';
import type { CsvOptions } from './csv-options.js';

/** What makes a spreadsheet run a cell, also after the blanks that writing trims. */
const FORMULA_START = /^[\0- ]*[=+\-@]|^[\t\r]/;

export const escapeFormula = (text: string): string => text.replace(FORMULA_START, "'$&");

function fieldQuoter(options: CsvOptions): (text: string) => string {
  const { sep, quote, escape: escapeChar, quoteAll, escapeQuotes, trimsLeading = true, trimsTrailing = true } = options;
  const { emptyValue = quote + quote, lineSep = '\n' } = options;
  return (untrimmed) => {
    let [start, end] = [0, untrimmed.length];
    while (trimsLeading && start < end && untrimmed[start] <= ' ') start++;
    while (trimsTrailing && start < end && untrimmed[end - 1] <= ' ') end--;
    const text = untrimmed.slice(start, end);
    if (text === '') return emptyValue;
    if (quote === '') return text;
    const hasQuote = escapeQuotes ? text.includes(quote) : text.startsWith(quote);
    if (!(quoteAll || hasQuote || text.includes(sep) || text.includes(lineSep) || /[\r\n]/.test(text))) return text;
    const escaped = escapeChar === quote ? text : text.replaceAll(escapeChar, () => escapeChar + escapeChar);
    return quote + escaped.replaceAll(quote, () => escapeChar + quote) + quote;
  };
}

/** Only `to_csv` takes nested values. It writes them as CAST does, but with the options' formats and `nullValue`. */
function nestedPrinter(type: ArrayType | MapType | StructType, options: CsvOptions): Printer {
  const printers = innerTypes(type).map((inner) => fieldPrinter(inner, options));
  const partsOf = (value: Value): readonly Value[] => (Array.isArray(value) ? value : []);
  const part = (value: Value, print: Printer, space: string): string =>
    value !== null ? space + print(value) : options.nullValue && space + options.nullValue;
  return (value) => {
    const parts = partsOf(value).map((each, i) => {
      const space = i > 0 ? ' ' : '';
      if (type.kind !== 'map') return part(each, printers[type.kind === 'array' ? 0 : i], space);
      const [key, entryValue] = partsOf(each);
      return `${part(key, printers[0], space)} ->${part(entryValue, printers[1], ' ')}`;
    });
    return type.kind === 'array' ? `[${parts.join(',')}]` : `{${parts.join(',')}}`;
  };
}

function fieldPrinter(type: DataType, options: CsvOptions): Printer {
  if (isNested(type)) return nestedPrinter(type, options);
  const { kind } = type;
  if (kind === 'date' || kind === 'timestamp' || kind === 'timestamp_ntz') return datetimePrinter(kind, options);
  const print = kind === 'binary' ? showTextOf(type, options.settings) : textOf(type, options.settings, false);
  if (kind === 'string' && options.escapesFormulas) return (value) => escapeFormula(print(value));
  return isNumeric(type) && options.decimalSeparator === ',' ? (value) => print(value).replace('.', ',') : print;
}

/** One field, by its position in the record, as it is written. */
export function csvFieldWriter(
  types: readonly DataType[],
  options: CsvOptions,
): (value: Value, index: number) => string {
  const { quote, quoteAll, nullValue, comment } = options;
  const printers = types.map((type) => fieldPrinter(type, options));
  const quoted = fieldQuoter(options);
  const alwaysQuoted = fieldQuoter({ ...options, quoteAll: true });
  const nullText = quoteAll ? quote + nullValue + quote : nullValue;
  return (value, index) => {
    if (value === null) return nullText;
    const text = printers[index](value);
    // A line that starts like a comment would be skipped when it is read.
    return index === 0 && text.startsWith(comment || '#') ? alwaysQuoted(text) : quoted(text);
  };
}

/** One row as a line without its separator. It also serves `to_csv`. */
export function csvRecordWriter(types: readonly DataType[], options: CsvOptions): (row: readonly Value[]) => string {
  const fieldText = csvFieldWriter(types, options);
  return (row) => row.map(fieldText).join(options.sep);
}
