// The contract between a SQL function and the engine. `define.ts` has the typed way to write one.

import type { Vector } from '../columnar/vector.js';
import type { Settings } from '../common/config/setting.js';
import type { Expr, SortOrder, WindowDefinition } from '../plan/expr.js';
import type { UserFunction } from '../plan/user-function.js';
import type { CastMode } from '../types/cast/rules.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { Family } from './parameters.js';

/** What is known of a call both when it is analyzed and when it runs. */
export interface CallInfo {
  readonly args: readonly Expr[];
  readonly types: readonly DataType[];
  readonly settings: Settings;
  readonly ansi: boolean;
  /** The argument's value, if it is the same for every row and known already. */
  constant(index: number): Value | undefined;
}

/** What a function may ask of the session that analyzes it. */
export interface SessionFacts {
  /** When the query started, in microseconds since the epoch. */
  readonly now: bigint;
  readonly database: string;
  /** A type such as `ARRAY<INT>`, or a schema such as `a INT, b STRING`. */
  parseType(text: string): DataType;
  warn(message: string): void;
}

/** A call during analysis. */
export interface CallSite extends CallInfo {
  /** As it was written, in lower case: it may be an alias. */
  readonly name: string;
  readonly session: SessionFacts;
  /** The name that each argument would have as a column, if it is a column, a field or an alias. */
  readonly argumentNames: readonly (string | undefined)[];
  readonly distinct?: boolean;
  readonly window?: WindowDefinition;
  readonly ignoreNulls?: boolean;
  readonly withinGroup?: readonly SortOrder[];
  /** It was written as an operator or with keywords, as `-x` and `extract(year FROM d)` are. */
  readonly keywordSyntax?: boolean;
  /** Resolves another call. An aggregate that it names takes over this call's DISTINCT, FILTER and OVER. */
  call(name: string, ...args: Expr[]): Expr;
  /** `call`, with ANSI mode on whatever the session says: what the `try_` functions wrap in `nullOnError`. */
  callStrictly(name: string, ...args: Expr[]): Expr;
  cast(expr: Expr, type: DataType, mode?: CastMode): Expr;
}

/** A call that is about to run over one partition. */
export interface BoundCall extends CallInfo {
  /** The result's type. */
  readonly type: DataType;
  readonly partition: number;
}

export type Kernel = (...args: Value[]) => Value;

export interface VectorContext {
  readonly length: number;
  /** Evaluates the lambda at argument `index`. `owners` has, for each row of `parameters`, the row of this call that it belongs to. */
  applyLambda(index: number, parameters: readonly Vector[], owners: Int32Array): Vector;
}

export type VectorKernel = (args: readonly Vector[], context: VectorContext) => Vector;

/** The state of one aggregate for many groups. `groups` gives each row's group, and all are below `groupCount`. */
export interface Accumulator {
  /** Whether a group's state may grow with its rows. */
  readonly keepsValues?: boolean;
  update(groups: Int32Array, groupCount: number, args: readonly Vector[]): void;
  /** Adds rows that `state` gave. Merging them in order must be the same as updating in that order. */
  merge(groups: Int32Array, groupCount: number, states: Vector): void;
  /** One row per group, in a layout that only `merge` needs to know. */
  state(groupCount: number): Vector;
  /** One row per group. A group may never have been updated. */
  result(groupCount: number): Vector;
}

/** For each row, a range of rows. The ends are exclusive. */
export interface RowRanges {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** The rows that a window function sees: whole partitions, one after another, each in the window's order. */
export interface WindowRows {
  readonly length: number;
  readonly partitions: RowRanges;
  /** The rows that tie with each row. */
  readonly peers: RowRanges;
  /** An empty frame ends where it starts. */
  frames(): RowRanges;
}

export interface GeneratedRows {
  /** For each generated row, the input row that it came from, ascending. */
  readonly owners: Int32Array;
  readonly columns: readonly Vector[];
}

export interface Signature {
  readonly parameters: readonly Family<Value | undefined>[];
  /** Any number of further arguments. */
  readonly rest?: Family<Value | undefined>;
}

export interface Computation extends Signature {
  resultType(site: CallSite): DataType;
  isNullable(site: CallSite): boolean;
  /** The implementation sees NULL arguments. Otherwise they make a scalar NULL, and an aggregate skips their row. */
  readonly acceptsNulls: boolean;
}

export type Overload =
  | (Signature & { readonly kind: 'macro'; expand(site: CallSite): Expr })
  | (Computation & { readonly kind: 'scalar'; bind(call: BoundCall): Kernel })
  | (Computation & { readonly kind: 'vectorized'; bind(call: BoundCall): VectorKernel })
  | (Computation & { readonly kind: 'aggregate'; bind(call: BoundCall): Accumulator })
  | (Computation & {
      readonly kind: 'window';
      readonly usesFrame: boolean;
      bind(call: BoundCall): (args: readonly Vector[], rows: WindowRows) => Vector;
    })
  | (Computation & {
      readonly kind: 'generator';
      bind(call: BoundCall): (args: readonly Vector[], length: number) => GeneratedRows;
    });

export interface FunctionDefinition {
  readonly name: string;
  readonly aliases?: readonly string[];
  /** `repeat(text, count)`. */
  readonly usage: string;
  /** Present when arguments may be given by the names in `usage`. It has the SQL for those that may be skipped. */
  readonly namedArguments?: Readonly<Record<string, string>>;
  readonly doc: string;
  /** Each is an expression, or a whole SELECT, and what Spark prints for it. Tests run them. */
  readonly examples: readonly { readonly sql: string; readonly result: string }[];
  /** The one that needs the fewest implicit casts is chosen, and the first among equals. */
  readonly overloads: readonly Overload[];
  /** Stands for a piece of syntax, so it is not listed among the functions. */
  readonly internal?: boolean;
  /** The code behind a function that is not built in. */
  readonly user?: UserFunction;
  /** Equal arguments may give different results. */
  readonly volatile?: boolean;
  /** The clauses, beyond DISTINCT, FILTER and OVER, that may follow the call. */
  readonly clauses?: readonly ('ignoreNulls' | 'withinGroup')[];
  /** Rewrites the arguments before an overload is chosen: casts them to a common type, say, or fills in defaults. */
  coerce?(site: CallSite): readonly Expr[];
  /** The parameter types of the lambda at argument `index`. In `site`, the lambdas stand as NULLs. */
  lambdaParameters?(site: CallSite, index: number, count: number): readonly DataType[];
  /** Which of those parameters can be NULL. By default, all. */
  nullableParameters?(site: CallSite): readonly boolean[];
  /** The output column's name, from those of the arguments as written. By default, `name(a, b)`. `orderKeys` are those in WITHIN GROUP. */
  display?(args: readonly string[], site: CallSite, orderKeys: readonly string[]): string;
}
