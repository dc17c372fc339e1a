// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** A row for each element of an array, in the column `col`, or for each entry of a map, in `key` and `value`. */
export const explode = (collection: ColumnOrName): Column => call('explode', named(collection));

/** As `explode`, but an empty or NULL collection gives one row of NULLs. */
export const explode_outer = (collection: ColumnOrName): Column => call('explode_outer', named(collection));

/** A row for each struct in an array, with a column for each field. */
export const inline = (input: ColumnOrName): Column => call('inline', named(input));

/** As `inline`, but an empty or NULL array gives one row of NULLs. */
export const inline_outer = (input: ColumnOrName): Column => call('inline_outer', named(input));

/** As `explode`, with a first column `pos` that counts from 0. */
export const posexplode = (collection: ColumnOrName): Column => call('posexplode', named(collection));

/** As `posexplode`, but an empty or NULL collection gives one row of NULLs. */
export const posexplode_outer = (collection: ColumnOrName): Column => call('posexplode_outer', named(collection));

/** Lays the values out in `rows` rows, whose columns are `col0`, `col1` and so on. */
export const stack = (...rest: ColumnOrName[]): Column => call('stack', ...rest.map(named));
