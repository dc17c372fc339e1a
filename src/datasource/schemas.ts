// What all formats do to the schemas that they read.
import { CASE_SENSITIVE } from '../common/config/dialect.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import {
  arrayType,
  containsType,
  type DataType,
  mapType,
  type StructType,
  structType,
  typeSql,
} from '../types/data-type.js';

/** Maps names that the session treats as the same to the same text. */
export function nameFolder(settings: Settings): (name: string) => string {
  return CASE_SENSITIVE.get(settings) ? (name) => name : (name) => name.toLowerCase();
}

export function nullableType(type: DataType): DataType {
  if (type.kind === 'array') return arrayType(nullableType(type.element));
  if (type.kind === 'map') return mapType(nullableType(type.key), nullableType(type.value));
  return type.kind === 'struct' ? asNullable(type) : type;
}

/** Nothing holds a file to a declared NOT NULL, so Spark lets everything that it reads be NULL. */
export function asNullable(schema: StructType): StructType {
  return structType(schema.fields.map((field) => ({ ...field, type: nullableType(field.type), nullable: true })));
}

/** Throws when a column holds, at any depth, a type that `format` cannot store. */
export function checkStorable(format: string, schema: StructType, isStorable: (type: DataType) => boolean): void {
  const field = schema.fields.find(({ type }) => containsType(type, (inner) => !isStorable(inner)));
  if (!field) return;
  const parameters = { format, columnName: quoteName(field.name), columnType: `"${typeSql(field.type)}"` };
  const reason = `${format} files cannot hold the column ${parameters.columnName} of type ${parameters.columnType}.`;
  throw new SparkError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', reason, { parameters });
}

export function checkDistinctNames(schema: StructType, location: string, settings: Settings): void {
  const names = schema.fields.map(({ name }) => name).map(nameFolder(settings));
  const repeated = names.toSorted().find((name, index, sorted) => name === sorted[index + 1]);
  if (repeated === undefined) return;
  const columnName = quoteName(repeated);
  throw new SparkError('COLUMN_ALREADY_EXISTS', `The data for ${location} has two columns named ${columnName}.`, {
    parameters: { columnName },
  });
}
