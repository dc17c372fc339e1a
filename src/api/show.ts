// The tables and trees that `show` and `printSchema` print, laid out as Spark lays them out.
import { displayWidth } from '../common/display-width.js';
import { catalogString, type DataType, isNested, type StructType } from '../types/data-type.js';

const MIN_COLUMN_WIDTH = 3;
const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '\b': '\\b',
  '\v': '\\v',
  '\x07': '\\a',
};

const escaped = (text: string): string => text.replace(/\p{Cc}/gu, (control) => ESCAPES[control] ?? control);

function clipped(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  return limit < 4 ? text.slice(0, limit) : `${text.slice(0, limit - 3)}...`;
}

/** With a positive `truncate`, cells are cut to that length and aligned right. */
export function tableText(names: readonly string[], rows: readonly (readonly string[])[], truncate: number): string {
  const cells = [names.map(escaped), ...rows.map((row) => row.map((cell) => clipped(escaped(cell), truncate)))];
  const widths = names.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, displayWidth(row[column])), MIN_COLUMN_WIDTH),
  );
  const aligned = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - displayWidth(cell));
    return truncate > 0 ? padding + cell : cell + padding;
  };
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const [header, ...body] = cells.map((row) => `|${row.map(aligned).join('|')}|\n`);
  return rule + header + rule + body.join('') + rule;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  tinyint: 'byte',
  smallint: 'short',
  int: 'integer',
  bigint: 'long',
};

function branches(type: DataType, indent: string): string {
  const line = (name: string, inner: DataType, note: string): string => {
    const typeName = isNested(inner) ? inner.kind : (TYPE_NAMES[inner.kind] ?? catalogString(inner));
    return `${indent}-- ${name}: ${typeName}${note && ` (${note})`}\n${branches(inner, `${indent}    |`)}`;
  };
  if (type.kind === 'array') return line('element', type.element, `containsNull = ${type.containsNull}`);
  if (type.kind === 'map')
    return line('key', type.key, '') + line('value', type.value, `valueContainsNull = ${type.valueContainsNull}`);
  return type.kind === 'struct'
    ? type.fields.map((field) => line(escaped(field.name), field.type, `nullable = ${field.nullable}`)).join('')
    : '';
}

export const schemaTree = (schema: StructType): string => `root\n${branches(schema, ' |')}`;
