// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, named } from '../arguments.js';

/** The name of the current catalog. */
export const current_catalog = (): Column => call('current_catalog');

/** The places where a function without a qualifier is looked for, in order. */
export const current_path = (): Column => call('current_path');

/** The name of the current database. */
export const current_schema = (): Column => call('current_schema');

/** The name of the current database. */
export const current_database = (): Column => call('current_database');

/** The operating system's name for the user, unless SPARK_USER gives another. */
export const current_user = (): Column => call('current_user');

/** The operating system's name for the user, unless SPARK_USER gives another. */
export const user = (): Column => call('user');

/** The operating system's name for the user, unless SPARK_USER gives another. */
export const session_user = (): Column => call('session_user');

/** The size in bytes of the file that the row was read from, or -1. */
export const input_file_block_length = (): Column => call('input_file_block_length');

/** 0 for a row from a file, since a file counts as one block, and otherwise -1. */
export const input_file_block_start = (): Column => call('input_file_block_start');

/** The URI of the file that the row was read from, or the empty string. */
export const input_file_name = (): Column => call('input_file_name');

/** A unique, increasing number: the partition in the upper 31 bits, and the row within it in the lower 33. */
export const monotonically_increasing_id = (): Column => call('monotonically_increasing_id');

/** The number of the partition that the row is in. */
export const spark_partition_id = (): Column => call('spark_partition_id');

/** The name of the argument's type. */
const typeof_ = (value: ColumnOrName): Column => call('typeof', named(value));

export { typeof_ as typeof };

/** The version of Spark whose SQL this is, and then a word for the build. */
export const version = (): Column => call('version');
