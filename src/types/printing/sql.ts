// Values as SQL text.
import type { Settings } from '../../common/config/setting.js';
import { type DataType, isNumeric, typeSql } from '../data-type.js';
import type { Value } from '../value.js';
import { formatHex } from './binary.js';
import { type PrintStyle, printerFor, type TypedPrinter } from './printer.js';
import { textOf } from './text.js';

const NUMBER_SUFFIX: Partial<Record<DataType['kind'], string>> = {
  tinyint: 'Y',
  smallint: 'S',
  bigint: 'L',
  double: 'D',
  decimal: 'BD',
};

export function quoteString(text: string): string {
  return `'${text.replace(/[\\']/g, '\\$&')}'`;
}

function scalarSql(type: DataType, settings: Settings): TypedPrinter | undefined {
  if (isNumeric(type)) {
    const text = textOf(type, settings, false);
    return (value: number | bigint) =>
      type.kind === 'float' || !Number.isFinite(Number(value))
        ? `CAST('${text(value)}' AS ${typeSql(type)})`
        : text(value) + (NUMBER_SUFFIX[type.kind] ?? '');
  }
  switch (type.kind) {
    case 'string':
      return quoteString;
    case 'binary':
      return (bytes: Uint8Array) => `X'${formatHex(bytes)}'`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'interval': {
      const text = textOf(type, settings);
      return (value: Value) => `${typeSql(type)} '${text(value)}'`;
    }
    default:
      return undefined;
  }
}

/** SQL that reads back as the value: `'it\'s'`, `1L`, `DATE '2020-01-01'`. */
export function valueSql(value: Value, type: DataType, settings: Settings): string {
  const style: PrintStyle = {
    nullText: 'NULL',
    scalar: (inner) => scalarSql(inner, settings),
    array: (elements) => `ARRAY(${elements.join(', ')})`,
    map: (entries) => `MAP(${entries.flat().join(', ')})`,
    struct: (values, fields) =>
      `NAMED_STRUCT(${values.map((each, i) => `${quoteString(fields[i].name)}, ${each}`).join(', ')})`,
  };
  return printerFor(type, style, settings)(value);
}

/** A literal inside a generated column name, where strings have no quotes and numbers no suffix. */
export function literalSql(value: Value, type: DataType, settings: Settings): string {
  const isBare = value !== null && (type.kind === 'string' || isNumeric(type));
  return isBare ? textOf(type, settings, false)(value) : valueSql(value, type, settings);
}
