import { Batch } from '../../columnar/batch.js';
import { vectorFrom } from '../../columnar/builder.js';
import { asBuffer, decodeUtf8 } from '../../columnar/bytes.js';
import { withNulls } from '../../columnar/nulls.js';
import { flaggedRows, rowRange } from '../../columnar/selection.js';
import type { BytesVector, Vector } from '../../columnar/vector.js';
import {
  type DataType,
  isDatetime,
  isIntegral,
  isNumeric,
  type StructField,
  type StructType,
} from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { badValue, corruptColumnIndex, type Malformed, malformedRecord } from '../records/malformed.js';
import { type PlainColumn, plainColumn, withValuesAt } from '../records/plain-columns.js';
import { dateAdvice, numberAdvice } from '../records/spellings.js';
import type { CsvOptions } from './csv-options.js';
import { type FieldParser, fieldParser } from './field-parser.js';
import { CsvTokenizer, STRAY_QUOTE, type Tokens } from './tokenizer.js';

export function textAt({ data, starts, ends }: BytesVector, row: number): string {
  return decodeUtf8(asBuffer(data), starts[row], ends[row]);
}

/** The plainly spelled values, unless an option gives such a spelling another meaning. */
export function plainValues(texts: BytesVector, type: DataType, options: CsvOptions): PlainColumn | undefined {
  const { emptyValue, patterns, nanValue, positiveInf, negativeInf } = options;
  if (isNumeric(type) && !isIntegral(type) && options.decimalSeparator === ',') return undefined;
  if (isNumeric(type)) return /\d/.test(nanValue + positiveInf + negativeInf) ? undefined : plainColumn(texts, type);
  return (type.kind === 'date' ? (patterns.date ?? 'yyyy-MM-dd') !== 'yyyy-MM-dd' : emptyValue)
    ? undefined
    : plainColumn(texts, type);
}

function adviceFor(text: string, type: DataType): string | undefined {
  if (isNumeric(type)) return numberAdvice([text]);
  return isDatetime(type) ? dateAdvice([text]) : undefined;
}

/** The malformed records of one batch. */
class Faults {
  readonly flags: Uint8Array;
  private readonly records: BytesVector;
  private count = 0;
  private first?: { readonly row: number; readonly problem: string };

  constructor(records: BytesVector) {
    this.records = records;
    this.flags = new Uint8Array(records.length);
  }

  add(row: number, problem: () => string): void {
    if (this.flags[row] === 0) this.count++;
    this.flags[row] = 1;
    if (this.first === undefined || row < this.first.row) this.first = { row, problem: problem() };
  }

  summary(): Malformed | undefined {
    const { first, count } = this;
    return first && { count, record: textAt(this.records, first.row), problem: first.problem };
  }
}

/** Turns CSV records of `schema` into batches of `fields`. */
export class CsvReader {
  readonly tokenizer: CsvTokenizer;
  private readonly options: CsvOptions;
  private readonly columns: readonly { readonly field: StructField; readonly parse: FieldParser }[];
  private readonly corruptIndex: number;
  private readonly fieldCount: number;
  /** Spark does not notice a wrong number of fields when it can skip some of them. */
  private readonly checksFieldCount: boolean;

  constructor(schema: StructType, fields: readonly StructField[], options: CsvOptions) {
    const isStored = ({ name }: StructField): boolean => name !== options.corruptColumn;
    const stored = schema.fields.filter(isStored);
    this.options = options;
    this.corruptIndex = corruptColumnIndex(fields, options);
    this.columns = fields.filter(isStored).map((field) => ({ field, parse: fieldParser(field.type, options) }));
    this.fieldCount = stored.length;
    this.checksFieldCount =
      this.columns.length === stored.length || this.corruptIndex >= 0 || options.multiLine === true;
    const positions = this.columns.map(({ field }) => stored.indexOf(field));
    this.tokenizer = new CsvTokenizer(options, positions);
  }

  convert({ records, fieldCounts, columns }: Tokens): { readonly batch: Batch; readonly malformed?: Malformed } {
    const { fieldCount, options } = this;
    const faults = new Faults(records);
    // Where all that follows is a warning, it is worth giving even if Spark would not notice.
    const checksCount = this.checksFieldCount || options.mode === 'PERMISSIVE';
    for (let row = 0; row < fieldCounts.length; row++) {
      const count = fieldCounts[row];
      if (count === STRAY_QUOTE) faults.add(row, () => 'has a quote that is not escaped');
      else if (checksCount && count !== fieldCount) faults.add(row, () => `has ${count} fields and not ${fieldCount}`);
    }
    const vectors = columns.map((texts, index) => this.convertColumn(texts, index, faults));
    if (this.corruptIndex >= 0) {
      const isSound = faults.flags.map((flag) => flag ^ 1);
      vectors.splice(this.corruptIndex, 0, withNulls(records, isSound));
    }
    const batch = Batch.of(records.length, vectors);
    const malformed = faults.summary();
    const drops = malformed && options.mode === 'DROPMALFORMED';
    return { batch: drops ? batch.keep(flaggedRows(faults.flags, 0)) : batch, malformed };
  }

  private convertColumn(texts: BytesVector, index: number, faults: Faults): Vector {
    const { field, parse } = this.columns[index];
    const valueAt = (row: number): Value => {
      if (texts.nulls?.[row]) return null;
      const text = textAt(texts, row) || (this.options.emptyValue ?? '');
      const value = parse(text);
      if (value === undefined) faults.add(row, () => badValue(`'${text}'`, field, adviceFor(text, field.type)));
      return value ?? null;
    };
    const plain = plainValues(texts, field.type, this.options);
    if (plain) return withValuesAt(plain.vector, field.type, plain.others, plain.others.map(valueAt));
    return vectorFrom(field.type, Array.from(rowRange(0, texts.length), valueAt));
  }
}

/** One string as a block of one record, whatever line breaks it holds. `options` replaces the user's. */
export function singleRecord(options: CsvOptions): { options: CsvOptions; block(text: string): Buffer } {
  // Spark ends such a record with a character that text should not hold, and this byte is never part of UTF-8.
  const terminator = 0xff;
  return {
    options: {
      ...options,
      lineSep: String.fromCharCode(terminator),
      multiLine: false,
      detect: false,
      detectsDoubledQuotes: false,
    },
    block: (text) => Buffer.concat([Buffer.from(text), Uint8Array.of(terminator)]),
  };
}

/** For `from_csv`: one string as the fields of `schema`. A malformed one throws under FAILFAST. */
export function csvRecordParser(schema: StructType, given: CsvOptions): (text: string) => readonly Value[] {
  const { options, block } = singleRecord(given);
  const reader = new CsvReader(schema, schema.fields, options);
  const types = schema.fields.map(({ type }) => type);
  return (text) => {
    const { batch, malformed } = reader.convert(reader.tokenizer.tokenize(block(text), 0, 1, true));
    if (malformed && options.mode === 'FAILFAST') throw malformedRecord(malformed);
    return batch.toRows(types)[0] ?? types.map(() => null);
  };
}
