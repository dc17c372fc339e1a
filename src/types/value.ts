import type { DataType } from './data-type.js';

/** One SQL value inside the engine: a literal, or what a kernel takes and returns. `ValueOf` gives each type's form. */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

export type CalendarInterval = readonly [months: number, days: number, micros: bigint];
export type MapEntry = readonly [key: Value, value: Value];

interface ValueByKind {
  void: null;
  boolean: boolean;
  tinyint: number;
  smallint: number;
  int: number;
  bigint: bigint;
  /** Always rounded to single precision. */
  float: number;
  double: number;
  /** Unscaled: 1.50 in DECIMAL(3,2) is 150n. */
  decimal: bigint;
  string: string;
  binary: Uint8Array;
  /** Days since 1970-01-01, in the proleptic Gregorian calendar. */
  date: number;
  /** Microseconds since 1970-01-01T00:00Z. */
  timestamp: bigint;
  /** Microseconds since 1970-01-01T00:00 on a wall clock. */
  timestamp_ntz: bigint;
  /** Months. */
  year_month_interval: number;
  /** Microseconds. */
  day_time_interval: bigint;
  interval: CalendarInterval;
  array: readonly Value[];
  /** Entries in the order of insertion. */
  map: readonly MapEntry[];
  /** Fields by position. */
  struct: readonly Value[];
}

/** The form of a value of type `T` that is not NULL. */
export type ValueOf<T extends DataType> = ValueByKind[T['kind']];
