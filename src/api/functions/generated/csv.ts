// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName } from '../../column.js';
import { call, type FunctionOptions, named, optionMap } from '../arguments.js';

/** Parses one CSV record as a struct. The options are those of the CSV source. */
export const from_csv = (csv: ColumnOrName, schema: Column | string, options?: FunctionOptions): Column => call('from_csv', named(csv), schema, optionMap(options));

/** The type that a sample CSV record would be read as. */
export const schema_of_csv = (csv: Column | string, options?: FunctionOptions): Column => call('schema_of_csv', csv, optionMap(options));

/** A struct as one CSV record. The options are those of the CSV source. */
export const to_csv = (struct: ColumnOrName, options?: FunctionOptions): Column => call('to_csv', named(struct), optionMap(options));
