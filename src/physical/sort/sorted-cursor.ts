import { Batch } from '../../columnar/batch.js';
import { slice } from '../../columnar/gather.js';
import { firstPassing, rowComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import type { Batches } from '../operators/operator.js';
import type { SortKeys } from './sort-keys.js';

/** One row of values for the first few keys, or for all. */
export type Bound = readonly Vector[];

/** Reads keyed batches that are in order, as far as a given key at a time. */
export class SortedCursor {
  private readonly source: AsyncIterator<Batch>;
  private readonly keys: SortKeys;
  /** What is unread of the current batch. */
  private rest?: Batch;

  constructor(source: Batches, keys: SortKeys) {
    this.source = source[Symbol.asyncIterator]();
    this.keys = keys;
  }

  /** The keys at which the current batch ends, or undefined when no row is left. */
  async lastKeys(): Promise<Bound | undefined> {
    const batch = await this.current();
    return batch && this.keys.of(batch).map((key) => slice(key, batch.length - 1, batch.length));
  }

  /** Takes the rows of the current batch that come before `bound`, and with `ties` those that equal it. */
  takeUpTo(bound: Bound, ties: boolean): Batch | undefined {
    const { rest, keys } = this;
    if (!rest) return undefined;
    const compare = rowComparator(keys.of(rest), bound, keys.directions.slice(0, bound.length));
    const count = firstPassing(0, rest.length, (row) => (ties ? compare(row, 0) > 0 : compare(row, 0) >= 0));
    const part = (start: number, end: number): Batch | undefined =>
      start < end
        ? Batch.of(
            end - start,
            rest.vectors().map((vector) => slice(vector, start, end)),
          )
        : undefined;
    this.rest = part(count, rest.length);
    return part(0, count);
  }

  /** All rows up to `bound` and equal to it. Every row equals a bound of no keys. */
  async *through(bound: Bound): Batches {
    while (await this.current()) {
      const taken = this.takeUpTo(bound, true);
      if (taken) yield taken;
      if (this.rest) return;
    }
  }

  private async current(): Promise<Batch | undefined> {
    if (!this.rest) {
      const next = await this.source.next();
      if (!next.done) this.rest = next.value.detach();
    }
    return this.rest;
  }
}
