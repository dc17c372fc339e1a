import { ExpressionCompiler } from '../../codegen/compile.js';
import type { Batch } from '../../columnar/batch.js';
import { KeyIndex, type KeyTables } from '../../columnar/hash/key-index.js';
import { type Buckets, bucketRows } from '../../columnar/selection.js';
import { mayBeWide, type Vector } from '../../columnar/vector.js';
import { lasting } from '../../memory/scratch.js';
import type { Attribute } from '../../plan/expr.js';
import { type Matching, typesOf } from '../physical-plan.js';
import { buildDenseIndex, type DenseIndex, denseIds } from './dense-index.js';

/** A join's build side, with its rows listed by key. Plain data, so that one table can serve every thread. */
export interface JoinTable {
  readonly length: number;
  readonly vectors: readonly Vector[];
  /** From a key to its id. A nested loop has neither: all its rows have the id zero. */
  readonly dense?: DenseIndex;
  readonly hashed?: KeyTables;
  readonly rowsById: Buckets;
}

export function buildJoinTable(rows: Batch, columns: readonly Attribute[], matching: Matching): JoinTable {
  return lasting(() => indexed(rows, columns, matching));
}

function indexed(rows: Batch, columns: readonly Attribute[], { keys }: Matching): JoinTable {
  const { length } = rows;
  const table = { length, vectors: rows.vectors() };
  if (keys.length === 0) return { ...table, rowsById: bucketRows(new Int32Array(length), 1) };
  const exprs = keys.map(({ build }) => build);
  const values = new ExpressionCompiler(columns, 0).compileAll(exprs)(rows);

  const [first] = values;
  const isPlainKey = keys.length === 1 && !mayBeWide(exprs[0].type) && !(keys[0].nullSafe && first.nulls);
  const dense = isPlainKey ? buildDenseIndex(first) : undefined;
  if (dense) return { ...table, dense, rowsById: bucketRows(denseIds(dense, first), dense.size) };

  const index = new KeyIndex(typesOf(exprs));
  const ids = index.insert(values, length);
  for (const [key, { nulls }] of values.entries()) {
    if (nulls && !keys[key].nullSafe) for (let row = 0; row < length; row++) ids[row] |= -nulls[row];
  }
  return { ...table, hashed: index.tables, rowsById: bucketRows(ids, index.size) };
}

/** A function from probe keys to their ids in `table`, with -1 for those that it lacks. */
export function keyFinder(
  { dense, hashed }: JoinTable,
  { keys }: Matching,
): (values: readonly Vector[], length: number) => Int32Array {
  if (dense) return ([key]) => denseIds(dense, key);
  if (!hashed) return (_, length) => new Int32Array(length);
  const index = new KeyIndex(
    keys.map(({ build }) => build.type),
    hashed,
  );
  return (values, length) => index.lookup(values, length);
}
