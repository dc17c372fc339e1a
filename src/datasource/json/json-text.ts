import type { ArrayType, MapType, StructType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { corruptColumnIndex, malformedRecord } from '../records/malformed.js';
import type { JsonOptions } from './json-options.js';
import { JsonSyntaxError } from './scanner.js';
import { ValueReaders } from './value-reader.js';

/**
 * For `from_json`: one string as a value of `type`. Blank text is NULL. Malformed text throws under FAILFAST, and is
 * otherwise a struct of the fields that did fit, or NULL for an array or a map.
 */
export function jsonTextParser(
  type: StructType | ArrayType | MapType,
  options: JsonOptions,
): (bytes: Buffer, start: number, end: number) => Value {
  const readers = new ValueReaders(options, false);
  const { scanner } = readers;
  const read = readers.reader(type);
  const readLoneElement = type.kind === 'array' && type.element.kind === 'struct' && readers.reader(type.element);
  const fields = type.kind === 'struct' ? type.fields : undefined;
  const corruptIndex = fields ? corruptColumnIndex(fields, options) : -1;
  return (bytes, start, end) => {
    scanner.reset(bytes, start, end);
    readers.problem = undefined;
    let value: Value = null;
    try {
      if (scanner.atEnd()) return null;
      value = readLoneElement && scanner.kind() === 'object' ? [readLoneElement() ?? null] : (read() ?? null);
      if (value === null) readers.problem = `is not a JSON ${type.kind === 'array' ? 'array' : 'object'} of its type`;
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      readers.problem = 'is not valid JSON';
    }
    const { problem } = readers;
    if (problem === undefined) return value;
    const text = bytes.toString('utf8', start, end);
    if (options.mode === 'FAILFAST') throw malformedRecord({ record: text, problem });
    const partial: readonly Value[] = Array.isArray(value) ? value : [];
    return fields ? fields.map((_, index) => (index === corruptIndex ? text : (partial[index] ?? null))) : value;
  };
}
