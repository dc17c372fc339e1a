// What a function accepts in each position. A `DataType` takes that type and whatever Spark implicitly casts to it.

import { implicitCast } from '../types/coercion.js';
import {
  arrayType,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  isIntegral,
  isOrderable,
  mapType,
  sameType,
  typeSql,
  VOID,
  YEAR_MONTH_INTERVAL,
} from '../types/data-type.js';
import type { MapEntry, Value, ValueOf } from '../types/value.js';

/** A set of types whose values reach a kernel as `V`. */
export interface Family<V = Value> {
  /** For error messages. */
  readonly name: string;
  /** The type that an argument is cast to, which may be its own; `undefined` when it is not accepted. */
  admit(type: DataType, ansi: boolean): DataType | undefined;
  readonly isLambda?: boolean;
  readonly isOptional?: boolean;
  readonly isConstant?: boolean;
  /** Never set: it carries `V` to the kernel's signature. */
  readonly value?: [V];
}

export type Parameter = DataType | Family<Value | undefined>;

export type ArgumentOf<P> = P extends DataType ? ValueOf<P> : P extends Family<infer V> ? V : never;

export function toFamily<P extends Parameter>(parameter: P): Family<ArgumentOf<P>>;
export function toFamily(parameter: Parameter): Family<Value | undefined> {
  if ('admit' in parameter) return parameter;
  return { name: typeSql(parameter), admit: (type, ansi) => implicitCast(type, parameter, ansi) };
}

/** The types that pass `accepts`, as they are. NULL becomes `fallback`; so does a string, if `fromString` is set. */
export function family<V>(
  name: string,
  accepts: (type: DataType) => boolean,
  fallback: DataType,
  fromString = false,
): Family<V> {
  const converts = (type: DataType): boolean => type.kind === 'void' || (fromString && type.kind === 'string');
  return { name, admit: (type) => (accepts(type) ? type : converts(type) ? fallback : undefined) };
}

/** `type` or NULL, with no implicit cast. */
export function exactly<T extends DataType>(type: T): Family<ValueOf<T>> {
  return family(typeSql(type), (other) => sameType(other, type), type);
}

/** May be left out, and then reaches the kernel as `undefined`. */
export function optional<P extends Parameter>(parameter: P): Family<ArgumentOf<P> | undefined> {
  return { ...toFamily(parameter), isOptional: true };
}

/** Must be foldable. It is folded during analysis, so `call.constant(index)` always has its value. */
export function constant<P extends Parameter>(parameter: P): Family<ArgumentOf<P>> {
  return { ...toFamily(parameter), isConstant: true };
}

const ofKind = <V>(name: string, sample: DataType): Family<V> =>
  family(name, (type) => type.kind === sample.kind, sample);

export const ANY = family<NonNullable<Value>>('ANY', () => true, VOID);
export const ORDERABLE = family<NonNullable<Value>>('a type that can be ordered', isOrderable, VOID);
export const INTEGRAL = family<number | bigint>('INTEGRAL', isIntegral, INT);
export const FLOATING = family<number>('DOUBLE', isFloating, DOUBLE);
export const ANY_DECIMAL = ofKind<bigint>('DECIMAL', decimalType(38, 18));
export const ANY_YEAR_MONTH = ofKind<number>('INTERVAL YEAR TO MONTH', YEAR_MONTH_INTERVAL);
export const ANY_DAY_TIME = ofKind<bigint>('INTERVAL DAY TO SECOND', DAY_TIME_INTERVAL);
export const ANY_ARRAY = ofKind<readonly Value[]>('ARRAY', arrayType(VOID));
export const ANY_MAP = ofKind<readonly MapEntry[]>('MAP', mapType(VOID, VOID));

/** A lambda function, whose type is its body's. See `FunctionDefinition.lambdaParameters`. */
export const LAMBDA: Family<null> = { name: 'a lambda function', isLambda: true, admit: (type) => type };
