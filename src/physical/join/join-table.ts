import { ExpressionCompiler } from '../../codegen/compile.js';
import type { Batch } from '../../columnar/batch.js';
import { gatherInt32 } from '../../columnar/gather.js';
import { KeyIndex, type KeyTables } from '../../columnar/hash/key-index.js';
import { type Buckets, bucketRows, rowRange } from '../../columnar/selection.js';
import { mayBeWide, type Vector } from '../../columnar/vector.js';
import { lasting, scratchInt32 } from '../../memory/scratch.js';
import type { Attribute } from '../../plan/expr.js';
import { type Matching, typesOf } from '../physical-plan.js';
import { buildDenseIndex, type DenseIndex, denseHits, type Hits, nearby } from './dense-index.js';
import { numberSortedKeys, sortedIndex } from './sorted-index.js';

/** A join's build side, with its rows listed by key. Plain data, so that one table can serve every thread. */
export interface JoinTable {
  readonly length: number;
  readonly vectors: readonly Vector[];
  /**
   * The values of one key column. When that is the whole key, this gives the ids. Otherwise it screens the probe rows,
   * so that most of those without a match are never hashed.
   */
  readonly dense?: { readonly key: number; readonly index: DenseIndex };
  /** From a key to its id. A nested loop has no keys, and all its rows have the id zero. */
  readonly hashed?: KeyTables;
  /** The key of each id, in ascending order. Probe batches must be in that order too. */
  readonly sorted?: readonly Vector[];
  readonly rowsById: Buckets;
  /** Each id has exactly one row. */
  readonly isUnique: boolean;
}

/** A screen that lets more of its range through than this is not worth its pass. */
const SCREEN_DENSITY = 0.5;

const density = ({ size, span }: DenseIndex): number => size / Math.max(span, 1);

function denseKey(values: readonly Vector[], keys: Matching['keys']): JoinTable['dense'] {
  const indexes = values.flatMap((vector, key) => {
    const isPlain = !mayBeWide(keys[key].build.type) && !(keys[key].nullSafe && vector.nulls);
    const index = isPlain ? buildDenseIndex(vector) : undefined;
    return index && (keys.length === 1 || density(index) < SCREEN_DENSITY) ? [{ key, index }] : [];
  });
  return indexes.sort((a, b) => density(a.index) - density(b.index))[0];
}

function countsUp(offsets: Int32Array): boolean {
  for (let id = 0; id < offsets.length; id++) if (offsets[id] !== id) return false;
  return true;
}

function listed(rows: Batch, ids: Int32Array, idCount: number): JoinTable {
  const rowsById = bucketRows(ids, idCount);
  const isUnique = rowsById.rows.length === idCount && countsUp(rowsById.offsets);
  return { length: rows.length, vectors: rows.vectors(), rowsById, isUnique };
}

/** Makes the id -1 wherever a NULL keeps a row from matching. */
function withoutNullKeys(ids: Int32Array, values: readonly Vector[], keys: Matching['keys']): Int32Array {
  for (const [key, { nulls }] of values.entries()) {
    if (nulls && !keys[key].nullSafe) for (let row = 0; row < ids.length; row++) ids[row] |= -nulls[row];
  }
  return ids;
}

function indexed(rows: Batch, columns: readonly Attribute[], { keys }: Matching): JoinTable {
  const { length } = rows;
  if (keys.length === 0) return listed(rows, new Int32Array(length), 1);
  const exprs = keys.map(({ build }) => build);
  const values = new ExpressionCompiler(columns, 0).compileAll(exprs)(rows);
  const dense = denseKey(values, keys);
  if (dense && keys.length === 1) {
    const hits = denseHits(dense.index, values[0]);
    return {
      ...listed(rows, hits.rows.length === length ? hits.ids : idsByRow(hits, length), dense.index.size),
      dense,
    };
  }
  const index = new KeyIndex(typesOf(exprs));
  const ids = withoutNullKeys(index.insert(values, length), values, keys);
  return { ...listed(rows, ids, index.size), dense, hashed: index.tables };
}

function idsByRow({ rows, ids }: Hits, length: number): Int32Array {
  const all = new Int32Array(length).fill(-1);
  for (let i = 0; i < rows.length; i++) all[rows[i]] = ids[i];
  return all;
}

export function buildJoinTable(rows: Batch, columns: readonly Attribute[], matching: Matching): JoinTable {
  return lasting(() => indexed(rows, columns, matching));
}

/** The table of a merge join, whose `rows` are in the order of their keys. */
export function buildSortedTable(rows: Batch, columns: readonly Attribute[], { keys }: Matching): JoinTable {
  return lasting(() => {
    const values = new ExpressionCompiler(columns, 0).compileAll(keys.map(({ build }) => build))(rows);
    const { ids, distinct } = numberSortedKeys(values, rows.length);
    return { ...listed(rows, withoutNullKeys(ids, values, keys), distinct[0].length), sorted: distinct };
  });
}

function dropMisses(ids: Int32Array, rows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < ids.length; row++) {
    const id = ids[row];
    rows[count] = row;
    ids[count] = id;
    count += ~id >>> 31;
  }
  return count;
}

/** A function that looks the keys of a probe batch up in `table`. */
export function keyFinder(
  { dense, hashed, sorted }: JoinTable,
  { keys }: Matching,
  compiler: ExpressionCompiler,
): (probe: Batch) => Hits {
  const exprs = keys.map(({ probe }) => probe);
  const denseKeyOf = dense && compiler.compile(exprs[dense.key]);
  const denseIndex = dense && nearby(dense.index);
  const screen = (probe: Batch): Hits | undefined =>
    denseIndex && denseKeyOf && denseHits(denseIndex, denseKeyOf(probe));
  const index = sorted ? sortedIndex(sorted) : hashed && new KeyIndex(typesOf(keys.map(({ build }) => build)), hashed);
  if (!index)
    return (probe) => screen(probe) ?? { rows: rowRange(0, probe.length), ids: scratchInt32(probe.length).fill(0) };
  const keysOf = compiler.compileAll(exprs);
  return (probe) => {
    const screened = screen(probe)?.rows;
    const candidates = screened ? probe.keep(screened) : probe;
    const ids = index.lookup(keysOf(candidates), candidates.length);
    const rows = scratchInt32(ids.length);
    const found = rows.subarray(0, dropMisses(ids, rows));
    return { rows: screened ? gatherInt32(screened, found) : found, ids: ids.subarray(0, found.length) };
  };
}
