import type { Attribute, Expr } from '../plan/expr.js';
import type { LogicalPlan } from '../plan/logical-plan.js';

/** Something that a name can refer to. */
export interface Named<E extends Expr = Expr> {
  readonly name: string;
  readonly qualifier: readonly string[];
  readonly expr: E;
  /** A key of a USING join, on one of its sides: only a qualified name or star reaches it. */
  readonly qualifiedOnly?: boolean;
}

export type Column = Named<Attribute>;

/** A relation after analysis. The plan outputs at least the columns' attributes, in any order. */
export interface Resolved {
  readonly plan: LogicalPlan;
  readonly columns: readonly Column[];
  /** The input of the projection that gave the columns. A filter or a sort may still use what it dropped. */
  readonly dropped?: Resolved;
}

/** One set of names. Within a layer a name must be unambiguous, and an earlier layer hides a later one. */
export interface Layer {
  readonly entries: readonly Named[];
  readonly role?: 'lambda' | 'lateral alias' | 'outer';
  /** What a use of these names is inside, where Spark takes no lateral alias. */
  readonly barredBy?: 'aggregate' | 'window';
}

/** The names that an expression can use. */
export interface Scope {
  readonly layers: readonly Layer[];
  /** What `*` expands to. */
  readonly star: readonly Named[];
  /** In a join's condition, the columns of each side. */
  readonly sides?: readonly [readonly Named[], readonly Named[]];
  /** The layers inside an aggregate function, where they differ. */
  readonly inAggregate?: readonly Layer[];
}

export const EMPTY_SCOPE: Scope = { layers: [], star: [] };

export function scopeOf(columns: readonly Named[], ...fallbacks: readonly (readonly Named[])[]): Scope {
  return { layers: [columns, ...fallbacks].map((entries) => ({ entries })), star: columns };
}

export function columnsOf(attributes: readonly Attribute[], qualifier: readonly string[] = []): Column[] {
  return attributes.map((expr) => ({ name: expr.name, qualifier, expr }));
}

export function visible<N extends Named>(columns: readonly N[]): N[] {
  return columns.filter((column) => !column.qualifiedOnly);
}

export function hidden<N extends Named>(columns: readonly N[]): N[] {
  return columns.filter((column) => column.qualifiedOnly);
}

/** The columns that projections below have dropped, nearest first. */
export function droppedColumns({ dropped }: Resolved): (readonly Column[])[] {
  const layers: (readonly Column[])[] = [];
  for (let each = dropped; each; each = each.dropped) layers.push(each.columns);
  return layers;
}
