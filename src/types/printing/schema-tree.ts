import { catalogString, type DataType, isNested, type StructType } from '../data-type.js';

const ESCAPES: Readonly<Record<string, string>> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\f': '\\f',
  '\b': '\\b',
  '\v': '\\v',
  '\x07': '\\a',
};

export const escaped = (text: string): string => text.replace(/\p{Cc}/gu, (control) => ESCAPES[control] ?? control);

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
