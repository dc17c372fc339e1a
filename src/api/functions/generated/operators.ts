// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** A number or an interval without its sign. */
export const abs = (value: ColumnOrName): Column => call('abs', named(value));

/** True unless `value` is NULL. Also written `value IS NOT NULL`. */
export const isnotnull = (value: ColumnOrName): Column => call('isnotnull', named(value));

/** True when `value` is NULL. Also written `value IS NULL`. */
export const isnull = (value: ColumnOrName): Column => call('isnull', named(value));

/** A number or an interval with its sign changed. Also written `-value`. */
export const negative = (value: ColumnOrName): Column => call('negative', named(value));

/** A number or an interval with its sign changed. Also written `-value`. */
export const negate = (value: ColumnOrName): Column => call('negative', named(value));

/** A number or an interval, unchanged. Also written `+value`. */
export const positive = (value: ColumnOrName): Column => call('positive', named(value));
