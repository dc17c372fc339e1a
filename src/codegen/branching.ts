// Expressions that choose. Each operand is evaluated only on the rows that reach it, so `x <> 0 AND 1 / x > 2` and
// `CASE WHEN x = 0 THEN 0 ELSE 1 / x END` do not fail.

import type { Batch } from '../columnar/batch.js';
import { type Piece, scatter } from '../columnar/concat.js';
import { gather, gatherInt32 } from '../columnar/gather.js';
import { flaggedRows, flagRows, otherRows, rowRange, rowsOtherThan, trueRows } from '../columnar/selection.js';
import { expectLayout, type Int32Vector, int32Vector, type Nulls } from '../columnar/vector.js';
import { scratchBytes, scratchInt32 } from '../memory/scratch.js';
import type { Expr, Junction } from '../plan/expr.js';
import { branchesOf, conjunctsOf } from '../plan/expr-builders.js';
import { referencesOf } from '../plan/expr-tree.js';
import type { Compiler, Evaluator } from './evaluator.js';

/** The rows of a batch, ascending, for which a condition is true. */
export type Selector = (batch: Batch) => Int32Array;

export function compileSelector(condition: Expr, compiler: Compiler): Selector {
  const conjuncts = conjunctsOf(condition).map((conjunct) => compiler.compile(conjunct));
  return (batch) => {
    let rows: Int32Array | undefined;
    for (const conjunct of conjuncts) {
      const passed = trueRows(expectLayout(conjunct(rows ? batch.keep(rows) : batch), 'int32'));
      if (passed.length === 0) return passed;
      if (passed.length < (rows ?? batch).length) rows = rows ? gatherInt32(rows, passed) : passed;
    }
    return rows ?? rowRange(0, batch.length);
  };
}

/** A NULL operand counts only in the `open` rows, which no other operand decided. */
function junctionOf(open: Int32Array, metNull: Nulls, decisive: number, length: number): Int32Vector {
  const values = scratchInt32(length).fill(decisive);
  for (let i = 0; i < open.length; i++) values[open[i]] = decisive ^ 1;
  if (metNull !== null) for (let row = 0; row < length; row++) metNull[row] &= values[row] ^ decisive;
  return int32Vector(values, metNull);
}

/** The positions of the columns that more than one of `exprs` reads. */
function sharedColumns(exprs: readonly Expr[], { input }: Compiler): number[] {
  const readers = new Map<number, number>();
  for (const { id } of exprs.flatMap((expr) => referencesOf([expr]))) readers.set(id, (readers.get(id) ?? 0) + 1);
  return input.flatMap(({ id }, position) => ((readers.get(id) ?? 0) > 1 ? [position] : []));
}

export function compileJunction({ kind, args }: Junction, compiler: Compiler): Evaluator {
  const operands = args.map((arg) => compiler.compile(arg));
  const decisive = kind === 'Or' ? 1 : 0;
  const shared = sharedColumns(args, compiler);
  return (batch) => {
    // Each operand would otherwise decode its own rows of these.
    for (const position of shared) batch.vector(position);
    let metNull: Nulls = null;
    let open = rowRange(0, batch.length);
    for (const operand of operands) {
      if (open.length === 0) break;
      const vector = expectLayout(operand(batch.keep(open)), 'int32');
      if (vector.nulls !== null)
        metNull = flagRows(
          metNull ?? scratchBytes(batch.length).fill(0),
          gatherInt32(open, flaggedRows(vector.nulls, 1)),
        );
      open = gatherInt32(open, rowsOtherThan(vector, decisive));
    }
    return junctionOf(open, metNull, decisive, batch.length);
  };
}

export function compileCase(expr: Extract<Expr, { kind: 'Case' }>, compiler: Compiler): Evaluator {
  const { branches, otherwise } = branchesOf(expr);
  const arms = branches.map(([when, result]) => ({
    select: compileSelector(when, compiler),
    result: compiler.compile(result),
  }));
  const fallback = compiler.compile(otherwise);
  return (batch) => {
    const pieces: Piece[] = [];
    let open = rowRange(0, batch.length);
    for (const { select, result } of arms) {
      const taken = select(batch.keep(open));
      if (taken.length === 0) continue;
      const rows = gatherInt32(open, taken);
      pieces.push({ rows, vector: result(batch.keep(rows)) });
      if (taken.length === open.length) return scatter(pieces, batch.length);
      open = gatherInt32(open, otherRows(taken, open.length));
    }
    return scatter([...pieces, { rows: open, vector: fallback(batch.keep(open)) }], batch.length);
  };
}

export function compileCoalesce(args: readonly Expr[], compiler: Compiler): Evaluator {
  const operands = args.map((arg) => compiler.compile(arg));
  return (batch) => {
    const pieces: Piece[] = [];
    let open = rowRange(0, batch.length);
    for (const [index, operand] of operands.entries()) {
      const vector = operand(batch.keep(open));
      if (vector.nulls === null || index === operands.length - 1) {
        pieces.push({ rows: open, vector });
        break;
      }
      const present = flaggedRows(vector.nulls, 0);
      pieces.push({ rows: gatherInt32(open, present), vector: gather(vector, present) });
      open = gatherInt32(open, flaggedRows(vector.nulls, 1));
    }
    return scatter(pieces, batch.length);
  };
}
