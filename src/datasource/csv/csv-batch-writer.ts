// Writes a batch a column at a time. Fields that need no thought go straight to bytes, and the rest to `csvFieldWriter`.
import type { Batch } from '../../columnar/batch.js';
import { vectorFrom } from '../../columnar/builder.js';
import { asBytes } from '../../columnar/gather.js';
import { valueReader } from '../../columnar/reader.js';
import { type BytesVector, bytesVector, type Vector } from '../../columnar/vector.js';
import { type DataType, STRING } from '../../types/data-type.js';
import { joinedLines } from '../records/joined-lines.js';
import { withValuesAt } from '../records/plain-columns.js';
import { type PlainText, plainText } from '../records/plain-text.js';
import type { CsvOptions } from './csv-options.js';
import { csvFieldWriter } from './csv-writer.js';
import { SPACE } from './syntax.js';

const NUMERAL_BYTES = Buffer.from('0123456789-.');

/** Strings are plain unless they are empty, have a blank at either end, or hold a special byte. */
function plainStrings(texts: BytesVector, isSpecial: Uint8Array): PlainText {
  const { data, starts, ends, nulls, length } = texts;
  const others: number[] = [];
  for (let row = 0; row < length; row++) {
    const start = starts[row];
    const end = ends[row];
    let special = end === start || data[start] <= SPACE || data[end - 1] <= SPACE ? 1 : 0;
    for (let at = start; at < end; at++) special |= isSpecial[data[at]];
    if (special && !nulls?.[row]) others.push(row);
  }
  return { texts, others };
}

function plainFields(type: DataType, isFirst: boolean, options: CsvOptions): (vector: Vector) => PlainText | undefined {
  const { sep, quote, lineSep = '\n', comment, patterns } = options;
  const isSpecial = new Uint8Array(256);
  for (const text of [sep, quote, lineSep, '\r', '\n', isFirst ? comment || '#' : ''])
    if (text) isSpecial[Buffer.from(text)[0]] = 1;
  if (options.quoteAll) return () => undefined;
  if (type.kind === 'string')
    return (vector) => (options.escapesFormulas ? undefined : plainStrings(asBytes(vector), isSpecial));
  const isRespelled = type.kind === 'date' ? patterns.date !== undefined : options.decimalSeparator === ',';
  return isRespelled || NUMERAL_BYTES.some((byte) => isSpecial[byte])
    ? () => undefined
    : (vector) => plainText(vector, type);
}

/** The rows that are NULL or among `others`, in order. */
function withNullRows(others: readonly number[], { nulls }: Vector): readonly number[] {
  if (!nulls) return others;
  const rows: number[] = [];
  for (let row = 0, next = 0; row < nulls.length; row++) {
    if (others[next] === row) rows.push(others[next++]);
    else if (nulls[row]) rows.push(row);
  }
  return rows;
}

/** A batch as lines of UTF-8, each with its separator. */
export function csvBatchWriter(types: readonly DataType[], options: CsvOptions): (batch: Batch) => Uint8Array {
  const fieldText = csvFieldWriter(types, options);
  const printers = types.map((type, index) => plainFields(type, index === 0, options));
  const suffixes = types.map((_, index) =>
    Buffer.from(index < types.length - 1 ? options.sep : (options.lineSep ?? '\n')),
  );
  const fieldsOf = (vector: Vector, index: number): BytesVector => {
    const read = valueReader(vector, types[index]);
    const textAt = (row: number): string => fieldText(read(row), index);
    const plain = printers[index](vector);
    if (!plain)
      return asBytes(
        vectorFrom(
          STRING,
          Array.from({ length: vector.length }, (_, row) => textAt(row)),
        ),
      );
    const rows = withNullRows(plain.others, vector);
    const { data, starts, ends } = plain.texts;
    return asBytes(withValuesAt(bytesVector(data, starts, ends), STRING, rows, rows.map(textAt)));
  };
  return (batch) => joinedLines(batch.vectors().map(fieldsOf), suffixes, batch.length);
}
