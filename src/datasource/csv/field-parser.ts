import { SparkError } from '../../common/errors.js';
import { converterFor } from '../../types/cast/converter.js';
import { parseDouble } from '../../types/cast/parse-scalars.js';
import { type DataType, STRING, typeSql } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { datetimeParser } from '../records/datetime-text.js';
import { decimalFromText, integerFromText } from '../records/number-text.js';
import { hasDecimalComma, plainNumber } from '../records/spellings.js';
import type { CsvOptions } from './csv-options.js';

/** Gives undefined for text that is not a value of the type. */
export type FieldParser = (text: string) => Value | undefined;

/** Empty, and so no number, when `text` is not spelled as `decimalSeparator` says. */
function respelled(text: string, { decimalSeparator }: CsvOptions): string {
  return decimalSeparator === undefined ? text : (plainNumber(text, decimalSeparator) ?? '');
}

export function doubleFromText(text: string, options: CsvOptions): number | undefined {
  if (text === options.nanValue) return Number.NaN;
  if (text === options.positiveInf) return Infinity;
  if (text === options.negativeInf) return -Infinity;
  const plain = respelled(text, options);
  // Java knows these words in one spelling only, where CAST knows many.
  return /\d|NaN|Infinity/.test(plain) ? parseDouble(plain) : undefined;
}

export function booleanFromText(text: string): boolean | undefined {
  return /^(true|false)$/i.test(text) ? text.length === 'true'.length : undefined;
}

export function fieldParser(type: DataType, options: CsvOptions): FieldParser {
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return (text) => new Uint8Array(Buffer.from(text));
    case 'void':
      return () => null;
    case 'boolean':
      return booleanFromText;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (text) => integerFromText(respelled(text, options), type);
    case 'decimal':
      return (text) => {
        const plain = respelled(text, options);
        return options.detect && hasDecimalComma(plain) ? undefined : decimalFromText(plain, type);
      };
    case 'double':
      return (text) => doubleFromText(text, options);
    case 'float':
      return (text) => {
        const value = doubleFromText(text, options);
        return value === undefined ? value : Math.fround(value);
      };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return datetimeParser(type.kind, options);
    case 'interval':
    case 'year_month_interval':
    case 'day_time_interval': {
      const cast = converterFor(STRING, type, 'try', options.settings);
      return (text) => cast(text) ?? undefined;
    }
    default:
      throw new SparkError('UNSUPPORTED_DATATYPE', `CSV cannot hold the type ${typeSql(type)}.`, {
        parameters: { typeName: `"${typeSql(type)}"` },
      });
  }
}
