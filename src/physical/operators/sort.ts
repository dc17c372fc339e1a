import { ExpressionCompiler } from '../../codegen/compile.js';
import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import { rowComparator, sortedRows } from '../../columnar/ordering.js';
import { rowRange } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import { type OperatorOf, typesOf } from '../physical-plan.js';
import type { Batches, BatchTask } from './operator.js';

/** Sorts a partition. With a limit, once that many rows are held, a row that cannot beat the last of them is dropped unread. */
export async function* sort(
  { input, order, limit = Number.POSITIVE_INFINITY }: OperatorOf<'Sort'>,
  { parents: [batches], partition }: BatchTask,
): Batches {
  const keyExprs = order.map(({ expr }) => expr);
  const keysOf = new ExpressionCompiler(input, partition).compileAll(keyExprs);
  // A held batch has its keys after its columns.
  const types = typesOf([...input, ...keyExprs]);
  const heldKeys = (batch: Batch): Vector[] => keyExprs.map((_, index) => batch.vector(input.length + index));
  const firstRows = (parts: readonly Batch[]): Batch => {
    const all = Batch.concat(types, parts);
    return all.take(sortedRows(heldKeys(all), order, all.length).subarray(0, Math.min(limit, all.length)));
  };

  let held: Batch[] = [];
  let heldRows = 0;
  let best: Vector[] | undefined;
  for await (const batch of batches) {
    const keys = keysOf(batch);
    const compare = best && rowComparator(keys, best, order);
    const keyed = batch.beside(Batch.of(batch.length, keys));
    const contenders = compare
      ? keyed.keep(rowRange(0, batch.length).filter((row) => compare(row, limit - 1) < 0))
      : keyed;
    if (contenders.length === 0) continue;
    held.push(contenders.detach());
    heldRows += contenders.length;
    if (heldRows >= 2 * limit && limit > 0) {
      held = [firstRows(held).detach()];
      heldRows = limit;
      best = heldKeys(held[0]);
    }
  }
  const sorted = firstRows(held);
  const columns = new Batch(sorted.length, sorted.columns.slice(0, input.length));
  for (let start = 0; start < sorted.length; start += BATCH_ROWS)
    yield columns.slice(start, Math.min(start + BATCH_ROWS, sorted.length));
}
