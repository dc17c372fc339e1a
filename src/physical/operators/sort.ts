import type { Batch } from '../../columnar/batch.js';
import { rowComparator } from '../../columnar/ordering.js';
import type { Vector } from '../../columnar/vector.js';
import type { OperatorOf } from '../physical-plan.js';
import { externalSort, inBatches } from '../sort/external-sort.js';
import { SortKeys } from '../sort/sort-keys.js';
import type { Batches, BatchTask } from './operator.js';
import { limit as takeFirst } from './streaming.js';

/** The first rows are chosen in memory up to this limit. A greater one takes a sort of all, which can spill. */
const MAX_TOP_ROWS = 1 << 17;

function rowsBefore(keyed: Batch, keys: SortKeys, others: readonly Vector[], other: number): Batch {
  const compare = rowComparator(keys.of(keyed), others, keys.directions);
  const rows: number[] = [];
  for (let row = 0; row < keyed.length; row++) if (compare(row, other) < 0) rows.push(row);
  return keyed.keep(Int32Array.from(rows));
}

/** Once `limit` rows are held, a row that cannot beat the last of them is dropped with only its keys read. */
async function* topRows(batches: Batches, keys: SortKeys, limit: number): Batches {
  let held: Batch[] = [];
  let heldRows = 0;
  let best: Vector[] | undefined;
  const winners = (): Batch => keys.sorted(held).slice(0, Math.min(limit, heldRows));
  for await (const batch of batches) {
    const contenders = best ? rowsBefore(keys.keyed(batch), keys, best, limit - 1) : keys.keyed(batch);
    if (contenders.length === 0) continue;
    held.push(contenders.detach());
    heldRows += contenders.length;
    if (heldRows >= 2 * limit && limit > 0) {
      held = [winners().detach()];
      heldRows = limit;
      best = keys.of(held[0]);
    }
  }
  yield* inBatches(winners());
}

export async function* sort({ input, order, limit }: OperatorOf<'Sort'>, task: BatchTask): Batches {
  const [batches] = task.parents;
  const keys = new SortKeys(input, order, task.partition);
  const count = limit ?? Number.POSITIVE_INFINITY;
  const sorted =
    count <= MAX_TOP_ROWS
      ? topRows(batches, keys, count)
      : takeFirst({ count, offset: 0 }, { parents: [externalSort(batches, keys, task)] });
  for await (const batch of sorted) yield keys.withoutKeys(batch);
}
