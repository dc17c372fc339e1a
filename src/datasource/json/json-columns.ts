import { vectorFrom } from '../../columnar/builder.js';
import { decodeUtf8 } from '../../columnar/bytes.js';
import { ensureLength } from '../../columnar/grow.js';
import { bytesVector, type Vector } from '../../columnar/vector.js';
import { type DataType, isFloating, isIntegral, type StructField } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { isoDate, plainColumn, withValuesAt } from '../records/plain-columns.js';
import type { JsonOptions } from './json-options.js';
import type { JsonScanner } from './scanner.js';
import { scalarParsers, type ValueReaders } from './value-reader.js';

/** The digits that any value of each type may have. */
const SAFE_DIGITS = { tinyint: 2, smallint: 4, int: 9, bigint: 18 } as const;

const FLOATING_LENGTH = 32;
const HAS_VALUE = -1;

type RangeTest = (scanner: JsonScanner) => boolean;

function stringTest({ kind }: DataType, options: JsonOptions): RangeTest | undefined {
  if (kind === 'string') return ({ hasEscape }) => !hasEscape;
  if (kind !== 'date' || options.patterns.date !== undefined) return undefined;
  return ({ data, start, stop }) => isoDate(data, start, stop) !== undefined;
}

function numberTest(type: DataType): RangeTest | undefined {
  if (isFloating(type)) return ({ start, stop }) => stop - start <= FLOATING_LENGTH;
  // A decimal has a digit to spare, since rounding may add one.
  const digits = isIntegral(type)
    ? SAFE_DIGITS[type.kind]
    : type.kind === 'decimal'
      ? type.precision - type.scale - 1
      : 0;
  if (digits <= 0) return undefined;
  return isIntegral(type)
    ? ({ start, stop, isInteger }) => isInteger && stop - start <= digits
    : ({ wholeDigits }) => wholeDigits > 0 && wholeDigits <= digits;
}

/**
 * One top-level field of a batch of records. A string without escapes, an ISO date, or a number that surely fits, is
 * only noted as a range of the block, and all of those are converted together. Anything else is read as a value.
 */
export class JsonColumn {
  private readonly field: StructField;
  private readonly readers: ValueReaders;
  private readonly readValue: () => Value;
  /** Whether the string, or the number, that was scanned last can be noted as a range. */
  private readonly notesString?: RangeTest;
  private readonly notesNumber?: RangeTest;
  private readonly parseNumber?: (text: string) => Value | undefined;
  private starts = new Int32Array(0);
  /** Zero for a row that is NULL, and `HAS_VALUE` for one that is among `values`. */
  private ends = new Int32Array(0);
  private values: Value[] = [];

  constructor(field: StructField, readers: ValueReaders, options: JsonOptions) {
    const { type } = field;
    this.field = field;
    this.readers = readers;
    this.readValue = readers.fieldReader(field);
    this.notesString = stringTest(type, options);
    this.notesNumber = numberTest(type);
    this.parseNumber = scalarParsers(type, options).number;
  }

  /** Starts a row, which is NULL until it is read or set. */
  clear(row: number): void {
    if (row === this.ends.length) {
      this.starts = ensureLength(this.starts, row + 1);
      this.ends = ensureLength(this.ends, row + 1);
    }
    this.starts[row] = 0;
    this.ends[row] = 0;
  }

  set(row: number, value: Value): void {
    this.starts[row] = 0;
    this.ends[row] = HAS_VALUE;
    this.values[row] = value;
  }

  read(row: number): void {
    const { scanner } = this.readers;
    const kind = scanner.kind();
    const { position } = scanner;
    let isPlain = false;
    if (kind === 'string' && this.notesString) {
      scanner.scanString();
      isPlain = this.notesString(scanner);
    } else if (kind === 'number' && this.notesNumber) {
      scanner.scanNumber();
      isPlain = this.notesNumber(scanner);
    }
    if (isPlain) {
      this.starts[row] = scanner.start;
      this.ends[row] = scanner.stop;
    } else {
      scanner.position = position;
      this.set(row, this.readValue());
    }
  }

  /** The first `length` rows, after which the column is empty again. */
  finish(data: Buffer, length: number): Vector {
    const { type } = this.field;
    const { values } = this;
    this.values = [];
    const [starts, ends] = [this.starts.slice(0, length), this.ends.slice(0, length)];
    const nulls = new Uint8Array(length);
    const valueRows: number[] = [];
    for (let row = 0; row < length; row++) {
      if (ends[row] > 0) continue;
      if (ends[row] === HAS_VALUE && values[row] !== null) valueRows.push(row);
      else values[row] = null;
      nulls[row] = 1;
      ends[row] = 0;
    }
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    const plain =
      nulls.includes(0) && plainColumn(bytesVector(bytes, starts, ends, nulls.includes(1) ? nulls : null), type);
    if (!plain) return vectorFrom(type, values.slice(0, length));
    for (const row of plain.others) values[row] = this.parseNumber?.(decodeUtf8(data, starts[row], ends[row])) ?? null;
    const rows = [...valueRows, ...plain.others].sort((a, b) => a - b);
    return withValuesAt(
      plain.vector,
      type,
      rows,
      rows.map((row) => values[row]),
    );
  }
}
