import { SparkError } from '../../common/errors.js';
import { schemaOfCsv as inferSchema } from '../../datasource/csv/csv-inference.js';
import { csvOptions } from '../../datasource/csv/csv-options.js';
import { csvRecordParser } from '../../datasource/csv/csv-reader.js';
import { csvRecordWriter } from '../../datasource/csv/csv-writer.js';
import { literal } from '../../plan/expr-builders.js';
import type { StructType } from '../../types/data-type.js';
import { innerTypes, isNested, STRING, typeSql } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { CallSite } from '../definition.js';
import { ANY, exactly, type Family } from '../parameters.js';
import {
  checkOptions,
  checkParseMode,
  declaredType,
  firstArgumentOnly,
  OPTIONS,
  readOptions,
  STRUCT,
  sampleOf,
} from '../record-arguments.js';

function parsedType(site: CallSite): StructType {
  const type = declaredType(site);
  if (type.kind !== 'struct')
    throw new SparkError('INVALID_SCHEMA.NON_STRUCT_TYPE', 'The schema of a CSV record must be a struct.');
  const nested = innerTypes(type).find(isNested);
  if (nested) throw new SparkError('UNSUPPORTED_DATATYPE', `A CSV field cannot be ${typeSql(nested)}.`);
  checkParseMode(site, readOptions(site, 2, csvOptions).mode);
  return type;
}

export const fromCsv = defineFunction({
  name: 'from_csv',
  usage: 'from_csv(csv, schema[, options])',
  doc: 'Parses one CSV record as a struct. The options are those of the CSV source.',
  examples: [{ sql: "from_csv('4;flint', 'x INT, y STRING', map('sep', ';'))", result: '{"x":4,"y":"flint"}' }],
  coerce: checkOptions(2, csvOptions),
  display: firstArgumentOnly,
  overloads: [
    scalar<[Family<string>, typeof ANY, typeof OPTIONS], StructType>({
      args: [exactly(STRING), ANY, OPTIONS],
      returns: parsedType,
      bind: (call) => csvRecordParser(call.type, readOptions(call, 2, csvOptions)),
    }),
  ],
});

export const toCsv = defineFunction({
  name: 'to_csv',
  usage: 'to_csv(struct[, options])',
  doc: 'A struct as one CSV record. The options are those of the CSV source.',
  examples: [{ sql: "to_csv(struct(4, 'a,b'))", result: '4,"a,b"' }],
  coerce: checkOptions(1, csvOptions),
  display: firstArgumentOnly,
  overloads: [
    scalar({
      args: [STRUCT, OPTIONS],
      returns: STRING,
      nullable: true,
      bind: (call) => csvRecordWriter(innerTypes(call.types[0]), readOptions(call, 1, csvOptions)),
    }),
  ],
});

export const schemaOfCsv = defineFunction({
  name: 'schema_of_csv',
  usage: 'schema_of_csv(csv[, options])',
  doc: 'The type that a sample CSV record would be read as.',
  examples: [{ sql: "schema_of_csv('4.5,true')", result: 'STRUCT<_c0: DOUBLE, _c1: BOOLEAN>' }],
  coerce: checkOptions(1, csvOptions),
  display: firstArgumentOnly,
  overloads: [
    macro({
      args: [ANY, OPTIONS],
      expand: (_, site) => literal(typeSql(inferSchema(sampleOf(site), readOptions(site, 1, csvOptions))), STRING),
    }),
  ],
});
