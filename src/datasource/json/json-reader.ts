import { Batch } from '../../columnar/batch.js';
import { asBuffer } from '../../columnar/bytes.js';
import type { BytesVector } from '../../columnar/vector.js';
import type { StructField } from '../../types/data-type.js';
import { corruptColumnIndex, type Malformed } from '../records/malformed.js';
import { FieldIndex } from './field-index.js';
import { JsonColumn } from './json-columns.js';
import type { JsonOptions } from './json-options.js';
import { JsonSyntaxError } from './scanner.js';
import { ValueReaders } from './value-reader.js';

/** Turns JSON documents into rows of `fields`. A document is an object, or an array of them. */
export class JsonReader {
  private readonly options: JsonOptions;
  private readonly readers: ValueReaders;
  private readonly index: FieldIndex;
  private readonly columns: readonly JsonColumn[];
  private readonly corruptIndex: number;
  private rowCount = 0;

  constructor(fields: readonly StructField[], options: JsonOptions) {
    this.options = options;
    this.readers = new ValueReaders(options, true);
    this.index = new FieldIndex(fields.map(({ name }) => name));
    this.columns = fields.map((field) => new JsonColumn(field, this.readers, options));
    this.corruptIndex = corruptColumnIndex(fields, options);
  }

  /** The batch may be longer than usual, since a document may hold many records. */
  read({ data, starts, ends }: BytesVector): { readonly batch: Batch; readonly malformed?: Malformed } {
    const buffer = asBuffer(data);
    let first: Omit<Malformed, 'count'> | undefined;
    let count = 0;
    this.rowCount = 0;
    for (let i = 0; i < starts.length; i++) {
      const firstRow = this.rowCount;
      this.readers.scanner.reset(buffer, starts[i], ends[i]);
      const problem = this.readDocument();
      if (problem === undefined) continue;
      const record = buffer.toString('utf8', starts[i], ends[i]);
      first ??= { record, problem };
      count++;
      if (this.options.mode === 'DROPMALFORMED') this.rowCount = firstRow;
      for (let row = firstRow; row < this.rowCount; row++) this.columns[this.corruptIndex]?.set(row, record);
    }
    const vectors = this.columns.map((column) => column.finish(buffer, this.rowCount));
    return { batch: Batch.of(this.rowCount, vectors), malformed: first && { ...first, count } };
  }

  /** The names of the fields, and then the others that have been met. */
  get names(): readonly string[] {
    return this.index.names;
  }

  /** Returns what is wrong with the document, if anything is. One that cannot be read at all is a row of NULLs. */
  private readDocument(): string | undefined {
    const { readers, rowCount } = this;
    readers.problem = undefined;
    let problem = 'is not a JSON object';
    try {
      if (this.readRecords()) return readers.problem;
    } catch (error) {
      if (!(error instanceof JsonSyntaxError)) throw error;
      problem = error.problem ?? 'is not valid JSON';
    }
    this.rowCount = rowCount;
    this.startRow();
    return problem;
  }

  private readRecords(): boolean {
    const { scanner } = this.readers;
    if (scanner.atEnd()) return true;
    // Spark stops after one value, and silently loses any records that follow it.
    do {
      if (scanner.kind() === 'array') {
        for (let more = scanner.enter(); more; more = scanner.nextElement()) if (!this.readRecord()) return false;
      } else if (!this.readRecord()) return false;
    } while (this.options.detect && scanner.atContainer());
    return true;
  }

  private readRecord(): boolean {
    const { index, columns } = this;
    const { scanner } = this.readers;
    if (scanner.kind() !== 'object') return false;
    const row = this.startRow();
    index.startObject();
    for (let more = scanner.enter(); more; more = scanner.nextField()) {
      const place = index.scanName(scanner);
      if (place >= columns.length || place === this.corruptIndex) scanner.skipValue();
      else columns[place].read(row);
    }
    return true;
  }

  private startRow(): number {
    for (const column of this.columns) column.clear(this.rowCount);
    return this.rowCount++;
  }
}
