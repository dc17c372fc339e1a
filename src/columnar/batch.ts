import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import { constantVector, vectorFrom } from './builder.js';
import { concat } from './concat.js';
import { gather, gatherInt32, slice } from './gather.js';
import { own } from './own.js';
import { valueReader } from './reader.js';
import { rowRange } from './selection.js';
import type { Vector } from './vector.js';

/** Rows per batch: enough to hide the cost of a call, few enough for a batch's vectors to stay in cache. */
export const BATCH_ROWS = 8192;

/** Produces the given rows of a column, or all of them for `null`. Rows may repeat, and come in any order. */
export type Loader = (rows: Int32Array | null) => Vector;

/** A column of a batch, computed on first use. */
export class LazyVector {
  private source: Vector | Loader;

  constructor(source: Vector | Loader) {
    this.source = source;
  }

  get(): Vector {
    if (typeof this.source === 'function') this.source = this.source(null);
    return this.source;
  }

  at(rows: Int32Array): Vector {
    return typeof this.source === 'function' ? this.source(rows) : gather(this.source, rows);
  }
}

/**
 * Rows in columns. Filters and joins only record which rows they keep, so a column is decoded and copied once, when
 * an operator first reads it, and only for the rows that got that far.
 */
export class Batch {
  readonly length: number;
  readonly columns: readonly LazyVector[];

  constructor(length: number, columns: readonly LazyVector[]) {
    this.length = length;
    this.columns = columns;
  }

  static of(length: number, columns: readonly (Vector | Loader)[]): Batch {
    return new Batch(
      length,
      columns.map((column) => new LazyVector(column)),
    );
  }

  static fromRows(types: readonly DataType[], rows: readonly (readonly Value[])[]): Batch {
    return Batch.of(
      rows.length,
      types.map((type, index) =>
        vectorFrom(
          type,
          rows.map((row) => row[index]),
        ),
      ),
    );
  }

  static ofNulls(types: readonly DataType[], length: number): Batch {
    return Batch.of(
      length,
      types.map((type) => (rows) => constantVector(type, null, rows?.length ?? length)),
    );
  }

  /** The batches end to end, in memory of their own. */
  static concat(types: readonly DataType[], batches: readonly Batch[]): Batch {
    if (batches.length === 0) return Batch.fromRows(types, []);
    const length = batches.reduce((sum, batch) => sum + batch.length, 0);
    return Batch.of(
      length,
      types.map((_, index) => concat(batches.map((batch) => batch.vector(index)))),
    );
  }

  vector(index: number): Vector {
    return this.columns[index].get();
  }

  vectors(): Vector[] {
    return this.columns.map((column) => column.get());
  }

  take(rows: Int32Array): Batch {
    // The columns of a later batch all ask for the same subset, so it is translated once.
    let lastSubset: Int32Array | null = null;
    let lastRows = rows;
    const translate = (subset: Int32Array | null): Int32Array => {
      if (subset !== lastSubset) lastRows = subset === null ? rows : gatherInt32(rows, subset);
      lastSubset = subset;
      return lastRows;
    };
    return Batch.of(
      rows.length,
      this.columns.map((column) => (subset) => column.at(translate(subset))),
    );
  }

  /** `take`, for rows that ascend without repeats. */
  keep(rows: Int32Array): Batch {
    return rows.length === this.length ? this : this.take(rows);
  }

  slice(start: number, end: number): Batch {
    return this.keep(rowRange(start, end));
  }

  /** This batch's columns followed by `right`'s. */
  beside(right: Batch): Batch {
    return new Batch(this.length, [...this.columns, ...right.columns]);
  }

  /** This batch with every column computed and none in scratch memory. Only such a batch may be kept. */
  detach(): Batch {
    return Batch.of(this.length, this.vectors().map(own));
  }

  /** This batch cut into ones of the usual size, over the same memory. */
  *split(): Generator<Batch> {
    for (let start = 0; start < this.length; start += BATCH_ROWS) {
      const end = Math.min(start + BATCH_ROWS, this.length);
      yield Batch.of(
        end - start,
        this.vectors().map((vector) => slice(vector, start, end)),
      );
    }
  }

  toRows(types: readonly DataType[]): Value[][] {
    const readers = types.map((type, index) => valueReader(this.vector(index), type));
    return Array.from({ length: this.length }, (_, row) => readers.map((read) => read(row)));
  }
}
