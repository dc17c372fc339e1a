import { vectorFrom } from '../../columnar/builder.js';
import { decodeUtf8 } from '../../columnar/bytes.js';
import { bytesVector, type Vector } from '../../columnar/vector.js';
import { isFloating, isIntegral, type StructField } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { plainColumn, withValuesAt } from '../records/plain-columns.js';
import type { JsonOptions } from './json-options.js';
import { scalarParsers, type ValueReaders } from './value-reader.js';

/** The digits that any value of each type may have. */
const SAFE_DIGITS = { tinyint: 2, smallint: 4, int: 9, bigint: 18 } as const;

/**
 * One top-level field of a batch of records. A string without escapes, or a number that surely fits, is only noted as
 * a range of the block, and all of those are converted together. Anything else is read as a value.
 */
export class JsonColumn {
  private readonly field: StructField;
  private readonly readers: ValueReaders;
  private readonly readValue: () => Value;
  /** The longest number, with the point that `allowsPoint` lets it have, that is noted as a range. */
  private readonly maxLength: number;
  private readonly allowsPoint: boolean;
  private readonly parseNumber?: (text: string) => Value | undefined;
  private readonly starts: number[] = [];
  /** Zero for a row that has no range. */
  private readonly ends: number[] = [];
  private values = new Map<number, Value>();

  constructor(field: StructField, readers: ValueReaders, options: JsonOptions) {
    const { type } = field;
    this.field = field;
    this.readers = readers;
    this.readValue = readers.fieldReader(field);
    this.maxLength = isIntegral(type) ? SAFE_DIGITS[type.kind] : isFloating(type) ? 32 : 0;
    this.allowsPoint = isFloating(type);
    this.parseNumber = scalarParsers(type, options).number;
  }

  /** Starts a row, which is NULL until it is read or set. */
  clear(row: number): void {
    this.starts[row] = 0;
    this.ends[row] = 0;
    if (this.values.size > 0) this.values.delete(row);
  }

  set(row: number, value: Value): void {
    this.clear(row);
    if (value !== null) this.values.set(row, value);
  }

  read(row: number): void {
    const { scanner } = this.readers;
    const kind = scanner.kind();
    const { position } = scanner;
    let isPlain = false;
    if (kind === 'string' && this.field.type.kind === 'string') {
      scanner.scanString();
      isPlain = !scanner.hasEscape;
    } else if (kind === 'number' && this.maxLength > 0) {
      scanner.scanNumber();
      isPlain = (scanner.isInteger || this.allowsPoint) && scanner.stop - scanner.start <= this.maxLength;
    }
    if (isPlain) {
      this.clear(row);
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
    const starts = new Int32Array(length);
    const ends = new Int32Array(length);
    const nulls = new Uint8Array(length);
    for (let row = 0; row < length; row++) {
      starts[row] = this.starts[row];
      ends[row] = this.ends[row];
      nulls[row] = ends[row] === 0 ? 1 : 0;
    }
    this.values = new Map();
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    const plain =
      nulls.includes(0) && plainColumn(bytesVector(bytes, starts, ends, nulls.includes(1) ? nulls : null), type);
    if (!plain)
      return vectorFrom(
        type,
        Array.from(starts.keys(), (row) => values.get(row) ?? null),
      );
    for (const row of plain.others)
      values.set(row, this.parseNumber?.(decodeUtf8(data, starts[row], ends[row])) ?? null);
    const rows = [...values.keys()].filter((row) => row < length).sort((a, b) => a - b);
    return withValuesAt(
      plain.vector,
      type,
      rows,
      rows.map((row) => values.get(row) ?? null),
    );
  }
}
