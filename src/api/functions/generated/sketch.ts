// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** A sketch of how often each value occurs, in the bytes that Spark's `CountMinSketch.readFrom` reads. */
export const count_min_sketch = (column: ColumnOrName, epsilon: Column | number, confidence: Column | number, seed?: Column | number): Column => call('count_min_sketch', named(column), epsilon, confidence, seed);

/** A HyperLogLog sketch of the values with 2^`lgConfigK` registers, in the DataSketches format that Spark reads. */
export const hll_sketch_agg = (value: ColumnOrName, lgConfigK?: Column | number): Column => call('hll_sketch_agg', named(value), lgConfigK);

/** About how many different values a sketch has seen. Beyond a few hundred, the estimate can differ from Spark's within the sketch's margin of error. */
export const hll_sketch_estimate = (sketch: ColumnOrName): Column => call('hll_sketch_estimate', named(sketch));

/** The sketch of the values of two sketches. */
export const hll_union = (a: ColumnOrName, b: ColumnOrName, allowDifferentLgConfigK?: Column | boolean): Column => call('hll_union', named(a), named(b), allowDifferentLgConfigK);

/** The sketch of the values of all the sketches. */
export const hll_union_agg = (sketch: ColumnOrName, allowDifferentLgConfigK?: Column | boolean): Column => call('hll_union_agg', named(sketch), allowDifferentLgConfigK);
