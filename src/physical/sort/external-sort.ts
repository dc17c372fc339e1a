// Sorts any number of rows: in memory if they fit, and otherwise as sorted runs on disk, which are then merged.
import { BATCH_ROWS, type Batch } from '../../columnar/batch.js';
import { rowComparator } from '../../columnar/ordering.js';
import { batchBytes } from '../../columnar/size.js';
import type { Batches } from '../operators/operator.js';
import { ifFits } from '../spill/portions.js';
import { type SpillContext, SpilledRows } from '../spill/spilled-rows.js';
import type { SortKeys } from './sort-keys.js';
import { type Bound, SortedCursor } from './sorted-cursor.js';

/** The runs that one merge reads. It holds a block of each, so a run is written in about this many blocks. */
const FAN_IN = 32;
const MIN_BLOCK_ROWS = 256;

export function* inBatches(rows: Batch, size = BATCH_ROWS): Generator<Batch> {
  for (let start = 0; start < rows.length; start += size) yield rows.slice(start, Math.min(start + size, rows.length));
}

/**
 * Merges a block at a time. No unread row can come before the end of the block that ends first, so the rows up to there
 * are taken from every run and sorted together. Of equal rows, those of an earlier run come first.
 */
async function* merged(runs: readonly SpilledRows[], keys: SortKeys): Batches {
  const cursors = runs.map((run) => new SortedCursor(run, keys));
  for (;;) {
    let least: { bound: Bound; run: number } | undefined;
    for (const [run, cursor] of cursors.entries()) {
      const bound = await cursor.lastKeys();
      if (bound && (!least || rowComparator(bound, least.bound, keys.directions)(0, 0) < 0)) least = { bound, run };
    }
    if (!least) return;
    const { bound, run: endsFirst } = least;
    yield* inBatches(keys.sorted(cursors.flatMap((cursor, run) => cursor.takeUpTo(bound, run <= endsFirst) ?? [])));
  }
}

async function* sortOnDisk(portions: AsyncIterable<Batch[]>, keys: SortKeys, context: SpillContext): Batches {
  let runs: SpilledRows[] = [];
  let blockRows = BATCH_ROWS;
  for await (const batches of portions) {
    const rowBytes = batchBytes(batches[0]) / batches[0].length;
    blockRows = Math.max(MIN_BLOCK_ROWS, Math.floor(Math.min(blockRows, context.memoryBytes / FAN_IN / rowBytes)));
    const run = new SpilledRows(keys.types, context);
    for (const block of inBatches(keys.sorted(batches.splice(0)), blockRows)) run.add(block);
    runs.push(run);
  }
  while (runs.length > FAN_IN) {
    const longer: SpilledRows[] = [];
    for (let first = 0; first < runs.length; first += FAN_IN) {
      const run = new SpilledRows(keys.types, context);
      for await (const batch of merged(runs.slice(first, first + FAN_IN), keys))
        for (const block of inBatches(batch, blockRows)) run.add(block);
      longer.push(run);
    }
    runs = longer;
  }
  yield* merged(runs, keys);
}

/** The rows of `batches` in order, as keyed batches. Ties keep their order. */
export function externalSort(batches: Batches, keys: SortKeys, context: SpillContext): Batches {
  async function* keyed(): Batches {
    for await (const batch of batches) yield keys.keyed(batch);
  }
  return ifFits(
    keyed(),
    context.memoryBytes,
    (all) => inBatches(keys.sorted(all.splice(0))),
    (portions) => sortOnDisk(portions, keys, context),
  );
}
