// What the compiler knows of a Dataset's rows, and how each transformation changes that. Nothing here exists at run time.
import type { Row } from '../../types/javascript/rows.js';
import type { Column, NamedColumn } from '../column.js';

type Scalar = string | number | bigint | boolean | Date | Uint8Array | ReadonlyMap<unknown, unknown>;
type Flat<T> = { [K in keyof T]: T[K] } & {};
type Nullable<T> = { [K in keyof T]: T[K] | null };
type Without<T, Names> = { [K in keyof T as string extends K ? K : Exclude<K, Names>]: T[K] };

/** The columns of a Dataset of `T`. A class's methods are not among them. */
export type Columns<T> = string extends keyof T
  ? T
  : [NonNullable<T>] extends [Scalar]
    ? { value: T }
    : [T] extends [readonly unknown[]]
      ? Row
      : unknown extends T
        ? Row
        : { [K in keyof T as T[K] extends (...args: never) => unknown ? never : K]: T[K] };

export type OwnName<T> = keyof Columns<T> & string;

/** A qualified name, a field or a quoted name is left for the analyzer to check. */
export type ColumnName<T> = OwnName<T> | '*' | `${string}.${string}` | `\`${string}`;
export type ColumnOf<T> = Column | ColumnName<T>;

export type ValueIn<T, Name> = Name extends keyof Columns<T> ? Columns<T>[Name] : unknown;
type ValueOf<C> = C extends NamedColumn<string, infer V> ? V : unknown;
type Single<Name extends string, V> = string extends Name ? Row : { [K in Name]: V };

/** What one item of `select` adds. One whose name is not known could be any column. */
type Item<T, I> =
  I extends NamedColumn<infer Name, infer V>
    ? Single<Name, V>
    : I extends '*'
      ? Columns<T>
      : I extends OwnName<T>
        ? I extends `${string}.${string}` | `\`${string}`
          ? Row
          : Single<I, ValueIn<T, I>>
        : Row;

type Items<T, List> = List extends readonly [infer First, ...infer Rest]
  ? Item<T, First> & Items<T, Rest>
  : List extends readonly []
    ? unknown
    : Row;

/** An untyped DataFrame stays untyped, since its names are not checked and need not be spelled in the same case. */
type IfTyped<T, Result> = string extends keyof Columns<T> ? Row : Flat<Result>;

export type Selected<T, List> = IfTyped<T, Items<T, List>>;
export type Dropped<T, Name> = IfTyped<T, Without<Columns<T>, Name extends NamedColumn<infer Own> ? Own : Name>>;
export type WithColumn<T, Name extends string, C> = IfTyped<T, Without<Columns<T>, Name> & Single<Name, ValueOf<C>>>;
export type WithColumns<T, Added> = IfTyped<
  T,
  Without<Columns<T>, keyof Added> & { [K in keyof Added]: ValueOf<Added[K]> }
>;
export type Renamed<T, From, To extends string> = IfTyped<T, Without<Columns<T>, From> & Single<To, ValueIn<T, From>>>;

type Padded<T, IsPadded> = IsPadded extends true ? Nullable<T> : T;

/** Under a name that both sides have, a row holds the left side's value. */
export type Joined<Left, Right, Kind> = Kind extends 'semi' | 'anti'
  ? IfTyped<Left, Columns<Left>>
  : IfTyped<
      Left,
      Padded<Columns<Left>, Kind extends 'right' | 'full' ? true : false> &
        Padded<Without<Columns<Right>, keyof Columns<Left>>, Kind extends 'left' | 'full' ? true : false>
    >;
