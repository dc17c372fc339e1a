// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** An INTERVAL DAY TO SECOND. */
export const make_dt_interval = (days?: ColumnOrName, hours?: ColumnOrName, mins?: ColumnOrName, secs?: ColumnOrName): Column => call('make_dt_interval', named(days), named(hours), named(mins), named(secs));

/** A calendar interval, which keeps its months, days and time apart. */
export const make_interval = (years?: ColumnOrName, months?: ColumnOrName, weeks?: ColumnOrName, days?: ColumnOrName, hours?: ColumnOrName, mins?: ColumnOrName, secs?: ColumnOrName): Column => call('make_interval', named(years), named(months), named(weeks), named(days), named(hours), named(mins), named(secs));

/** An INTERVAL YEAR TO MONTH. */
export const make_ym_interval = (years?: ColumnOrName, months?: ColumnOrName): Column => call('make_ym_interval', named(years), named(months));

/** As `make_interval`, but NULL when the interval is too long. */
export const try_make_interval = (years?: ColumnOrName, months?: ColumnOrName, weeks?: ColumnOrName, days?: ColumnOrName, hours?: ColumnOrName, mins?: ColumnOrName, secs?: ColumnOrName): Column => call('try_make_interval', named(years), named(months), named(weeks), named(days), named(hours), named(mins), named(secs));
