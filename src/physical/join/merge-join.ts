import { Batch } from '../../columnar/batch.js';
import { ASCENDING } from '../../columnar/ordering.js';
import type { Batches } from '../operators/operator.js';
import { type JoinOperator, typesOf } from '../physical-plan.js';
import { externalSort } from '../sort/external-sort.js';
import { SortKeys } from '../sort/sort-keys.js';
import { type Bound, SortedCursor } from '../sort/sorted-cursor.js';
import { ifFits } from '../spill/portions.js';
import type { SpillContext } from '../spill/spilled-rows.js';
import { blockJoin } from './block-join.js';
import { joinRows } from './join-rows.js';
import { buildSortedTable } from './join-table.js';

interface SortedSide {
  readonly cursor: SortedCursor;
  rowsThrough(bound: Bound): Batches;
}

function sortedSide(operator: JoinOperator, side: 'probe' | 'build', rows: Batches, context: SpillContext): SortedSide {
  const order = operator.matching.keys.map((key) => ({ expr: key[side], ...ASCENDING }));
  const keys = new SortKeys(operator[side], order, context.partition);
  const cursor = new SortedCursor(externalSort(rows, keys, context), keys);
  return {
    cursor,
    async *rowsThrough(bound) {
      for await (const batch of cursor.through(bound)) yield keys.withoutKeys(batch);
    },
  };
}

/**
 * Sorts both sides by their keys and reads them in step, a batch of the build side and the rest of its last key at a
 * time. The rows of a key that is too common to fit are joined in blocks.
 */
export async function* mergeJoin(
  operator: JoinOperator,
  probes: Batches,
  builds: Batches,
  context: SpillContext,
): Batches {
  const build = sortedSide(operator, 'build', builds, context);
  const probe = sortedSide(operator, 'probe', probes, context);
  const merge = (parts: Batch[], bound: Bound): Batches => {
    const table = buildSortedTable(Batch.concat(typesOf(operator.build), parts), operator.build, operator.matching);
    return joinRows(operator, table, probe.rowsThrough(bound), context);
  };
  for (let last = await build.cursor.lastKeys(); last; last = await build.cursor.lastKeys()) {
    const bound = last;
    yield* ifFits(
      build.rowsThrough(bound),
      context.memoryBytes,
      (parts) => merge(parts, bound),
      (portions) => blockJoin(operator, portions, probe.rowsThrough(bound), context),
    );
  }
  yield* merge([], []);
}
