import { SparkError } from '../common/errors.js';
import { didYouMean, quoteName } from '../common/identifiers.js';
import { CATALOG_NAME, fullName, type TableName } from './entries.js';

export function databaseNotFound(name: string, known: readonly string[]): SparkError {
  const schemaName = quoteName([CATALOG_NAME, name]);
  return new SparkError(
    'SCHEMA_NOT_FOUND',
    `There is no database named ${quoteName(name)}.${didYouMean(name, known)}`,
    {
      parameters: { schemaName },
    },
  );
}

export function alreadyExists(table: TableName): SparkError {
  const relationName = quoteName(fullName(table));
  return new SparkError('TABLE_OR_VIEW_ALREADY_EXISTS', `A table or view named ${relationName} exists already.`, {
    parameters: { relationName },
  });
}

/** Stored names become folder names. Spark's rule for them also keeps every table inside the warehouse. */
export function checkedName(name: string): string {
  if (/^\w+$/.test(name)) return name;
  throw new SparkError(
    'INVALID_SCHEMA_OR_RELATION_NAME',
    `${quoteName(name)} cannot name a table or a database. Use only letters, digits and underscores.`,
    { parameters: { name: quoteName(name) } },
  );
}
