// How a function is written: `defineFunction`, with one or more overloads made by the constructors here.
// A kernel's parameter types are inferred from the `args` beside it.
import type { Expr } from '../plan/expr.js';
import { anyNullable } from '../plan/expr-builders.js';
import type { DataType, StructType } from '../types/data-type.js';
import type { ValueOf } from '../types/value.js';
import type {
  BoundCall,
  CallSite,
  Computation,
  FunctionDefinition,
  Kernel,
  Overload,
  Signature,
} from './definition.js';
import { type ArgumentOf, type Parameter, toFamily } from './parameters.js';

const definitions = new WeakSet<object>();

export function defineFunction(definition: FunctionDefinition): FunctionDefinition {
  definitions.add(definition);
  return definition;
}

export function isFunctionDefinition(value: unknown): value is FunctionDefinition {
  return typeof value === 'object' && value !== null && definitions.has(value);
}

type NullHandling = 'propagate' | 'accept';

interface Takes<P extends readonly Parameter[] = readonly Parameter[], Rest extends Parameter = Parameter> {
  readonly args: P;
  readonly rest?: Rest;
}

export interface Computes<
  P extends readonly Parameter[] = readonly Parameter[],
  Rest extends Parameter = Parameter,
  R extends DataType = DataType,
  N extends NullHandling = NullHandling,
> extends Takes<P, Rest> {
  /** A function here is also the place to refuse arguments that their types alone do not rule out. */
  readonly returns: R | ((site: CallSite) => R);
  /** With `propagate`, the default, the engine deals with NULL arguments and the implementation never sees one. */
  readonly nulls?: N;
  /** By default a scalar can be NULL when an argument can, and everything else always can. */
  readonly nullable?: boolean | ((site: CallSite) => boolean);
}

type Argument<P, N> = ArgumentOf<P> | (N extends 'accept' ? null : never);

export type Arguments<P extends readonly Parameter[], Rest, N> = [
  ...{ -readonly [I in keyof P]: Argument<P[I], N> },
  ...Argument<Rest, N>[],
];

type Binder<K extends Overload['kind']> = Extract<Overload, { kind: K; bind: unknown }>['bind'];

function signatureOf({ args, rest }: Takes): Signature {
  return { parameters: args.map((parameter) => toFamily(parameter)), rest: rest && toFamily(rest) };
}

function computationOf(spec: Computes, usually: (site: CallSite) => boolean = () => true): Computation {
  const { returns, nullable = usually } = spec;
  return {
    ...signatureOf(spec),
    resultType: typeof returns === 'function' ? returns : () => returns,
    isNullable: typeof nullable === 'function' ? nullable : () => nullable,
    acceptsNulls: spec.nulls === 'accept',
  };
}

const followsArguments = (site: CallSite): boolean => anyNullable(site.args);

/**
 * One value from the values of one row; the engine generates the loop around it. Give `kernel`, or `bind` to prepare
 * one from the call's types, constants and settings. On a hot path, write a kernel for each kind of array.
 */
export function scalar<
  const P extends readonly Parameter[],
  R extends DataType,
  Rest extends Parameter = never,
  N extends NullHandling = 'propagate',
>(
  spec: Computes<P, Rest, R, N> &
    (
      | { kernel: NoInfer<(...args: Arguments<P, Rest, N>) => ValueOf<R> | null> }
      | { bind: NoInfer<(call: BoundCall & { type: R }) => (...args: Arguments<P, Rest, N>) => ValueOf<R> | null> }
    ),
): Overload {
  // The analyzer casts each argument to its parameter's type, which is what the kernel's signature was derived from.
  const bind = ('bind' in spec ? spec.bind : () => spec.kernel) as unknown as (call: BoundCall) => Kernel;
  return { kind: 'scalar', ...computationOf(spec, followsArguments), bind };
}

/**
 * A vector from vectors, for work on bytes, nested layouts or lambdas. With `propagate` the engine sets the result's
 * NULLs afterwards, so the kernel does meet the arbitrary slots under NULL arguments and must not fail on them.
 */
export function vectorized(spec: Computes & { bind: Binder<'vectorized'> }): Overload {
  return { kind: 'vectorized', ...computationOf(spec, followsArguments), bind: spec.bind };
}

/** Another expression, put in the call's place during analysis. */
export function macro(spec: Takes & { expand(args: readonly Expr[], site: CallSite): Expr }): Overload {
  return { kind: 'macro', ...signatureOf(spec), expand: (site) => spec.expand(site.args, site) };
}

export function aggregate(spec: Computes & { bind: Binder<'aggregate'> }): Overload {
  return { kind: 'aggregate', ...computationOf(spec), bind: spec.bind };
}

/** A function that needs OVER. Its arguments keep their NULLs. */
export function windowed(spec: Computes & { usesFrame?: boolean; bind: Binder<'window'> }): Overload {
  return { kind: 'window', ...computationOf(spec), usesFrame: spec.usesFrame ?? false, bind: spec.bind };
}

/** Any number of rows from each row. Its arguments keep their NULLs. */
export function generator(
  spec: Computes<readonly Parameter[], Parameter, StructType> & { bind: Binder<'generator'> },
): Overload {
  return { kind: 'generator', ...computationOf(spec), bind: spec.bind };
}

/** For `returns`: the type of the argument at `index`. */
export function typeOfArgument(index: number): (site: CallSite) => DataType {
  return (site) => site.types[index];
}

/** For `display`: `(a + b)`. */
export function infix(operator: string): (args: readonly string[]) => string {
  return (args) => `(${args.join(` ${operator} `)})`;
}
