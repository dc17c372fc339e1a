import type { Batch } from '../columnar/batch.js';
import type { Vector } from '../columnar/vector.js';
import type { Attribute, Expr } from '../plan/expr.js';

/** A compiled expression: one value for each row of a batch. */
export type Evaluator = (batch: Batch) => Vector;

/** Compiles expressions for batches of one layout, in one partition. */
export interface Compiler {
  readonly input: readonly Attribute[];
  readonly partition: number;
  compile(expr: Expr): Evaluator;
  /** A compiler for batches that have these further columns. */
  extend(columns: readonly Attribute[]): Compiler;
}
