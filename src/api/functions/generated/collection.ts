// Generated from the definitions in src/functions by `npm run generate`.
import type { Column, ColumnOrName, ColumnOrValue } from '../../column.js';
import { call, lambda, named } from '../arguments.js';

/** Starts from `initial`, merges each element into that state in turn, and gives `finish` of the last state. */
export const aggregate = (array: ColumnOrName, initial: ColumnOrName, merge: (x: Column, y: Column) => Column, finish?: (x: Column) => Column): Column => call('aggregate', named(array), named(initial), lambda(merge, 2), lambda(finish, 1));

/** Starts from `initial`, merges each element into that state in turn, and gives `finish` of the last state. */
export const reduce = (array: ColumnOrName, initial: ColumnOrName, merge: (x: Column, y: Column) => Column, finish?: (x: Column) => Column): Column => call('reduce', named(array), named(initial), lambda(merge, 2), lambda(finish, 1));

/** An array of the arguments, which are cast to a common type. */
export const array = (...rest: ColumnOrName[]): Column => call('array', ...rest.map(named));

/** The array with `element` added at its end. */
export const array_append = (array: ColumnOrName, element: ColumnOrValue): Column => call('array_append', named(array), element);

/** The array without its NULLs. */
export const array_compact = (array: ColumnOrName): Column => call('array_compact', named(array));

/** True when an element equals `value`; otherwise NULL when one is NULL; otherwise false. */
export const array_contains = (array: ColumnOrName, value: ColumnOrValue): Column => call('array_contains', named(array), value);

/** The array without repeats. */
export const array_distinct = (array: ColumnOrName): Column => call('array_distinct', named(array));

/** The distinct elements of `a` that are not in `b`. */
export const array_except = (a: ColumnOrName, b: ColumnOrName): Column => call('array_except', named(a), named(b));

/** The array with `element` at `position`, which counts from 1, or from the end when negative. NULLs fill any gap. */
export const array_insert = (array: ColumnOrName, position: ColumnOrName | number, element: ColumnOrValue): Column => call('array_insert', named(array), named(position), element);

/** The distinct elements that are in both arrays. */
export const array_intersect = (a: ColumnOrName, b: ColumnOrName): Column => call('array_intersect', named(a), named(b));

/** Joins the elements as text. NULLs are left out unless there is a replacement for them. */
export const array_join = (array: ColumnOrName, delimiter: Column | string, nullReplacement?: Column | string): Column => call('array_join', named(array), delimiter, nullReplacement);

/** The greatest element that is not NULL. */
export const array_max = (array: ColumnOrName): Column => call('array_max', named(array));

/** The least element that is not NULL. */
export const array_min = (array: ColumnOrName): Column => call('array_min', named(array));

/** The position of the first element that equals `value`, from 1; or 0 when there is none. */
export const array_position = (array: ColumnOrName, value: ColumnOrValue): Column => call('array_position', named(array), value);

/** The array with `element` added at its start. */
export const array_prepend = (array: ColumnOrName, element: ColumnOrValue): Column => call('array_prepend', named(array), element);

/** The array without the elements that equal `value`. */
export const array_remove = (array: ColumnOrName, value: ColumnOrValue): Column => call('array_remove', named(array), value);

/** An array of `count` copies of `element`. */
export const array_repeat = (element: ColumnOrName, count: ColumnOrName | number): Column => call('array_repeat', named(element), named(count));

/** The number of elements of an array. */
export const array_size = (array: ColumnOrName): Column => call('array_size', named(array));

/** The elements in ascending order with NULLs last, or in the order of a comparator that gives a negative, zero or positive INT. */
export const array_sort = (array: ColumnOrName, comparator?: (x: Column, y: Column) => Column): Column => call('array_sort', named(array), lambda(comparator, 2));

/** The distinct elements that are in either array. */
export const array_union = (a: ColumnOrName, b: ColumnOrName): Column => call('array_union', named(a), named(b));

/** True when the arrays share an element that is not NULL; otherwise NULL when a NULL might hide one. */
export const arrays_overlap = (a: ColumnOrName, b: ColumnOrName): Column => call('arrays_overlap', named(a), named(b));

/** An array whose nth struct holds the nth element of each array, or NULL where that one is shorter. */
export const arrays_zip = (...rest: ColumnOrName[]): Column => call('arrays_zip', ...rest.map(named));

/** An array's element, counting from 1, or from the end when negative; or a map's value. */
export const element_at = (collection: ColumnOrName, key: ColumnOrValue): Column => call('element_at', named(collection), key);

/** Whether `predicate` holds for some element: the OR of its results. */
export const exists = (array: ColumnOrName, predicate: (x: Column) => Column): Column => call('exists', named(array), lambda(predicate, 1));

/** The elements for which `predicate` is true. A second parameter receives the index, from 0. */
export const filter = (array: ColumnOrName, predicate: (x: Column, index: Column) => Column): Column => call('filter', named(array), lambda(predicate, 1, 2));

/** The elements of an array of arrays, one array after another. NULL when one of those is. */
export const flatten = (arrays: ColumnOrName): Column => call('flatten', named(arrays));

/** Whether `predicate` holds for every element: the AND of its results. */
export const forall = (array: ColumnOrName, predicate: (x: Column) => Column): Column => call('forall', named(array), lambda(predicate, 1));

/** The element at `index`, counting from 0, or NULL when there is none. */
export const get = (array: ColumnOrName, index: ColumnOrName | number): Column => call('get', named(array), named(index));

/** A map of the given keys and values. */
export const map = (...rest: ColumnOrName[]): Column => call('map', ...rest.map(named));

/** A map of the given keys and values. */
export const create_map = (...rest: ColumnOrName[]): Column => call('map', ...rest.map(named));

/** A map with the entries of all the arguments. */
export const map_concat = (...rest: ColumnOrName[]): Column => call('map_concat', ...rest.map(named));

/** Whether the map has `key`. */
export const map_contains_key = (map: ColumnOrName, key: ColumnOrValue): Column => call('map_contains_key', named(map), key);

/** An array of the map's entries, as structs of `key` and `value`. */
export const map_entries = (map: ColumnOrName): Column => call('map_entries', named(map));

/** The entries for whose key and value `predicate` is true. */
export const map_filter = (map: ColumnOrName, predicate: (x: Column, y: Column) => Column): Column => call('map_filter', named(map), lambda(predicate, 2));

/** A map from an array of keys and an equally long array of values. */
export const map_from_arrays = (keys: ColumnOrName, values: ColumnOrName): Column => call('map_from_arrays', named(keys), named(values));

/** A map from an array of structs, each a key and a value. NULL when one of the structs is. */
export const map_from_entries = (entries: ColumnOrName): Column => call('map_from_entries', named(entries));

/** An array of the map's keys. */
export const map_keys = (map: ColumnOrName): Column => call('map_keys', named(map));

/** An array of the map's values. */
export const map_values = (map: ColumnOrName): Column => call('map_values', named(map));

/** A map with the keys of both, and what `function` gives for each key and its two values. A missing one is NULL. */
export const map_zip_with = (a: ColumnOrName, b: ColumnOrName, function_: (key: Column, x: Column, y: Column) => Column): Column => call('map_zip_with', named(a), named(b), lambda(function_, 3));

/** A struct with the given field names and values. */
export const named_struct = (...rest: ColumnOrName[]): Column => call('named_struct', ...rest.map(named));

/** The characters of a string, the bytes of a binary or the elements of an array, last first. */
export const reverse = (value: ColumnOrName): Column => call('reverse', named(value));

/** The integers, dates or timestamps from `start` to `stop`, both included. The default step is one, or one day. */
export const sequence = (start: ColumnOrName, stop: ColumnOrName, step?: ColumnOrName): Column => call('sequence', named(start), named(stop), named(step));

/** The elements in a random order. */
export const shuffle = (array: ColumnOrName, seed?: Column | number): Column => call('shuffle', named(array), seed);

/** The number of elements of an array, or entries of a map. Outside ANSI mode, NULL has size -1. */
export const size = (collection: ColumnOrName): Column => call('size', named(collection));

/** The number of elements of an array, or entries of a map. Outside ANSI mode, NULL has size -1. */
export const cardinality = (collection: ColumnOrName): Column => call('cardinality', named(collection));

/** Up to `length` elements from `start` on, which counts from 1, or from the end when negative. */
export const slice = (array: ColumnOrName, start: ColumnOrName | number, length: ColumnOrName | number): Column => call('slice', named(array), named(start), named(length));

/** The elements in order. NULLs come first when it is ascending, as it is by default, and otherwise last. */
export const sort_array = (array: ColumnOrName, ascending?: Column | boolean): Column => call('sort_array', named(array), ascending);

/** Splits text into a map. The delimiters are regular expressions, by default `,` and `:`. */
export const str_to_map = (text: ColumnOrName, pairDelimiter?: ColumnOrName, keyValueDelimiter?: ColumnOrName): Column => call('str_to_map', named(text), named(pairDelimiter), named(keyValueDelimiter));

/** A struct of the arguments. A field is named after its column or alias, or else `col1`, `col2` and so on. */
export const struct = (...rest: ColumnOrName[]): Column => call('struct', ...rest.map(named));

/** An array of what `function` gives for each element. A second parameter receives the index, from 0. */
export const transform = (array: ColumnOrName, function_: (x: Column, index: Column) => Column): Column => call('transform', named(array), lambda(function_, 1, 2));

/** The map with each key replaced by what `function` gives for the key and the value. */
export const transform_keys = (map: ColumnOrName, function_: (x: Column, y: Column) => Column): Column => call('transform_keys', named(map), lambda(function_, 2));

/** The map with each value replaced by what `function` gives for the key and the value. */
export const transform_values = (map: ColumnOrName, function_: (x: Column, y: Column) => Column): Column => call('transform_values', named(map), lambda(function_, 2));

/** As `element_at`, but NULL when the index is beyond the array. */
export const try_element_at = (collection: ColumnOrName, key: ColumnOrName): Column => call('try_element_at', named(collection), named(key));

/** An array of what `function` gives for the elements at each position. The shorter array is padded with NULLs. */
export const zip_with = (a: ColumnOrName, b: ColumnOrName, function_: (x: Column, y: Column) => Column): Column => call('zip_with', named(a), named(b), lambda(function_, 2));
