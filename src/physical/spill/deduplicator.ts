import type { Batch } from '../../columnar/batch.js';
import { batchBytes } from '../../columnar/size.js';
import type { DataType } from '../../types/data-type.js';
import type { Batches } from '../operators/operator.js';
import type { SpillContext } from './spilled-rows.js';
import { SpillingIndex } from './spilling-index.js';

const SLOT_BYTES_PER_ROW = 24;

/** Lets each distinct row through once: at once while memory lasts, and otherwise at the end. */
export class Deduplicator {
  private readonly index: SpillingIndex;
  private readonly types: readonly DataType[];
  private readonly context: SpillContext;
  private readonly round: number;
  private bytes = 0;

  constructor(types: readonly DataType[], context: SpillContext, round = 0) {
    this.index = new SpillingIndex(types, types, context, round);
    this.types = types;
    this.context = context;
    this.round = round;
  }

  newRows(batch: Batch): Batch {
    const { rows, firstRows } = this.index.number(batch, batch.vectors());
    const fresh = rows.keep(firstRows);
    this.bytes += batchBytes(fresh, SLOT_BYTES_PER_ROW);
    if (this.bytes > this.context.memoryBytes) this.index.close();
    return fresh;
  }

  /** The distinct rows that `newRows` put off. */
  async *remainingRows(): Batches {
    for (const part of this.index.setAside()) {
      const next = new Deduplicator(this.types, this.context, this.round + 1);
      for await (const batch of part) yield next.newRows(batch);
      yield* next.remainingRows();
    }
  }
}
