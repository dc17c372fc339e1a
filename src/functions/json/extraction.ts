import { vectorFrom } from '../../columnar/builder.js';
import { valuesOf } from '../../columnar/reader.js';
import { rowRange } from '../../columnar/selection.js';
import type { Vector } from '../../columnar/vector.js';
import { jsonOptions } from '../../datasource/json/json-options.js';
import { JsonScanner, JsonSyntaxError } from '../../datasource/json/scanner.js';
import { Options } from '../../datasource/options.js';
import type { StructType } from '../../types/data-type.js';
import { arrayType, field, INT, STRING, structType } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { defineFunction, generator, scalar } from '../define.js';
import type { BoundCall, CallSite, GeneratedRows } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, exactly } from '../parameters.js';
import { rememberingLast } from '../remember.js';
import { copyValue, mapMembers, parsePath, select } from './json-path.js';

type Scan = <T>(json: string, read: (scanner: JsonScanner) => T | null) => T | null;

/** Reads a document. Text that is not JSON gives NULL. */
function scanning({ settings }: BoundCall): Scan {
  const lenient = new Options({ allowUnquotedControlChars: 'true', allowNonNumericNumbers: 'false' });
  const scanner = new JsonScanner(jsonOptions(lenient, settings));
  return (json, read) => {
    const bytes = Buffer.from(json);
    scanner.reset(bytes, 0, bytes.length);
    try {
      return read(scanner);
    } catch (error) {
      if (error instanceof JsonSyntaxError) return null;
      throw error;
    }
  };
}

function keysOf(scanner: JsonScanner, kind: 'array' | 'object'): (string | number)[] | null {
  if (scanner.kind() !== kind) return null;
  return mapMembers(scanner, (key) => {
    scanner.skipValue();
    return key;
  });
}

/** A number or a word that only starts the text, as in `2021-03-14` or `trueish`, is no document. */
const RUN_ON_SCALAR = /^\s*(?:(?!-?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?(?:\s|$))[-\d]|(?:true|false|null)\w)/;

function pathReader(call: BoundCall): (json: string, path: string) => string | null {
  const scan = scanning(call);
  const stepsOf = rememberingLast(parsePath);
  return (json, path) => {
    const steps = stepsOf(path);
    return steps && !RUN_ON_SCALAR.test(json) ? scan(json, (scanner) => select(scanner, steps).at(0) ?? null) : null;
  };
}

function fieldsOf(scanner: JsonScanner): Map<Value, string> | null {
  if (scanner.kind() !== 'object') return null;
  const members = mapMembers(scanner, (key) => ({
    key,
    isNull: scanner.kind() === 'null',
    text: copyValue(scanner, false),
  }));
  return new Map(members.filter(({ isNull }) => !isNull).map(({ key, text }) => [key, text]));
}

function tupleReader(call: BoundCall): (args: readonly Vector[], length: number) => GeneratedRows {
  const scan = scanning(call);
  return (args, length) => {
    const [documents, ...names] = args.map((arg) => valuesOf(arg, STRING));
    const objects = documents.map((json) => (typeof json === 'string' ? scan(json, fieldsOf) : null));
    const columns = names.map((column) =>
      vectorFrom(
        STRING,
        column.map((name, row) => objects[row]?.get(name) ?? null),
      ),
    );
    return { owners: rowRange(0, length), columns };
  };
}

function tupleType(site: CallSite): StructType {
  if (site.types.some(({ kind }) => kind !== 'string'))
    throw typeMismatch(site, 'NON_STRING_TYPE', 'every argument must be a string');
  return structType(site.args.slice(1).map((_, index) => field(`c${index}`, STRING)));
}

export const getJsonObject = defineFunction({
  name: 'get_json_object',
  usage: 'get_json_object(json, path)',
  doc: 'The part of a JSON document at a path such as `$.items[0].name`, as text; or NULL when there is none.',
  examples: [{ sql: 'get_json_object(\'{"xs": [{"n": 4}, {"n": 6}]}\', \'$.xs[*].n\')', result: '[4,6]' }],
  overloads: [scalar({ args: [exactly(STRING), exactly(STRING)], returns: STRING, nullable: true, bind: pathReader })],
});

export const jsonTuple = defineFunction({
  name: 'json_tuple',
  usage: 'json_tuple(json, name, ...)',
  doc: 'One row with the named fields of a JSON object, as text, in the columns `c0`, `c1` and so on.',
  examples: [{ sql: 'json_tuple(\'{"x": [4, 6], "y": "z"}\', \'y\', \'x\')', result: 'z\t[4,6]' }],
  overloads: [generator({ args: [ANY, ANY], rest: ANY, returns: tupleType, bind: tupleReader })],
});

export const jsonArrayLength = defineFunction({
  name: 'json_array_length',
  usage: 'json_array_length(json)',
  doc: 'The number of elements of a JSON array, or NULL for anything else.',
  examples: [{ sql: "json_array_length('[4, [6, 8]]')", result: '2' }],
  overloads: [
    scalar({
      args: [exactly(STRING)],
      returns: INT,
      nullable: true,
      bind(call) {
        const scan = scanning(call);
        return (json) => scan(json, (scanner) => keysOf(scanner, 'array'))?.length ?? null;
      },
    }),
  ],
});

export const jsonObjectKeys = defineFunction({
  name: 'json_object_keys',
  usage: 'json_object_keys(json)',
  doc: 'The keys of a JSON object, or NULL for anything else.',
  examples: [{ sql: 'json_object_keys(\'{"x": {"y": 4}, "z": 6}\')', result: '["x","z"]' }],
  overloads: [
    scalar({
      args: [exactly(STRING)],
      returns: arrayType(STRING),
      nullable: true,
      bind(call) {
        const scan = scanning(call);
        return (json) => scan(json, (scanner) => keysOf(scanner, 'object'));
      },
    }),
  ],
});
