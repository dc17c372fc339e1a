import type { Settings } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { converterFor } from '../../types/cast/converter.js';
import { type DataType, innerTypes, isIntegral, isNested, STRING } from '../../types/data-type.js';
import { textOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';

export interface HiveSyntax {
  /** By depth: between columns, between items, between a key and its value, and so on. */
  readonly separators: readonly string[];
  readonly escape?: string;
  readonly nullText: string;
  readonly settings: Settings;
}

function separatorAt(depth: number, { separators }: HiveSyntax): string {
  if (depth < separators.length) return separators[depth];
  throw notImplemented(`Hive text nested more than ${separators.length} deep`);
}

/** Escapes stay in the parts, since those may be split again. */
export function splitText(text: string, depth: number, syntax: HiveSyntax): string[] {
  const separator = separatorAt(depth, syntax);
  if (!syntax.escape || !text.includes(syntax.escape)) return text.split(separator);
  const parts = [''];
  for (let i = 0; i < text.length; i++) {
    if (text[i] === separator) parts.push('');
    else parts[parts.length - 1] += text[i] === syntax.escape ? text[i] + (text[++i] ?? '') : text[i];
  }
  return parts;
}

function unescaped(text: string, escapeChar: string | undefined): string {
  if (!escapeChar || !text.includes(escapeChar)) return text;
  let plain = '';
  for (let i = 0; i < text.length; i++) plain += text[i] === escapeChar && i + 1 < text.length ? text[++i] : text[i];
  return plain;
}

function scalarParser(type: DataType, { escape: escapeChar, settings }: HiveSyntax): (text: string) => Value {
  if (type.kind === 'string') return (text) => unescaped(text, escapeChar);
  if (type.kind === 'void') return () => null;
  if (type.kind === 'boolean') return (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : null);
  if (type.kind === 'binary') return (text) => Buffer.from(text, /^[\w+/=-]*$/.test(text) ? 'base64' : 'utf8');
  // Hive drops the fraction of a whole number, as the legacy cast does.
  return converterFor(STRING, type, isIntegral(type) ? 'legacy' : 'try', settings);
}

function nestedParser(type: DataType, depth: number, syntax: HiveSyntax): (text: string) => Value {
  const parsers = innerTypes(type).map((inner) => hiveParser(inner, depth + (type.kind === 'map' ? 2 : 1), syntax));
  return (text) => {
    const parts = splitText(text, depth, syntax);
    if (type.kind === 'struct') return parsers.map((parse, index) => parse(parts[index]));
    if (text === '') return [];
    if (type.kind === 'array') return parts.map(parsers[0]);
    const entries = new Map<Value, Value>();
    for (const part of parts) {
      const [keyText, ...rest] = splitText(part, depth + 1, syntax);
      const key = parsers[0](keyText);
      const value = rest.length > 0 ? parsers[1](rest.join(separatorAt(depth + 1, syntax))) : null;
      if (key !== null && !entries.has(key)) entries.set(key, value);
    }
    return [...entries];
  };
}

/** As in Hive, text that is missing or is no value of the type reads as NULL. */
export function hiveParser(type: DataType, depth: number, syntax: HiveSyntax): (text: string | undefined) => Value {
  const parse = isNested(type) ? nestedParser(type, depth, syntax) : scalarParser(type, syntax);
  return (text) => (text === undefined || text === syntax.nullText ? null : parse(text));
}

/** Hive writes such a string as it is, and then reads other rows back. */
function stringPrinter(depth: number, { escape: escapeChar, separators }: HiveSyntax): (text: string) => string {
  const special = escapeChar ? [escapeChar, ...separators] : separators.slice(0, depth);
  return (text) => {
    const hasSpecial = special.some((char) => text.includes(char));
    if (/[\r\n]/.test(text) || (hasSpecial && !escapeChar)) {
      const reason =
        'A string holds a line break, or a separator in a table with no ESCAPED BY, so it would not read back.';
      throw new SparkError('TASK_WRITE_FAILED', reason);
    }
    return hasSpecial ? Array.from(text, (char) => (special.includes(char) ? escapeChar + char : char)).join('') : text;
  };
}

export function hivePrinter(type: DataType, depth: number, syntax: HiveSyntax): (value: Value) => string {
  const printers = innerTypes(type).map((inner) => hivePrinter(inner, depth + (type.kind === 'map' ? 2 : 1), syntax));
  const byPosition = (parts: readonly Value[], level: number): string =>
    parts.map((part, index) => printers[index](part)).join(separatorAt(level, syntax));
  const [text, string] = [textOf(type, syntax.settings, true), stringPrinter(depth, syntax)];
  return (value) => {
    if (value === null) return syntax.nullText;
    if (typeof value === 'string') return string(value);
    if (value instanceof Uint8Array) return Buffer.from(value).toString('base64');
    if (!Array.isArray(value)) return text(value);
    if (type.kind === 'struct') return byPosition(value, depth);
    const items = value.map((item) => (type.kind === 'map' ? byPosition(item, depth + 1) : printers[0](item)));
    return items.join(separatorAt(depth, syntax));
  };
}
