// The groups of an aggregation between batches. The workers aggregate each batch partly, and their rows are merged here.
import { createAccumulator } from '../../codegen/accumulator.js';
import { Batch } from '../../columnar/batch.js';
import { concat } from '../../columnar/concat.js';
import { gather } from '../../columnar/gather.js';
import { KeyIndex } from '../../columnar/hash/key-index.js';
import { rowRange } from '../../columnar/selection.js';
import { expectLayout, type Vector } from '../../columnar/vector.js';
import { typesOf } from '../../physical/physical-plan.js';
import type { Aggregate } from '../../plan/logical-plan.js';
import { outputOf } from '../../plan/plan-tree.js';
import { catalogString } from '../../types/data-type.js';
import type { OutputMode } from './support.js';

/** A row for each group: its keys and, unless duplicates are being dropped, the partial state of each aggregate. */
export interface Groups {
  readonly length: number;
  readonly vectors: readonly Vector[];
}

/** In milliseconds. As in Spark, a row is late by the watermark of the batch before, and a group ends by this batch's. */
export interface Watermarks {
  readonly late: number;
  readonly current: number;
}

export interface GroupUpdate {
  readonly groups: Groups;
  readonly output: Batch;
  readonly numRowsUpdated: number;
  readonly numRowsRemoved: number;
  readonly numRowsDroppedByWatermark: number;
}

export const NO_GROUPS: Groups = { length: 0, vectors: [] };

/** Says whether the time in a row, or the end of its window, is at or before the watermark. */
function hasPassed(times: Vector | undefined, watermark: number): (row: number) => boolean {
  if (!times) return () => false;
  const { values } = expectLayout(times.kind === 'struct' ? times.fields[1] : times, 'int64');
  const micros = BigInt(watermark) * 1000n;
  return (row) => !times.nulls?.[row] && values[row] <= micros;
}

/** Copied, so that they do not keep the memory of the other rows. */
const rowsOf = (vectors: readonly Vector[], rows: Int32Array): Vector[] =>
  vectors.map((vector) => concat([gather(vector, rows)]));

export class GroupStore {
  constructor(
    readonly aggregate: Aggregate,
    private readonly mode: OutputMode,
    /** The place of the key that the watermark bounds, or -1. */
    readonly timeKey: number,
  ) {}

  /** What a checkpoint must agree with. */
  get shape(): string {
    const { groups, aggregates, dropsDuplicates } = this.aggregate;
    const keys = groups.map(({ expr }) => catalogString(expr.type));
    const calls = aggregates.map(({ expr }) => `${expr.name}(${typesOf(expr.args).map(catalogString)})`);
    return dropsDuplicates ? `dropDuplicates(${keys})` : `groupBy(${keys}).agg(${calls})`;
  }

  update(before: Groups, partials: readonly Batch[], watermarks: Watermarks): GroupUpdate {
    const { groups: keys, aggregates, dropsDuplicates } = this.aggregate;
    const types = typesOf(outputOf(this.aggregate));
    const arrived = Batch.concat(types, partials);
    const isLate = hasPassed(arrived.vectors()[this.timeKey], watermarks.late);
    const fresh = arrived.keep(rowRange(0, arrived.length).filter((row) => !isLate(row)));
    const old = Batch.of(before.length, before.vectors);
    const allKeys = Batch.concat(types.slice(0, keys.length), before.length > 0 ? [old, fresh] : [fresh]);

    // The old groups are distinct and come first, so they keep their numbers.
    const index = new KeyIndex(types.slice(0, keys.length));
    const ids =
      keys.length > 0 ? index.insert(allKeys.vectors(), allKeys.length).slice() : new Int32Array(allKeys.length);
    const count = keys.length > 0 ? index.size : 1;
    const rowOfGroup = new Int32Array(count);
    for (let row = ids.length - 1; row >= 0; row--) rowOfGroup[ids[row]] = row;
    const groupKeys = allKeys.take(rowOfGroup).vectors();
    const freshIds = ids.subarray(before.length);
    const accumulators = aggregates.map(({ expr }, at) => {
      const accumulator = createAccumulator(expr, 0);
      if (before.length > 0 && !dropsDuplicates)
        accumulator.merge(ids.subarray(0, before.length), count, old.vector(keys.length + at));
      if (fresh.length > 0) accumulator.merge(freshIds, count, fresh.vector(keys.length + at));
      return accumulator;
    });

    const all = rowRange(0, count);
    const hasEnded = hasPassed(groupKeys[this.timeKey], watermarks.current);
    const updated = dropsDuplicates ? all.slice(before.length) : Int32Array.from(new Set(freshIds));
    const kept = all.filter((group) => !hasEnded(group));
    const shown = dropsDuplicates
      ? updated
      : { append: all.filter(hasEnded), update: updated, complete: all }[this.mode];
    const states = dropsDuplicates ? [] : accumulators.map((accumulator) => accumulator.state(count));
    const groups = { length: kept.length, vectors: rowsOf([...groupKeys, ...states], kept) };
    const results = accumulators.map((accumulator) => accumulator.result(count));
    return {
      groups,
      output: Batch.of(shown.length, rowsOf([...groupKeys, ...results], shown)),
      numRowsUpdated: updated.length,
      numRowsRemoved: count - kept.length,
      numRowsDroppedByWatermark: arrived.length - fresh.length,
    };
  }
}
