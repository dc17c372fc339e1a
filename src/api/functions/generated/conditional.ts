// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** NULL when `condition` is true, and otherwise fails the query. */
export const assert_true = (condition: ColumnOrName, message?: Column | string): Column => call('assert_true', named(condition), message);

/** The first argument that is not NULL. Later ones are not evaluated. */
export const coalesce = (...rest: ColumnOrName[]): Column => call('coalesce', ...rest.map(named));

/** The same as `a <=> b`: equality in which NULL equals NULL. */
export const equal_null = (a: ColumnOrName, b: ColumnOrName): Column => call('equal_null', named(a), named(b));

/** The greatest argument that is not NULL. */
export const greatest = (...rest: ColumnOrName[]): Column => call('greatest', ...rest.map(named));

/** `a` when `condition` is true, and `b` when it is false or NULL. */
const if_ = (condition: ColumnOrName | number, a: ColumnOrName | number, b: ColumnOrName | number): Column => call('if', named(condition), named(a), named(b));

export { if_ as if };

/** Whether `number` is NaN. NULL is not. */
export const isnan = (number: ColumnOrName): Column => call('isnan', named(number));

/** The least argument that is not NULL. */
export const least = (...rest: ColumnOrName[]): Column => call('least', ...rest.map(named));

/** `number`, or `fallback` when it is NaN. */
export const nanvl = (number: ColumnOrName, fallback: ColumnOrName): Column => call('nanvl', named(number), named(fallback));

/** NULL when the two are equal, and otherwise `value`. */
export const nullif = (value: ColumnOrName, other: ColumnOrName): Column => call('nullif', named(value), named(other));

/** NULL when `value` is zero, and otherwise `value`. */
export const nullifzero = (value: ColumnOrName): Column => call('nullifzero', named(value));

/** `value`, or `fallback` when it is NULL. */
export const nvl = (value: ColumnOrName, fallback: ColumnOrName): Column => call('nvl', named(value), named(fallback));

/** `value`, or `fallback` when it is NULL. */
export const ifnull = (value: ColumnOrName, fallback: ColumnOrName): Column => call('ifnull', named(value), named(fallback));

/** `absent` when `value` is NULL, and otherwise `present`. */
export const nvl2 = (value: ColumnOrName, present: ColumnOrName, absent: ColumnOrName): Column => call('nvl2', named(value), named(present), named(absent));

/** Fails the query with `message`. */
export const raise_error = (message: Column | string): Column => call('raise_error', message);

/** Zero when `value` is NULL, and otherwise `value`. */
export const zeroifnull = (value: ColumnOrName): Column => call('zeroifnull', named(value));
