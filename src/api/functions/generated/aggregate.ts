// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** An estimate of the number of distinct values, with a relative standard deviation of 0.05 by default. */
export const approx_count_distinct = (value: ColumnOrName, relativeSD?: Column | number): Column => call('approx_count_distinct', named(value), relativeSD);

/** The mean of the values that are not NULL, or NULL when there are none. A decimal gains four places. */
export const avg = (value: ColumnOrName): Column => call('avg', named(value));

/** The mean of the values that are not NULL, or NULL when there are none. A decimal gains four places. */
export const mean = (value: ColumnOrName): Column => call('mean', named(value));

/** The bits that are set in every value. */
export const bit_and = (integer: ColumnOrName): Column => call('bit_and', named(integer));

/** The bits that are set in some value. */
export const bit_or = (integer: ColumnOrName): Column => call('bit_or', named(integer));

/** The bits that are set in an odd number of values. */
export const bit_xor = (integer: ColumnOrName): Column => call('bit_xor', named(integer));

/** The bits that are set in every bitmap. */
export const bitmap_and_agg = (bitmap: ColumnOrName): Column => call('bitmap_and_agg', named(bitmap));

/** Which bit of its bitmap stands for the integer. */
export const bitmap_bit_position = (integer: ColumnOrName): Column => call('bitmap_bit_position', named(integer));

/** Which bitmap of 32,768 bits holds the integer. */
export const bitmap_bucket_number = (integer: ColumnOrName): Column => call('bitmap_bucket_number', named(integer));

/** A bitmap with the bit at each position set. */
export const bitmap_construct_agg = (position: ColumnOrName): Column => call('bitmap_construct_agg', named(position));

/** The number of bits that are set. */
export const bitmap_count = (bitmap: ColumnOrName): Column => call('bitmap_count', named(bitmap));

/** The bits that are set in some bitmap. */
export const bitmap_or_agg = (bitmap: ColumnOrName): Column => call('bitmap_or_agg', named(bitmap));

/** Whether `condition` is true in every row where it is not NULL. */
export const bool_and = (condition: ColumnOrName): Column => call('bool_and', named(condition));

/** Whether `condition` is true in every row where it is not NULL. */
export const every = (condition: ColumnOrName): Column => call('every', named(condition));

/** Whether `condition` is true in some row. */
export const bool_or = (condition: ColumnOrName): Column => call('bool_or', named(condition));

/** Whether `condition` is true in some row. */
export const any = (condition: ColumnOrName): Column => call('any', named(condition));

/** Whether `condition` is true in some row. */
export const some = (condition: ColumnOrName): Column => call('some', named(condition));

/** An array of the values that are not NULL, in no defined order. RESPECT NULLS keeps the NULLs too. */
export const collect_list = (value: ColumnOrName): Column => call('collect_list', named(value));

/** An array of the values that are not NULL, in no defined order. RESPECT NULLS keeps the NULLs too. */
export const array_agg = (value: ColumnOrName): Column => call('array_agg', named(value));

/** An array of the distinct values that are not NULL, in no defined order. */
export const collect_set = (value: ColumnOrName): Column => call('collect_set', named(value));

/** An array of the distinct elements of all the arrays, less NULL, in no defined order. */
export const collect_union = (array: ColumnOrName): Column => call('collect_union', named(array));

/** Pearson's coefficient of correlation; NULL when either side does not vary. */
export const corr = (y: ColumnOrName, x: ColumnOrName): Column => call('corr', named(y), named(x));

/** The number of rows in which no argument is NULL. `count(*)` counts every row. */
export const count = (value: ColumnOrName): Column => call('count', named(value));

/** The number of rows in which `condition` is true. */
export const count_if = (condition: ColumnOrName): Column => call('count_if', named(condition));

/** The covariance of a whole population. */
export const covar_pop = (y: ColumnOrName, x: ColumnOrName): Column => call('covar_pop', named(y), named(x));

/** The covariance of a sample; NULL for a single pair. */
export const covar_samp = (y: ColumnOrName, x: ColumnOrName): Column => call('covar_samp', named(y), named(x));

/** The value in the first row to arrive. Outside a window, the order of rows is not defined. */
export const first = (value: ColumnOrName, ignoreNulls?: Column | boolean): Column => call('first', named(value), ignoreNulls);

/** The value in the first row to arrive. Outside a window, the order of rows is not defined. */
export const first_value = (value: ColumnOrName, ignoreNulls?: Column | boolean): Column => call('first_value', named(value), ignoreNulls);

/** The value in the first row to arrive. Outside a window, the order of rows is not defined. */
export const any_value = (value: ColumnOrName, ignoreNulls?: Column | boolean): Column => call('any_value', named(value), ignoreNulls);

/** 1 when the row's grouping set leaves `key` out, and 0 when it has it. */
export const grouping = (key: ColumnOrName): Column => call('grouping', named(key));

/** The `grouping` bits of all the keys as one number, with the first key highest. */
export const grouping_id = (...rest: ColumnOrName[]): Column => call('grouping_id', ...rest.map(named));

/** A histogram of at most `bins` uneven bins, each a centre `x` and a height `y`. */
export const histogram_numeric = (value: ColumnOrName, bins: Column): Column => call('histogram_numeric', named(value), named(bins));

/** The fourth standardized moment less 3; NULL when all values are equal. */
export const kurtosis = (number: ColumnOrName): Column => call('kurtosis', named(number));

/** The value in the last row to arrive. Outside a window, the order of rows is not defined. */
export const last = (value: ColumnOrName, ignoreNulls?: Column | boolean): Column => call('last', named(value), ignoreNulls);

/** The value in the last row to arrive. Outside a window, the order of rows is not defined. */
export const last_value = (value: ColumnOrName, ignoreNulls?: Column | boolean): Column => call('last_value', named(value), ignoreNulls);

/** Joins the strings or binaries that are not NULL, with `delimiter` between them. */
export const listagg = (text: ColumnOrName, delimiter?: Column | string): Column => call('listagg', named(text), delimiter);

/** Joins the strings or binaries that are not NULL, with `delimiter` between them. */
export const string_agg = (text: ColumnOrName, delimiter?: Column | string): Column => call('string_agg', named(text), delimiter);

/** The greatest value that is not NULL. */
export const max = (value: ColumnOrName): Column => call('max', named(value));

/** The value in the row with the greatest key. With `count`, an array of the values with the greatest keys. */
export const max_by = (value: ColumnOrName, key: ColumnOrName, count?: Column | number): Column => call('max_by', named(value), named(key), count);

/** The middle value, or the mean of the middle two. */
export const median = (value: ColumnOrName): Column => call('median', named(value));

/** The least value that is not NULL. */
export const min = (value: ColumnOrName): Column => call('min', named(value));

/** The value in the row with the least key. With `count`, an array of the values with the least keys. */
export const min_by = (value: ColumnOrName, key: ColumnOrName, count?: Column | number): Column => call('min_by', named(value), named(key), count);

/** The most frequent value, and the least among ties. `mode() WITHIN GROUP (ORDER BY value DESC)` takes the greatest. */
export const mode = (value: ColumnOrName, deterministic?: Column | boolean): Column => call('mode', named(value), deterministic);

/** The exact percentile, interpolated between neighbours. `percentage` is from 0 to 1, or an array of such. */
export const percentile = (value: ColumnOrName, percentage: Column | number | readonly number[], frequency?: Column | number): Column => call('percentile', named(value), percentage, frequency);

/** A value whose rank is within `1 / accuracy` of the percentile. `percentage` is from 0 to 1, or an array of such. */
export const percentile_approx = (value: ColumnOrName, percentage: Column | number | readonly number[], accuracy?: Column | number): Column => call('percentile_approx', named(value), percentage, accuracy);

/** A value whose rank is within `1 / accuracy` of the percentile. `percentage` is from 0 to 1, or an array of such. */
export const approx_percentile = (value: ColumnOrName, percentage: Column | number | readonly number[], accuracy?: Column | number): Column => call('approx_percentile', named(value), percentage, accuracy);

/** The mean of `x` over the pairs without a NULL. */
export const regr_avgx = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_avgx', named(y), named(x));

/** The mean of `y` over the pairs without a NULL. */
export const regr_avgy = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_avgy', named(y), named(x));

/** The number of pairs without a NULL. */
export const regr_count = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_count', named(y), named(x));

/** The value of the least-squares line where `x` is zero. */
export const regr_intercept = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_intercept', named(y), named(x));

/** The share of the variance of `y` that the least-squares line explains. */
export const regr_r2 = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_r2', named(y), named(x));

/** The slope of the least-squares line; NULL when `x` does not vary. */
export const regr_slope = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_slope', named(y), named(x));

/** The sum of the squared deviations of `x` from its mean. */
export const regr_sxx = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_sxx', named(y), named(x));

/** The sum of the products of the deviations of `x` and `y` from their means. */
export const regr_sxy = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_sxy', named(y), named(x));

/** The sum of the squared deviations of `y` from its mean. */
export const regr_syy = (y: ColumnOrName, x: ColumnOrName): Column => call('regr_syy', named(y), named(x));

/** The third standardized moment; NULL when all values are equal. */
export const skewness = (number: ColumnOrName): Column => call('skewness', named(number));

/** The standard deviation of a whole population. */
export const stddev_pop = (number: ColumnOrName): Column => call('stddev_pop', named(number));

/** The standard deviation of a sample; NULL for a single value. */
export const stddev_samp = (number: ColumnOrName): Column => call('stddev_samp', named(number));

/** The standard deviation of a sample; NULL for a single value. */
export const stddev = (number: ColumnOrName): Column => call('stddev', named(number));

/** The standard deviation of a sample; NULL for a single value. */
export const std = (number: ColumnOrName): Column => call('std', named(number));

/** The total of the values that are not NULL, or NULL when there are none. */
export const sum = (value: ColumnOrName): Column => call('sum', named(value));

/** As `avg`, but NULL when the result overflows. */
export const try_avg = (value: ColumnOrName): Column => call('try_avg', named(value));

/** As `sum`, but NULL when the total overflows. */
export const try_sum = (value: ColumnOrName): Column => call('try_sum', named(value));

/** The variance of a whole population. */
export const var_pop = (number: ColumnOrName): Column => call('var_pop', named(number));

/** The variance of a sample; NULL for a single value. */
export const var_samp = (number: ColumnOrName): Column => call('var_samp', named(number));

/** The variance of a sample; NULL for a single value. */
export const variance = (number: ColumnOrName): Column => call('variance', named(number));
