import { compileSelector, type Selector } from '../../codegen/branching.js';
import { ExpressionCompiler } from '../../codegen/compile.js';
import { BATCH_ROWS, Batch, type Loader } from '../../columnar/batch.js';
import { gatherInt32, gatherNulls } from '../../columnar/gather.js';
import { flagRows } from '../../columnar/selection.js';
import { bytesVector, dictionaryVector, type Vector } from '../../columnar/vector.js';
import { scratchBytes, scratchInt32 } from '../../memory/scratch.js';
import { isLiteral } from '../../plan/expr-builders.js';
import type { JoinOperator, Matching } from '../physical-plan.js';
import type { Hits } from './dense-index.js';
import { type JoinTable, keyFinder } from './join-table.js';

/** Matching rows, side by side. The probe rows ascend. */
export interface Pairs {
  readonly probeRows: Int32Array;
  readonly buildRows: Int32Array;
}

/** A build row's string comes out as a code for that row, so later operators hash and test it once, however often it matches. */
function buildColumn(vector: Vector): Vector | Loader {
  if (vector.kind !== 'bytes' || vector.length === 0) return vector;
  const entries = bytesVector(vector.data, vector.starts, vector.ends);
  return (rows) => (rows ? dictionaryVector(rows, entries, gatherNulls(vector.nulls, rows)) : vector);
}

/** Finds the build rows that match each row of a probe batch. Every type of join is made of this. */
export class Matcher {
  readonly build: Batch;
  private readonly table: JoinTable;
  private readonly hitsOf: (probe: Batch) => Hits;
  private readonly residual?: Selector;
  // Where `nextCandidates` has got to.
  private hit = 0;
  private paired = 0;

  constructor(
    table: JoinTable,
    matching: Matching,
    { probe, build }: Pick<JoinOperator, 'probe' | 'build'>,
    partition: number,
  ) {
    this.table = table;
    this.build = Batch.of(table.length, table.vectors.map(buildColumn));
    this.hitsOf = keyFinder(table, matching, new ExpressionCompiler(probe, partition));
    if (!isLiteral(matching.residual, true)) {
      this.residual = compileSelector(matching.residual, new ExpressionCompiler([...probe, ...build], partition));
    }
  }

  /** All matches, a batch at a time; some may be empty. A probe row is passed over once its flag in `settled` is set. */
  *pairs(probe: Batch, settled?: Uint8Array): Generator<Pairs> {
    if (this.table.length === 0) return;
    const hits = this.hitsOf(probe);
    if (this.table.isUnique) {
      yield this.passing(probe, { probeRows: hits.rows, buildRows: gatherInt32(this.table.rowsById.rows, hits.ids) });
      return;
    }
    [this.hit, this.paired] = [0, 0];
    while (this.hit < hits.rows.length) yield this.passing(probe, this.nextCandidates(hits, settled));
  }

  /** The probe side of some pairs. When every row has one match, it is the batch as it was. */
  probeSide(probe: Batch, probeRows: Int32Array): Batch {
    return this.table.isUnique ? probe.keep(probeRows) : probe.take(probeRows);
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
    const { rows, ids } = this.hitsOf(probe);
    if (!this.table.hashed && !this.table.sorted) return flagRows(flags, rows);
    // A key with a NULL in it has an id, and no rows.
    const { offsets } = this.table.rowsById;
    for (let i = 0; i < rows.length; i++) if (offsets[ids[i] + 1] > offsets[ids[i]]) flags[rows[i]] = 1;
    return flags;
  }

  private passing(probe: Batch, candidates: Pairs): Pairs {
    const { probeRows, buildRows } = candidates;
    if (!this.residual || probeRows.length === 0) return candidates;
    const passed = this.residual(this.probeSide(probe, probeRows).beside(this.build.take(buildRows)));
    return { probeRows: gatherInt32(probeRows, passed), buildRows: gatherInt32(buildRows, passed) };
  }

  private nextCandidates({ rows: hitRows, ids }: Hits, settled: Uint8Array | undefined): Pairs {
    const probeRows = scratchInt32(BATCH_ROWS);
    const buildRows = scratchInt32(BATCH_ROWS);
    const { offsets, rows } = this.table.rowsById;
    let count = 0;
    let { hit, paired } = this;
    for (; hit < ids.length; hit++, paired = 0) {
      const row = hitRows[hit];
      if (settled?.[row]) continue;
      const start = offsets[ids[hit]];
      const end = offsets[ids[hit] + 1];
      let at = start + paired;
      for (; at < end && count < BATCH_ROWS; at++, count++) {
        probeRows[count] = row;
        buildRows[count] = rows[at];
      }
      if (at < end) {
        paired = at - start;
        break;
      }
    }
    [this.hit, this.paired] = [hit, paired];
    return { probeRows: probeRows.subarray(0, count), buildRows: buildRows.subarray(0, count) };
  }
}
