import { compareBytes } from '../../columnar/bytes.js';
import { valuesOf } from '../../columnar/reader.js';
import { type BytesVector, bytesVector } from '../../columnar/vector.js';
import { COLUMN_COUNT, checkLimit } from '../../common/limits.js';
import { findingIn } from '../../io/byte-finder.js';
import { scratchInt32 } from '../../memory/scratch.js';
import { STRING } from '../../types/data-type.js';
import type { CsvOptions } from './csv-options.js';
import { INCOMPLETE, QuotedField } from './quoted-field.js';
import { hasSimpleSyntax, SimpleRecords } from './simple-records.js';
import { CsvSyntax, SPACE } from './syntax.js';

/** The field count of a record that `unescapedQuoteHandling` refuses. */
export const STRAY_QUOTE = -1;

export interface Tokens {
  /** Each record as it was written. */
  readonly records: BytesVector;
  readonly fieldCounts: Int32Array;
  /** The wanted columns. A field that is absent, empty without quotes, or equal to `nullValue` is NULL. */
  readonly columns: readonly BytesVector[];
  /** Where the next record starts. */
  readonly next: number;
}

/** Finds the fields of CSV records. It copies nothing unless a field holds an escape. */
export class CsvTokenizer {
  private readonly options: CsvOptions;
  private readonly syntax: CsvSyntax;
  private readonly quoted: QuotedField;
  private readonly nullValue: Uint8Array;
  /** By position in the record: the place among the wanted columns, or -1. */
  private readonly slots: Int32Array;
  readonly width: number;
  private readonly simple?: SimpleRecords;

  constructor(options: CsvOptions, positions: readonly number[]) {
    this.options = options;
    this.syntax = new CsvSyntax(options);
    this.quoted = new QuotedField(this.syntax, options);
    this.nullValue = new Uint8Array(Buffer.from(options.nullValue));
    this.width = positions.length;
    this.slots = new Int32Array(positions.reduce((most, position) => Math.max(most, position + 1), 0)).fill(-1);
    for (const [slot, position] of positions.entries()) this.slots[position] = slot;
    if (hasSimpleSyntax(this.syntax, options)) this.simple = new SimpleRecords(this.syntax, this.slots, this.width);
  }

  /** Up to `limit` records of `block`, which ends with a line separator. It stops early at a record that is cut off. */
  tokenize(block: Uint8Array, from: number, limit: number, isLast: boolean): Tokens {
    const data = new Uint8Array(block.buffer, block.byteOffset, block.length);
    const { syntax, quoted, slots, width } = this;
    const { quote, lf, cr } = syntax;
    const { trimsLeading = false, trimsTrailing = false, refusesStrayQuotes } = this.options;
    const capacity = Math.min(limit, data.length - from);
    // The records are one more column. An end of zero marks a field that is NULL.
    const starts = scratchInt32((width + 1) * capacity).fill(0);
    const ends = scratchInt32(starts.length).fill(0);
    const fieldCounts = scratchInt32(capacity);
    const stops = findingIn(data, [syntax.sep[0], lf, cr]);
    const isShortSep = syntax.sep.length === 1;
    let unescaped: Uint8Array | undefined;
    let row = 0;
    let next = this.recordStart(data, from);
    const readSimple = this.simple?.over(data, { capacity, starts, ends, fieldCounts });
    records: for (; row < capacity && next < data.length; row++) {
      if (readSimple) {
        const stop = readSimple(next, row);
        [row, next] = [stop.row, this.recordStart(data, stop.next)];
        if (row === capacity || next >= data.length) break;
      }
      let at = next;
      let position = 0;
      let isRefused = false;
      for (; ; at += syntax.sep.length) {
        if (trimsLeading) at = syntax.skipBlanks(data, at);
        const slot = position < slots.length ? slots[position] : -1;
        position++;
        let start = at;
        let end: number;
        if (data[at] === quote) {
          at = quoted.read(data, at, isLast);
          if (at === INCOMPLETE) break records;
          isRefused ||= refusesStrayQuotes && quoted.hasStrayQuote;
          start = quoted.start;
          end = quoted.end;
          if (quoted.escape !== undefined && slot >= 0) {
            unescaped ??= data.slice();
            end = quoted.unescapeInto(data, unescaped);
          }
        } else {
          at = isShortSep ? stops.next(at) : syntax.fieldEnd(data, at);
          end = at;
          while (trimsTrailing && end > start && data[end - 1] <= SPACE) end--;
          if (end === start) start = end = 0;
        }
        if (slot >= 0) {
          starts[slot * capacity + row] = start;
          ends[slot * capacity + row] = end;
        }
        if (data[at] === lf || data[at] === cr) break;
      }
      starts[width * capacity + row] = next;
      ends[width * capacity + row] = at;
      fieldCounts[row] = isRefused ? STRAY_QUOTE : position;
      next = this.recordStart(data, at + 1);
    }
    const column = (bytes: Uint8Array, slot: number): BytesVector =>
      bytesVector(
        bytes,
        starts.subarray(slot * capacity).subarray(0, row),
        ends.subarray(slot * capacity).subarray(0, row),
      );
    const columns = Array.from({ length: width }, (_, slot) => this.markNulls(column(unescaped ?? data, slot)));
    return { records: column(data, width), fieldCounts: fieldCounts.subarray(0, row), columns, next };
  }

  /** Skips blank lines and comments. */
  private recordStart(data: Uint8Array, from: number): number {
    const { syntax } = this;
    // With multiLine, Spark takes a line of spaces for a record.
    const skipsBlanks = this.options.multiLine !== true || this.options.trimsLeading;
    const { skipsEmptyRows } = this.options;
    let at = from;
    while (at < data.length) {
      const end =
        data[at] === syntax.comment ? syntax.lineEnd(data, at) : skipsBlanks ? syntax.skipBlanks(data, at) : at;
      const last = skipsEmptyRows ? syntax.skipSeparators(data, end) : end;
      if (!syntax.isLineEnd(data[last])) break;
      at = last + 1;
    }
    return at;
  }

  private markNulls({ data, starts, ends, length }: BytesVector): BytesVector {
    const { nullValue } = this;
    // A quoted empty field stands for `emptyValue`, where there is one.
    const size = nullValue.length === 0 && this.options.emptyValue ? -1 : nullValue.length;
    let nulls: Uint8Array | null = null;
    for (let row = 0; row < length; row++) {
      const end = ends[row];
      if (end === 0 || (end - starts[row] === size && compareBytes(data, starts[row], end, nullValue, 0, size) === 0)) {
        nulls ??= new Uint8Array(length);
        nulls[row] = 1;
      }
    }
    return bytesVector(data, starts, ends, nulls);
  }
}

/** The positions of a record's first `count` fields. */
export function firstPositions(count: number): number[] {
  checkLimit(COLUMN_COUNT, count, 'A CSV record');
  return Array.from({ length: count }, (_, position) => position);
}

/** All fields of the first record, or undefined when the block holds no whole one. */
export function firstRecord(
  block: Uint8Array,
  isLast: boolean,
  options: CsvOptions,
): { readonly fields: readonly (string | null)[]; readonly next: number } | undefined {
  const lenient = { ...options, refusesStrayQuotes: false };
  const { fieldCounts } = new CsvTokenizer(lenient, []).tokenize(block, 0, 1, isLast);
  if (fieldCounts.length === 0) return undefined;
  const { columns, next } = new CsvTokenizer(lenient, firstPositions(fieldCounts[0])).tokenize(block, 0, 1, isLast);
  return { fields: columns.map((column) => valuesOf(column, STRING)[0]?.toString() ?? null), next };
}
