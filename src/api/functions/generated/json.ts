// Generated from the definitions in src/functions by `npm run generate`.
import type { DataType } from '../../../types/data-type.js';
import type { Column, ColumnOrName } from '../../column.js';
import { call, type FunctionOptions, named, optionMap, typeText } from '../arguments.js';

/** Parses JSON as the given type. The options are those of the JSON source. */
export const from_json = (json: ColumnOrName, schema: Column | DataType | string, options?: FunctionOptions): Column => call('from_json', named(json), typeText(schema), optionMap(options));

/** The part of a JSON document at a path such as `$.items[0].name`, as text; or NULL when there is none. */
export const get_json_object = (json: ColumnOrName, path: Column | string): Column => call('get_json_object', named(json), path);

/** The number of elements of a JSON array, or NULL for anything else. */
export const json_array_length = (json: ColumnOrName): Column => call('json_array_length', named(json));

/** The keys of a JSON object, or NULL for anything else. */
export const json_object_keys = (json: ColumnOrName): Column => call('json_object_keys', named(json));

/** One row with the named fields of a JSON object, as text, in the columns `c0`, `c1` and so on. */
export const json_tuple = (json: ColumnOrName, ...rest: (Column | string)[]): Column => call('json_tuple', named(json), ...rest);

/** The type that a sample of JSON would be read as. */
export const schema_of_json = (json: Column | string, options?: FunctionOptions): Column => call('schema_of_json', json, optionMap(options));

/** A struct, an array or a map as JSON. The options are those of the JSON source. */
export const to_json = (value: ColumnOrName, options?: FunctionOptions): Column => call('to_json', named(value), optionMap(options));
