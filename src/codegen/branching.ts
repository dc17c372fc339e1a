// Expressions that choose. Each operand is evaluated only on the rows that reach it, so `x <> 0 AND 1 / x > 2` and
// `CASE WHEN x = 0 THEN 0 ELSE 1 / x END` do not fail.

import type { Batch } from '../columnar/batch.js';
import { type Piece, scatter } from '../columnar/concat.js';
import { gather, gatherInt32 } from '../columnar/gather.js';
import { flaggedRows, otherRows, rowRange, trueRows } from '../columnar/selection.js';
import { expectLayout, int32Vector, type Nulls } from '../columnar/vector.js';
import { scratchInt32 } from '../memory/scratch.js';
import type { Expr, Junction } from '../plan/expr.js';
import { branchesOf, conjunctsOf } from '../plan/expr-builders.js';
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

export function compileJunction({ kind, args }: Junction, compiler: Compiler): Evaluator {
  const operands = args.map((arg) => compiler.compile(arg));
  const decisive = kind === 'Or' ? 1 : 0;
  return (batch) => {
    const out = scratchInt32(batch.length).fill(decisive);
    let nulls: Nulls = null;
    let open = rowRange(0, batch.length);
    for (const operand of operands) {
      if (open.length === 0) break;
      const vector = expectLayout(operand(batch.keep(open)), 'int32');
      const stillOpen = scratchInt32(open.length);
      let count = 0;
      for (let i = 0; i < open.length; i++) {
        stillOpen[count] = open[i];
        count += (vector.values[i] ^ decisive) | (vector.nulls === null ? 0 : vector.nulls[i]);
      }
      if (vector.nulls !== null) {
        nulls ??= new Uint8Array(batch.length);
        for (let i = 0; i < open.length; i++) nulls[open[i]] |= vector.nulls[i];
      }
      open = stillOpen.subarray(0, count);
    }
    for (let i = 0; i < open.length; i++) out[open[i]] = decisive ^ 1;
    // A NULL operand counts only in the rows that no other operand decided.
    if (nulls) for (let row = 0; row < nulls.length; row++) nulls[row] &= out[row] ^ decisive;
    return int32Vector(out, nulls);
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
