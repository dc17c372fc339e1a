import { Batch } from '../../columnar/batch.js';
import type { StoredBytes } from '../../rdd/spill-file.js';
import type { DataType } from '../../types/data-type.js';
import { packBatch, unpackBatches } from '../operators/exchange.js';
import type { BatchTask } from '../operators/operator.js';

/** What an operator needs of its task in order to stay within its share of memory. */
export type SpillContext = Pick<BatchTask, 'memoryBytes' | 'spill' | 'pause' | 'partition'>;

/** Rows in the task's spill file. They can be read any number of times, in the order written. */
export class SpilledRows implements AsyncIterable<Batch> {
  private readonly blocks: StoredBytes[] = [];
  private readonly types: readonly DataType[];
  private readonly context: SpillContext;

  constructor(types: readonly DataType[], context: SpillContext) {
    this.types = types;
    this.context = context;
  }

  get isEmpty(): boolean {
    return this.blocks.length === 0;
  }

  /** Writes one block, which is read back whole. */
  add(batch: Batch): void {
    if (batch.length > 0) this.blocks.push(this.context.spill(packBatch(Batch.concat(this.types, [batch]))));
  }

  async addAll(batches: AsyncIterable<Batch>): Promise<this> {
    for await (const batch of batches) this.add(batch);
    return this;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Batch> {
    for (const block of unpackBatches(this.blocks)) {
      await this.context.pause();
      yield* block.split();
    }
  }
}
