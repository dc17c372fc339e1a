import { evaluateConstant } from '../codegen/compile.js';
import { CASE_SENSITIVE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import type { CallEnvironment } from '../functions/resolve.js';
import type { Attribute, Expr } from '../plan/expr.js';
import type { JoinStrategy, LogicalPlan } from '../plan/logical-plan.js';
import type { Expression, Relation, WindowSpec } from '../plan/unresolved/query.js';
import type { AnalyzerHost } from './host.js';
import type { Column, Resolved, Scope } from './scope.js';

/** A subquery as a function of the enclosing row. A `Subquery` expression calls it, with an argument per parameter. */
export interface SubqueryBody {
  readonly plan: LogicalPlan;
  readonly parameters: readonly Attribute[];
  /** A scalar subquery's one column. */
  readonly value?: Attribute;
  /** An IN subquery's comparison, whose left side is among the parameters. */
  readonly membership?: Expr;
}

/** The query around a subquery. */
export interface Enclosing {
  readonly scope: Scope;
  /** Aggregates in the subquery that read only the enclosing query's columns, and so belong to that query. */
  readonly aggregates: { readonly attribute: Attribute; readonly expr: Expr }[];
}

/** All that resolution depends on, besides the columns in scope. A nested query gets a changed copy. */
export interface Context {
  readonly host: AnalyzerHost;
  readonly settings: Settings;
  readonly database: string;
  readonly parameters: ReadonlyMap<string | number, Expression>;
  /** Innermost first. */
  readonly commonTables: readonly { readonly name: string; use(): Resolved }[];
  /** The innermost query that stands in an expression or defines a common table. */
  readonly nestedQuery?: Relation;
  readonly windows: ReadonlyMap<string, WindowSpec>;
  /** By the name or alias that the hint mentions. */
  readonly joinHints: readonly { readonly name: readonly string[]; readonly strategy: JoinStrategy }[];
  /** Innermost first. */
  readonly enclosing: readonly Enclosing[];
  /** The SQL functions being expanded, to catch a cycle. */
  readonly functions: readonly string[];
  readonly depth: number;
  /** An input that has been resolved already. Its first use takes it out, since a second needs ids of its own. */
  readonly resolved?: Map<Relation, Resolved>;
  /** The left operand of a long chain's operator, which has been resolved already. */
  readonly operand?: { readonly syntax: Expression; readonly expr: Expr };
  /** Filled in as analysis goes. A `Subquery` expression's id is its index. */
  readonly subqueries: SubqueryBody[];
  /** Filled in as analysis goes: each use of a relation, which `df.col(name)` chooses among. */
  readonly uses: Map<Relation, { readonly columns: readonly Column[]; readonly depth: number }[]>;
  // Relations and expressions contain each other. They recur through these, so that their modules form no cycle.
  resolveRelation(relation: Relation, context: Context): Resolved;
  resolveExpression(expression: Expression, scope: Scope, context: Context): Expr;
}

export function callEnvironment({ settings, host }: Context): CallEnvironment {
  return { settings, session: host, fold: evaluateConstant };
}

export function nameMatcher({ settings }: Pick<Context, 'settings'>): (a: string, b: string) => boolean {
  return CASE_SENSITIVE.get(settings) ? (a, b) => a === b : (a, b) => a === b || a.toLowerCase() === b.toLowerCase();
}

/** True when `written` is the end of `full`, as `t` and `db.t` are of `catalog.db.t`. */
export function isSuffixOf(
  written: readonly string[],
  full: readonly string[],
  same: (a: string, b: string) => boolean,
): boolean {
  const skipped = full.length - written.length;
  return skipped >= 0 && written.every((part, index) => same(part, full[skipped + index]));
}
