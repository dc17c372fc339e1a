import { compileSelector, type Selector } from '../../codegen/branching.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import { gatherInt32 } from '../../columnar/gather.js';
import { flagRows } from '../../columnar/selection.js';
import { scratchBytes, scratchInt32 } from '../../memory/scratch.js';
import { isLiteral } from '../../plan/expr-builders.js';
import type { JoinOperator, Matching } from '../physical-plan.js';
import { type JoinTable, keyFinder } from './join-table.js';

/** Matching rows, side by side. The probe rows ascend. */
export interface Pairs {
  readonly probeRows: Int32Array;
  readonly buildRows: Int32Array;
}

/** Finds the build rows that match each row of a probe batch. Every type of join is made of this. */
export class Matcher {
  readonly build: Batch;
  private readonly table: JoinTable;
  private readonly idsOf: (probe: Batch) => Int32Array;
  private readonly residual?: Selector;
  // Where `nextCandidates` has got to.
  private row = 0;
  private paired = 0;

  constructor(
    table: JoinTable,
    matching: Matching,
    { probe, build }: Pick<JoinOperator, 'probe' | 'build'>,
    partition: number,
  ) {
    this.table = table;
    this.build = Batch.of(table.length, table.vectors);
    const keysOf = new ExpressionCompiler(probe, partition).compileAll(matching.keys.map((key) => key.probe));
    const find = keyFinder(table, matching);
    this.idsOf = (batch) => find(keysOf(batch), batch.length);
    if (!isLiteral(matching.residual, true)) {
      this.residual = compileSelector(matching.residual, new ExpressionCompiler([...probe, ...build], partition));
    }
  }

  /** All matches, a batch at a time; some may be empty. A probe row is passed over once its flag in `settled` is set. */
  *pairs(probe: Batch, settled?: Uint8Array): Generator<Pairs> {
    if (this.table.length === 0) return;
    const ids = this.idsOf(probe);
    [this.row, this.paired] = [0, 0];
    while (this.row < ids.length) {
      const { probeRows, buildRows } = this.nextCandidates(ids, settled);
      const passed =
        probeRows.length > 0 ? this.residual?.(probe.take(probeRows).beside(this.build.take(buildRows))) : undefined;
      yield passed
        ? { probeRows: gatherInt32(probeRows, passed), buildRows: gatherInt32(buildRows, passed) }
        : { probeRows, buildRows };
    }
  }

  /** A flag for each probe row: whether it has a match. */
  async matched(probe: Batch, pause: () => unknown): Promise<Uint8Array> {
    const flags = scratchBytes(probe.length).fill(0);
    if (this.residual || this.table.length === 0) {
      for (const { probeRows } of this.pairs(probe, flags)) {
        flagRows(flags, probeRows);
        await pause();
      }
      return flags;
    }
    const ids = this.idsOf(probe);
    const { offsets } = this.table.rowsById;
    for (let row = 0; row < flags.length; row++)
      if (ids[row] >= 0 && offsets[ids[row] + 1] > offsets[ids[row]]) flags[row] = 1;
    return flags;
  }

  private nextCandidates(ids: Int32Array, settled: Uint8Array | undefined): Pairs {
    const probeRows = scratchInt32(BATCH_ROWS);
    const buildRows = scratchInt32(BATCH_ROWS);
    const { offsets, rows } = this.table.rowsById;
    let count = 0;
    let { row, paired } = this;
    for (; row < ids.length; row++, paired = 0) {
      const id = ids[row];
      if (id < 0 || settled?.[row]) continue;
      const end = offsets[id + 1];
      let at = offsets[id] + paired;
      for (; at < end && count < BATCH_ROWS; at++, count++) {
        probeRows[count] = row;
        buildRows[count] = rows[at];
      }
      if (at < end) {
        paired = at - offsets[id];
        break;
      }
    }
    [this.row, this.paired] = [row, paired];
    return { probeRows: probeRows.subarray(0, count), buildRows: buildRows.subarray(0, count) };
  }
}
