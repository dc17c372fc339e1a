import type { DataType } from '../types/data-type.js';
import type { Encoder } from '../types/javascript/shapes.js';

/** An aggregate function in JavaScript. `reduce` and `merge` may change their first argument and return it. */
export interface Aggregating<In = unknown, Buffer = unknown, Out = unknown> {
  zero(): Buffer;
  reduce(buffer: Buffer, input: In): Buffer;
  merge(buffer: Buffer, other: Buffer): Buffer;
  finish(buffer: Buffer): Out;
}

export type UserCode =
  /** Whatever a predicate returns counts as true or false, as in `Array.filter`. */
  | { readonly kind: 'scalar' | 'predicate'; call(...args: unknown[]): unknown }
  /** The scheduler ships what holds a function, and finds `classes` first. It becomes each task's own class table. */
  | { readonly kind: 'aggregate'; readonly classes: object; readonly aggregator: Aggregating };

/** The user's code as a SQL function. It rides in the expression, and each task gets a copy of it. */
export interface UserFunction {
  /** Calls with one id and equal arguments compute the same thing. */
  readonly id: number;
  readonly name: string;
  readonly code: UserCode;
  readonly returnType: DataType | string;
  readonly deterministic: boolean;
  /** Its one argument is a struct of a Dataset's columns, and it takes that as an element of the Dataset. */
  readonly encoder?: Encoder;
}
