import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { typeSql } from '../../types/data-type.js';
import type { SinkRequest } from '../data-sink.js';
import { invalidOption, type Options } from '../options.js';
import { nameFolder } from '../schemas.js';
import type { Database, TableName } from './dialect.js';

/** Checks that the database can store every column, and gives the CREATE TABLE for a table of any name. */
export function createTableSql(
  database: Database,
  options: Options,
  { schema, settings, parseSchema }: SinkRequest,
): (name: TableName) => string {
  const fold = nameFolder(settings);
  const text = options.text('createTableColumnTypes');
  const declared = text ? parseSchema(text).fields : [];
  if (text && declared.some(({ name }) => !schema.fields.some((field) => fold(field.name) === fold(name)))) {
    throw invalidOption('createTableColumnTypes', text, 'a list of some of the written columns with their types');
  }
  const definitions = schema.fields.map((field) => {
    const { type } = declared.find(({ name }) => fold(name) === fold(field.name)) ?? field;
    const columnType = database.columnType(field.type) && database.columnType(type);
    if (columnType) return `${database.quote(field.name)} ${columnType} ${field.nullable ? 'NULL' : 'NOT NULL'}`;
    const parameters = { format: 'JDBC', columnName: quoteName(field.name), columnType: `"${typeSql(field.type)}"` };
    const reason = `The database cannot hold the column ${parameters.columnName} of type ${parameters.columnType}.`;
    throw new SparkError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', reason, { parameters });
  });
  const ending = options.text('createTableOptions') ?? '';
  return (name) => `CREATE TABLE ${database.quote(name)} (${definitions.join(', ')}) ${ending}`;
}
