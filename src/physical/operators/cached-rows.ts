// The two ends of a cached query, which is a retained shuffle with a bucket for each partition.

import { Batch } from '../../columnar/batch.js';
import { recycling } from '../../memory/scratch.js';
import type { Block, Computation } from '../../rdd/rdd.js';
import { unpackBatches } from './exchange.js';

export const keepPartition: Computation<null, Block, Block, null> = {
  kind: 'InMemoryRelation',
  async *compute(_, { parents: [blocks], partition }) {
    for await (const { bytes } of blocks) yield { bucket: partition, bytes };
  },
};

/** The spec is the positions of the columns to read. Blocks in shared memory are read where they lie. */
export const cachedRows: Computation<readonly number[], never, Batch, null> = {
  kind: 'InMemoryTableScan',
  async *compute(positions, { shuffled: [blocks], pause }) {
    for (const { length, columns } of unpackBatches(blocks)) {
      const wanted = positions.map((position) => columns[position]);
      await pause();
      yield* recycling(new Batch(length, wanted).split());
    }
  },
};
