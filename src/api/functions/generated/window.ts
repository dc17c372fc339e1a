// Generated from the definitions in src/functions by `npm run generate`.
import type { Column } from '../../column.js';
import { call } from '../arguments.js';

/** The share of the partition's rows that sort before this one or tie with it. */
export const cume_dist = (): Column => call('cume_dist');

/** As `rank`, without gaps after ties. */
export const dense_rank = (): Column => call('dense_rank');

/** Divides the partition into `buckets` runs of nearly equal size, and gives the number of the run, from 1. */
export const ntile = (buckets: Column | number): Column => call('ntile', buckets);

/** The share of the partition's other rows that sort before this one. */
export const percent_rank = (): Column => call('percent_rank');

/** One more than the number of rows that sort before this one. Ties share a rank and leave a gap. */
export const rank = (): Column => call('rank');

/** The row's position in its partition, from 1. */
export const row_number = (): Column => call('row_number');
