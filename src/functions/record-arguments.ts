import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { Options } from '../datasource/options.js';
import type { Expr } from '../plan/expr.js';
import { arrayType, type DataType, field, mapType, structType } from '../types/data-type.js';
import type { Value } from '../types/value.js';
import type { CallInfo, CallSite } from './definition.js';
import { typeMismatch, unexpectedInput } from './errors.js';
import { ANY, constant, type Family, optional } from './parameters.js';

/** A map of options. `checkOptions` gives Spark's errors for anything else. */
export const OPTIONS = optional(constant(ANY));

export const STRUCT: Family<readonly Value[]> = {
  name: 'STRUCT',
  admit: (type) => (type.kind === 'struct' ? type : undefined),
};

type OptionsParser<T> = (options: Options, settings: Settings) => T;

/** For `coerce`. It warns about the options that `parse` does not read. */
export function checkOptions(index: number, parse: OptionsParser<unknown>): (site: CallSite) => readonly Expr[] {
  return (site) => {
    const type = site.types.at(index);
    if (!type) return site.args;
    if (type.kind !== 'map' || site.constant(index) === undefined)
      throw new SparkError('INVALID_OPTIONS.NON_MAP_FUNCTION', 'Options must be written with map().');
    if (type.key.kind !== 'void' && (type.key.kind !== 'string' || type.value.kind !== 'string'))
      throw new SparkError('INVALID_OPTIONS.NON_STRING_TYPE', 'The names and values of options must be strings.');
    readOptions(site, index, (options, settings) => {
      parse(options, settings);
      options.reportUnused(site.name, site.session.warn, site.name);
    });
    return site.args;
  };
}

/** A function sees one record, so it follows Spark to the letter and detects nothing. */
export function readOptions<T>(call: CallInfo, index: number, parse: OptionsParser<T>): T {
  const entries = call.constant(index);
  const options = new Options(
    Array.isArray(entries) ? Object.fromEntries(entries.filter(([, value]) => value !== null)) : {},
  );
  return parse(options, { ...call.settings, 'firesteel.files.detect': 'false' });
}

export function checkParseMode({ name }: CallSite, mode: string): void {
  if (mode === 'DROPMALFORMED')
    throw new SparkError('PARSE_MODE_UNSUPPORTED', `${name} cannot drop a record: use PERMISSIVE or FAILFAST.`);
}

function allNullable(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(allNullable(type.element));
  if (type.kind === 'map') return mapType(allNullable(type.key), allNullable(type.value));
  if (type.kind === 'string' && type.bound)
    throw new SparkError('UNSUPPORTED_CHAR_OR_VARCHAR_AS_STRING', 'Use STRING here, not CHAR or VARCHAR.');
  return type.kind === 'struct'
    ? structType(type.fields.map((each) => field(each.name, allNullable(each.type))))
    : type;
}

/** The type that the second argument spells. */
export function declaredType(site: CallSite): DataType {
  const text = site.constant(1);
  if (typeof text === 'string') return allNullable(site.session.parseType(text));
  throw new SparkError('INVALID_SCHEMA.NON_STRING_LITERAL', 'The schema must be a constant string.');
}

/** The record whose schema is to be inferred. */
export function sampleOf(site: CallSite): string {
  const text = site.constant(0);
  if (typeof text === 'string') return text;
  if (text === undefined) throw typeMismatch(site, 'NON_FOLDABLE_INPUT', 'the sample must be a constant');
  throw text === null
    ? typeMismatch(site, 'UNEXPECTED_NULL', 'the sample cannot be NULL')
    : unexpectedInput(site, 0, '"STRING"');
}

/** For `display`: the schema and the options are not shown. */
export const firstArgumentOnly = ([first]: readonly string[], { name }: CallSite): string => `${name}(${first})`;
