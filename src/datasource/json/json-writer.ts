import { asBuffer } from '../../columnar/bytes.js';
import type { DataType, MapType, StructType } from '../../types/data-type.js';
import { textOf } from '../../types/printing/text.js';
import type { MapEntry, Value } from '../../types/value.js';
import { datetimePrinter } from '../records/datetime-text.js';
import type { JsonOptions } from './json-options.js';

type Writer = (value: Value) => string;

/** Jackson writes the hexadecimal digits of a control character in upper case. */
export function quoteJson(text: string): string {
  const quoted = JSON.stringify(text);
  if (!quoted.includes('\\u')) return quoted;
  return quoted.replace(/\\(?:u([\da-f]{4})|.)/g, (all, hex?: string) => (hex ? `\\u${hex.toUpperCase()}` : all));
}

function writtenOrder(names: readonly string[], { sortKeys }: JsonOptions): number[] {
  const places = [...names.keys()];
  return sortKeys ? places.sort((a, b) => Number(names[a] > names[b]) - Number(names[a] < names[b])) : places;
}

function structWriter({ fields }: StructType, options: JsonOptions): (values: readonly Value[]) => string {
  const labels = fields.map(({ name }) => `${quoteJson(name)}:`);
  const writers = fields.map(({ type }) => compactWriter(type, options));
  const order = writtenOrder(
    fields.map(({ name }) => name),
    options,
  );
  return (values) => {
    let text = '';
    for (const i of order) {
      if (values[i] !== null || !options.ignoreNullFields) text += `${text && ','}${labels[i]}${writers[i](values[i])}`;
    }
    return `{${text}}`;
  };
}

/** Spark names an entry by its key's inner form, so that a date is its number of days. */
function keyWriter(type: DataType, options: JsonOptions): Writer {
  if (type.kind !== 'struct') {
    const isPrinted = ['float', 'double', 'decimal', 'array'].includes(type.kind);
    return isPrinted ? textOf(type, options.settings, false) : String;
  }
  const writers = type.fields.map((field) => keyWriter(field.type, options));
  return (key) =>
    `[${Array.isArray(key) ? writers.map((write, i) => (key[i] === null ? 'null' : write(key[i]))) : ''}]`;
}

function mapWriter(type: MapType, options: JsonOptions): (entries: readonly MapEntry[]) => string {
  const [name, write] = [keyWriter(type.key, options), compactWriter(type.value, options)];
  return (entries) => {
    const names = entries.map(([key]) => name(key));
    const members = writtenOrder(names, options).map((i) => `${quoteJson(names[i])}:${write(entries[i][1])}`);
    return `{${members.join(',')}}`;
  };
}

function presentWriter(type: DataType, options: JsonOptions): (value: never) => string {
  switch (type.kind) {
    case 'struct':
      return structWriter(type, options);
    case 'map':
      return mapWriter(type, options);
    case 'array': {
      const write = compactWriter(type.element, options);
      return (values: readonly Value[]) => `[${values.map(write).join(',')}]`;
    }
    case 'string':
      return quoteJson;
    case 'binary':
      return (bytes: Uint8Array) => `"${asBuffer(bytes).toString('base64')}"`;
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz': {
      const print = datetimePrinter(type.kind, options);
      return (value) => quoteJson(print(value));
    }
    default: {
      const print = textOf(type, options.settings, false);
      const isText = type.kind.endsWith('interval');
      return (value: Value) =>
        isText || (typeof value === 'number' && !Number.isFinite(value)) ? `"${print(value)}"` : print(value);
    }
  }
}

function compactWriter(type: DataType, options: JsonOptions): Writer {
  // Each writer takes the form that the values of its type have.
  const write = presentWriter(type, options) as Writer;
  return (value) => (value === null ? 'null' : write(value));
}

/** Jackson's layout: a line for each field, and arrays on one line. */
function indent(compact: string): string {
  const open: string[] = [];
  const newLine = (): string => `\n${'  '.repeat(open.filter((bracket) => bracket === '{').length)}`;
  const gap = (): string => (open.at(-1) === '{' ? newLine() : ' ');
  return compact.replace(/"(?:[^"\\]|\\.)*"|\{\}|\[\]|[{}[\],:]/g, (token) => {
    if (token === '{' || token === '[') open.push(token);
    if (token === '{' || token === '[' || token === ',') return token + gap();
    if (token === '}' || token === ']') return (open.pop() === '{' ? newLine() : ' ') + token;
    if (token === '{}' || token === '[]') return `${token[0]} ${token[1]}`;
    return token === ':' ? ' : ' : token;
  });
}

/** Writes values as JSON. It also serves `to_json`. */
export function jsonWriter(type: DataType, options: JsonOptions): Writer {
  const write = compactWriter(type, options);
  return options.pretty ? (value) => indent(write(value)) : write;
}
