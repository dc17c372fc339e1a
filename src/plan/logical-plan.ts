import type { Value } from '../types/value.js';
import type { AggregateCall, Attribute, Binding, Expr, GeneratorCall, SortOrder, WindowCall } from './expr.js';
import type { ScanRequest, SourceFilter, TableSource } from './table-source.js';

type Node<K extends string, Fields> = { readonly kind: K } & Readonly<Fields>;

/**
 * Beyond SQL's own joins, two serve subqueries. `single` is a left join that fails when a row has two matches.
 * `mark` keeps each left row once, and adds a column that says whether it had a match.
 */
export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti' | 'single' | 'mark';

export type JoinStrategy = 'broadcast' | 'shuffle' | 'merge';

export type Join = Node<
  'Join',
  {
    left: LogicalPlan;
    right: LogicalPlan;
    joinType: JoinType;
    condition: Expr;
    /**
     * The comparison of an IN subquery, on a mark or an anti join. Unlike in `condition`, NULL is not the same as false
     * here: when no row gives true and some row gives NULL, the mark is NULL and the anti join drops the row.
     */
    membership?: Expr;
    mark?: Attribute;
    /** The right side reads columns of the left. Decorrelation removes every such join. */
    lateral?: boolean;
  }
>;

/** Each attribute has the name of the source's column that it reads. */
export type Scan = Node<
  'Scan',
  {
    source: TableSource;
    output: readonly Attribute[];
    filters: readonly SourceFilter[];
    limit?: number;
    usedParts?: ScanRequest['usedParts'];
  }
>;
export type LocalRelation = Node<
  'LocalRelation',
  { output: readonly Attribute[]; rows: readonly (readonly Value[])[] }
>;
export type Range = Node<
  'Range',
  { output: readonly Attribute[]; start: bigint; end: bigint; step: bigint; partitions?: number }
>;
export type Project = Node<'Project', { child: LogicalPlan; bindings: readonly Binding[] }>;
export type Filter = Node<'Filter', { child: LogicalPlan; condition: Expr }>;
/** With no groups it gives exactly one row, even for no input. */
export type Aggregate = Node<
  'Aggregate',
  {
    child: LogicalPlan;
    groups: readonly Binding[];
    aggregates: readonly Binding<AggregateCall>[];
    /** It came from `dropDuplicates`, so in a stream a group is final as soon as it has a row. */
    dropsDuplicates?: boolean;
  }
>;
export type Sort = Node<'Sort', { child: LogicalPlan; order: readonly SortOrder[]; global: boolean }>;
/** Skips `offset` rows and keeps the next `count`, which may be Infinity. */
export type Limit = Node<'Limit', { child: LogicalPlan; count: number; offset: number }>;
/** UNION ALL. Columns match by position. */
export type Union = Node<'Union', { inputs: readonly LogicalPlan[]; output: readonly Attribute[] }>;
/**
 * WITH RECURSIVE: the anchor's rows, and then the step's for one round after another, until a round is empty.
 * Columns match by position. It fails past `maxLevels` rounds or at `maxRows` rows, but may stop at `enoughRows`.
 */
export type Recursion = Node<
  'Recursion',
  {
    id: number;
    anchor: LogicalPlan;
    step: LogicalPlan;
    output: readonly Attribute[];
    maxLevels: number;
    maxRows: number;
    enoughRows?: number;
  }
>;
/** In the step of the recursion `id`, the rows of the round before. */
export type PreviousRound = Node<'PreviousRound', { id: number; output: readonly Attribute[] }>;
/** Adds columns. Its functions all have the same partitioning and order. */
export type Window = Node<'Window', { child: LogicalPlan; functions: readonly Binding<WindowCall>[] }>;
/** Adds columns, with a row for each that the generator gives. When `outer`, none counts as one row of NULLs. */
export type Generate = Node<
  'Generate',
  { child: LogicalPlan; generator: GeneratorCall; generated: readonly Attribute[]; outer: boolean }
>;
/** Gives each row once per projection, for grouping sets and UNPIVOT. */
export type Expand = Node<
  'Expand',
  { child: LogicalPlan; projections: readonly (readonly Expr[])[]; output: readonly Attribute[] }
>;
/** When `shuffle` is false, it only joins neighbouring partitions. With `directions`, partitions are ranges of `by`. */
export type Repartition = Node<
  'Repartition',
  {
    child: LogicalPlan;
    by: readonly Expr[];
    directions?: readonly Omit<SortOrder, 'expr'>[];
    partitions?: number;
    shuffle?: boolean;
  }
>;
/** How the nearest join above should treat this side. */
export type Hint = Node<'Hint', { child: LogicalPlan; strategy: JoinStrategy }>;
/**
 * Hands a stream's rows on. For each batch of them, `observer` is told their number or, with a watermark, their latest
 * event time in milliseconds.
 */
export type Observe = Node<
  'Observe',
  {
    child: LogicalPlan;
    watermark?: { readonly time: Expr; readonly delayMillis: number };
    observer?: { add(value: number): void };
  }
>;

/** A resolved plan. Each attribute is defined by one node, and a node reads only what its inputs output. */
export type LogicalPlan =
  | Scan
  | LocalRelation
  | Range
  | Project
  | Filter
  | Aggregate
  | Join
  | Sort
  | Limit
  | Union
  | Recursion
  | PreviousRound
  | Window
  | Generate
  | Expand
  | Repartition
  | Observe
  | Hint;
