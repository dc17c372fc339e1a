import type { AggregateCall, Attribute, Binding, Expr, GeneratorCall, SortOrder, WindowCall } from '../plan/expr.js';
import type { JoinType, LocalRelation, Observe, PreviousRound, Range, Recursion, Scan } from '../plan/logical-plan.js';
import type { Meter } from '../rdd/rdd.js';

type Columns = readonly Attribute[];

export type Partitioning =
  | { readonly kind: 'single' }
  /** Without a count, the real sizes decide how many partitions read it. */
  | { readonly kind: 'hash'; readonly keys: readonly Expr[]; readonly count?: number }
  /** Every row of a partition comes before those of the next. */
  | { readonly kind: 'range'; readonly order: readonly SortOrder[]; readonly count?: number }
  | { readonly kind: 'roundRobin'; readonly count: number }
  /** Neighbouring partitions are joined, and no row is shuffled. */
  | { readonly kind: 'coalesce'; readonly count: number };

/** When a probe row and a build row match: their keys are equal, and `residual` is true. With no keys, a nested loop. */
export interface Matching {
  readonly keys: readonly { readonly probe: Expr; readonly build: Expr; readonly nullSafe: boolean }[];
  readonly residual: Expr;
}

export interface JoinOperator {
  readonly kind: 'Join';
  readonly joinType: JoinType;
  readonly buildSide: 'left' | 'right';
  readonly probe: Columns;
  readonly build: Columns;
  readonly matching: Matching;
  /** For IN. `operands` are what can make it NULL, if they are known to be only the two sides' keys. */
  readonly unknown?: { readonly matching: Matching; readonly operands?: Matching['keys'] };
  /** `adaptive` shuffles, unless the build side turns out small enough to broadcast. `merge` shuffles and sorts. */
  readonly strategy: 'broadcast' | 'shuffle' | 'adaptive' | 'merge';
}

export interface AggregateOperator {
  readonly kind: 'HashAggregate';
  /** From what to what: `partial`, rows to states; `merge`, states to fewer; `final`, states to results; `complete`, rows to results. */
  readonly mode: 'partial' | 'merge' | 'final' | 'complete';
  readonly input: Columns;
  readonly groups: readonly Binding[];
  readonly aggregates: readonly Binding<AggregateCall>[];
}

export const readsStates = (mode: AggregateOperator['mode']): boolean => mode === 'merge' || mode === 'final';
export const givesStates = (mode: AggregateOperator['mode']): boolean => mode === 'partial' || mode === 'merge';

/** The operators that turn one partition into another. They are plain data, and go to the workers as they are. */
export type PartitionOperator =
  | { readonly kind: 'Project'; readonly input: Columns; readonly bindings: readonly Binding[] }
  | { readonly kind: 'Filter'; readonly input: Columns; readonly condition: Expr }
  | { readonly kind: 'Observe'; readonly input: Columns; readonly time?: Expr; readonly observer: Observe['observer'] }
  | AggregateOperator
  /** With a limit, it keeps only the first rows, and never holds many more. */
  | { readonly kind: 'Sort'; readonly input: Columns; readonly order: readonly SortOrder[]; readonly limit?: number }
  | { readonly kind: 'Limit'; readonly count: number; readonly offset: number }
  | { readonly kind: 'Window'; readonly input: Columns; readonly functions: readonly Binding<WindowCall>[] }
  | { readonly kind: 'Generate'; readonly input: Columns; readonly generator: GeneratorCall; readonly outer: boolean }
  | { readonly kind: 'Expand'; readonly input: Columns; readonly projections: readonly (readonly Expr[])[] };

export type Operator =
  | Scan
  | LocalRelation
  | Range
  | PartitionOperator
  | JoinOperator
  | { readonly kind: 'Union' }
  /** Its inputs are the anchor and the step. `stepFor` gives the step as it runs in one round, counted from zero. */
  | (Omit<Recursion, 'anchor' | 'step'> & { stepFor(round: number): PhysicalPlan })
  | PreviousRound
  | { readonly kind: 'Exchange'; readonly partitioning: Partitioning }
  /** Gathers a join's build side into one table that all its tasks share. */
  | { readonly kind: 'BroadcastExchange' };

export interface PhysicalPlan {
  readonly operator: Operator;
  /** For a join, the left side and then the right. */
  readonly inputs: readonly PhysicalPlan[];
  readonly output: Columns;
  /** Set once the plan is about to run. */
  readonly meter?: Meter;
}

export type OperatorOf<K extends Operator['kind']> = Extract<Operator, { kind: K }>;

export const typesOf = (exprs: readonly Expr[]): Expr['type'][] => exprs.map(({ type }) => type);

export function exchange(input: PhysicalPlan, partitioning: Partitioning): PhysicalPlan {
  return { operator: { kind: 'Exchange', partitioning }, inputs: [input], output: input.output };
}

/** Brings rows with equal keys to one partition. With no keys, that is all of them. */
export function clustered(input: PhysicalPlan, keys: readonly Expr[]): PhysicalPlan {
  return exchange(input, keys.length > 0 ? { kind: 'hash', keys } : { kind: 'single' });
}

export function over(input: PhysicalPlan, operator: Operator, output = input.output): PhysicalPlan {
  return { operator, inputs: [input], output };
}
