// Generated from the definitions in src/functions by `npm run generate`.
import type { DataType } from '../../../types/data-type.js';
import type { Column, ColumnOrName } from '../../column.js';
import { call, type FunctionOptions, named, optionMap, typeText } from '../arguments.js';

/** Parses one XML element as a struct. An attribute's field starts with `_`, and text beside attributes is `_VALUE`. The options are `attributePrefix`, `valueTag`, `excludeAttribute`, `ignoreNamespace`, `ignoreSurroundingSpaces`, `nullValue`, `mode` and the datetime formats. */
export const from_xml = (xml: ColumnOrName, schema: Column | DataType | string, options?: FunctionOptions): Column => call('from_xml', named(xml), typeText(schema), optionMap(options));

/** The type that a sample XML element would be read as. */
export const schema_of_xml = (xml: Column | string, options?: FunctionOptions): Column => call('schema_of_xml', xml, optionMap(options));

/** A struct as one XML element. The options are those of `from_xml`, and `rowTag`, `arrayElementName` and `indent`. */
export const to_xml = (struct: ColumnOrName, options?: FunctionOptions): Column => call('to_xml', named(struct), optionMap(options));

/** The texts and attributes that an XPath 1.0 expression selects. An element gives NULL. */
export const xpath = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath', named(xml), named(path));

/** Whether an XPath 1.0 expression is true, or selects anything. */
export const xpath_boolean = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_boolean', named(xml), named(path));

/** The value of an XPath 1.0 expression, or NaN when it is not a number. */
export const xpath_double = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_double', named(xml), named(path));

/** The value of an XPath 1.0 expression, or NaN when it is not a number. */
export const xpath_number = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_number', named(xml), named(path));

/** The value of an XPath 1.0 expression, or NaN when it is not a number. */
export const xpath_float = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_float', named(xml), named(path));

/** The value of an XPath 1.0 expression, or 0 when it is not a number. */
export const xpath_int = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_int', named(xml), named(path));

/** The value of an XPath 1.0 expression, or 0 when it is not a number. */
export const xpath_long = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_long', named(xml), named(path));

/** The value of an XPath 1.0 expression, or 0 when it is not a number. */
export const xpath_short = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_short', named(xml), named(path));

/** The text of the first node that an XPath 1.0 expression selects. */
export const xpath_string = (xml: ColumnOrName, path: ColumnOrName): Column => call('xpath_string', named(xml), named(path));
