import type { Settings } from '../common/config/setting.js';
import type { Span } from '../common/span.js';
import type { CastMode } from '../types/cast/rules.js';
import type { DataType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { UserFunction } from './user-function.js';

interface Typed<K extends string> {
  readonly kind: K;
  readonly type: DataType;
  /** What the schema reports. Rewrites do not keep it current, so no rule may rely on it. */
  readonly nullable: boolean;
}

interface Operation<K extends string> extends Typed<K> {
  readonly args: readonly Expr[];
}

/** A use of one overload of a function. It holds all that a worker needs to find the kernel again. */
interface Invocation<K extends string> extends Operation<K> {
  readonly name: string;
  readonly overload: number;
  readonly user?: UserFunction;
  readonly settings: Settings;
  readonly span?: Span;
}

/** With `isNow` it is the current date or time, which a stream sets anew for each batch. */
export type Literal = Typed<'Literal'> & { readonly value: Value; readonly isNow?: boolean };
/** A column. The id alone identifies it; the name is for people. */
export type Attribute = Typed<'Attribute'> & { readonly id: number; readonly name: string };
/** A volatile call, such as `rand()`, may give different values for equal arguments. Its copies share a `draw`. */
export type Call = Invocation<'Call'> & { readonly volatile: boolean; readonly draw?: number };
export type Cast = Operation<'Cast'> & { readonly mode: CastMode; readonly settings: Settings; readonly span?: Span };
export type Junction = Operation<'And' | 'Or'>;
/** `args` holds the body alone. */
export type Lambda = Operation<'Lambda'> & { readonly parameters: readonly Attribute[] };
export type AggregateCall = Invocation<'AggregateCall'> & { readonly distinct: boolean; readonly filter?: Expr };
/** Its type is a struct of the columns that it adds. */
export type GeneratorCall = Invocation<'GeneratorCall'>;
export type WindowCall = Invocation<'WindowCall'> & { readonly window: WindowDefinition };

export interface SortOrder {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

/** For ROWS, a signed count of rows. For RANGE, the value of the sort key at which the frame starts or ends. */
export type FrameEdge = 'unbounded' | 'current' | Expr;

export interface WindowDefinition {
  readonly partitionBy: readonly Expr[];
  readonly orderBy: readonly SortOrder[];
  readonly unit: 'rows' | 'range';
  readonly start: FrameEdge;
  readonly end: FrameEdge;
}

/** A resolved expression: plain data in which every node has its type and every cast is explicit. */
export type Expr =
  | Literal
  | Attribute
  | Call
  | Cast
  | Junction
  | Lambda
  /** `args` is each condition followed by its result, and last the result when none holds. */
  | Operation<'Case'>
  | Operation<'Coalesce'>
  /** `args` is a first value, and then lambdas, each of which makes the next value from the one before. */
  | Operation<'Chain'>
  /** `args` is the value, and then the list. */
  | Operation<'InList'>
  | (Operation<'Field'> & { readonly index: number })
  /** Its argument, or NULL in the rows where the argument's outermost operation fails. */
  | Operation<'Try'>
  // The analyzer moves the next four into plan nodes of their own, so they never stand inside another expression after it.
  | AggregateCall
  | WindowCall
  | GeneratorCall
  | (Operation<'Subquery'> & { readonly id: number });

/** Gives the value of an expression a column to be known by. */
export interface Binding<E extends Expr = Expr> {
  readonly attribute: Attribute;
  readonly expr: E;
}
