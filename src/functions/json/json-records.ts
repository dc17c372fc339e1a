import { vectorFrom } from '../../columnar/builder.js';
import { asBuffer } from '../../columnar/bytes.js';
import { asBytes } from '../../columnar/gather.js';
import { internalError } from '../../common/errors.js';
import { schemaOfJson as inferSchema } from '../../datasource/json/json-inference.js';
import { jsonOptions } from '../../datasource/json/json-options.js';
import { jsonTextParser } from '../../datasource/json/json-text.js';
import { jsonWriter } from '../../datasource/json/json-writer.js';
import { literal } from '../../plan/expr-builders.js';
import { containsType, type DataType, isNested, STRING, typeSql } from '../../types/data-type.js';
import { defineFunction, macro, scalar, vectorized } from '../define.js';
import type { BoundCall, CallSite, VectorKernel } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, exactly } from '../parameters.js';
import {
  checkOptions,
  checkParseMode,
  declaredType,
  firstArgumentOnly,
  OPTIONS,
  readOptions,
  sampleOf,
} from '../record-arguments.js';

function parsedType(site: CallSite): DataType {
  const type = declaredType(site);
  if (!isNested(type))
    throw typeMismatch(site, 'INVALID_JSON_SCHEMA', 'the schema must be a struct, an array or a map');
  if (containsType(type, (part) => part.kind === 'map' && part.key.kind !== 'string'))
    throw typeMismatch(site, 'INVALID_JSON_MAP_KEY_TYPE', 'the keys of a JSON map are strings');
  checkParseMode(site, readOptions(site, 2, jsonOptions).mode);
  return type;
}

function parser(call: BoundCall): VectorKernel {
  if (!isNested(call.type)) throw internalError('from_json was given a type that is not nested.');
  const parse = jsonTextParser(call.type, readOptions(call, 2, jsonOptions));
  return ([texts]) => {
    const { data, starts, ends, nulls } = asBytes(texts);
    const bytes = asBuffer(data);
    return vectorFrom(
      call.type,
      Array.from(starts, (start, row) => (nulls?.[row] ? null : parse(bytes, start, ends[row]))),
    );
  };
}

function writtenType(site: CallSite): typeof STRING {
  if (isNested(site.types[0])) return STRING;
  throw typeMismatch(site, 'INVALID_JSON_SCHEMA', 'the value must be a struct, an array or a map');
}

export const fromJson = defineFunction({
  name: 'from_json',
  usage: 'from_json(json, schema[, options])',
  doc: 'Parses JSON as the given type. The options are those of the JSON source.',
  examples: [{ sql: "from_json('{\"x\": [4, 6]}', 'x ARRAY<INT>, y STRING')", result: '{"x":[4,6],"y":null}' }],
  coerce: checkOptions(2, jsonOptions),
  // Spark's column for a map is named after no part of the call.
  display: (args, site) => (declaredType(site).kind === 'map' ? 'entries' : firstArgumentOnly(args, site)),
  overloads: [vectorized({ args: [exactly(STRING), ANY, OPTIONS], returns: parsedType, nullable: true, bind: parser })],
});

export const toJson = defineFunction({
  name: 'to_json',
  usage: 'to_json(value[, options])',
  doc: 'A struct, an array or a map as JSON. The options are those of the JSON source.',
  examples: [{ sql: "to_json(named_struct('x', array(4, 6)))", result: '{"x":[4,6]}' }],
  coerce: checkOptions(1, jsonOptions),
  display: firstArgumentOnly,
  overloads: [
    scalar({
      args: [ANY, OPTIONS],
      returns: writtenType,
      nullable: true,
      bind: (call) => jsonWriter(call.types[0], readOptions(call, 1, jsonOptions)),
    }),
  ],
});

export const schemaOfJson = defineFunction({
  name: 'schema_of_json',
  usage: 'schema_of_json(json[, options])',
  doc: 'The type that a sample of JSON would be read as.',
  examples: [{ sql: 'schema_of_json(\'{"x": [4.5]}\')', result: 'STRUCT<x: ARRAY<DOUBLE>>' }],
  coerce: checkOptions(1, jsonOptions),
  display: firstArgumentOnly,
  overloads: [
    macro({
      args: [ANY, OPTIONS],
      expand: (_, site) => literal(typeSql(inferSchema(sampleOf(site), readOptions(site, 1, jsonOptions))), STRING),
    }),
  ],
});
