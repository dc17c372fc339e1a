// What a DataFrameWriter and `catalog.createTable` ask for.

import type { TableCreation, WriteOperation } from '../../../backend/backend.js';
import type { TableEntry } from '../../../catalog/entries.js';
import { alreadyExists } from '../../../catalog/errors.js';
import { DEFAULT_FORMAT } from '../../../common/config/catalog.js';
import { SparkError } from '../../../common/errors.js';
import { localPath } from '../../../io/local-path.js';
import { parseName, parseSchema } from '../../../parser/index.js';
import type { Properties } from '../../../plan/unresolved/command.js';
import { analyzeQuery } from '../../analysis.js';
import { save } from '../../writing.js';
import type { Invocation } from '../invocation.js';
import { declaredColumns } from '../tables/columns.js';
import { createAsSelect, createTable, rowsFor } from '../tables/create-table.js';
import { withoutKeys } from '../tables/storage.js';
import { newTable, withColumns } from '../tables/table-definition.js';
import { asTable, quotedName } from '../targets.js';
import { insert } from './insert.js';
import { writeTable } from './table-writes.js';

/** Through the API, a relative path starts at the working folder, and not at the database's. */
function withAbsolutePath(options: Properties): Properties {
  return Object.fromEntries(
    Object.entries(options).map(([key, value]) => [key, /^path$/i.test(key) && value ? localPath(value) : value]),
  );
}

function checkSameLayout(table: TableEntry, { source, partitioningColumns }: WriteOperation): void {
  const listed = (names: readonly string[]): string => names.join(', ').toLowerCase();
  if (source !== undefined && source.toLowerCase() !== table.provider.toLowerCase()) {
    throw new SparkError(
      'INVALID_OPERATION',
      `${quotedName(table)} is stored as ${table.provider}, and not as ${source}.`,
    );
  }
  if (partitioningColumns.length > 0 && listed(partitioningColumns) !== listed(table.partitionBy)) {
    throw new SparkError('INVALID_OPERATION', `${quotedName(table)} is partitioned by (${listed(table.partitionBy)}).`);
  }
}

async function saveAsTable(parts: readonly string[], operation: WriteOperation, invocation: Invocation): Promise<void> {
  const { state } = invocation;
  const { input, mode, source: format, partitioningColumns: partitionBy } = operation;
  const options = withAbsolutePath(operation.options);
  const name = state.catalog.tableName(parts);
  const found = state.catalog.findStored(name);
  if (found && mode === 'ignore') return;
  if (found && mode === 'error') throw alreadyExists(name);
  const old = found && asTable(found, 'saveAsTable');
  const columns = declaredColumns(await analyzeQuery(state, input), state);
  if (old && mode === 'append') {
    checkSameLayout(old, operation);
    if (columns.length !== old.columns.length) {
      const reason = `${quotedName(old)} has ${old.columns.length} columns, and the DataFrame has ${columns.length}.`;
      throw new SparkError('INSERT_COLUMN_ARITY_MISMATCH', reason);
    }
    return writeTable(
      old,
      await rowsFor(old, input, invocation),
      { overwrite: false, options: withoutKeys(options, 'path') },
      invocation,
    );
  }
  const empty = await newTable(name, { format, options, partitionBy, properties: {}, external: false }, invocation);
  const table = await withColumns(empty, columns, partitionBy, invocation);
  await createAsSelect(table, input, { mode, old }, invocation);
}

export async function runWrite(operation: WriteOperation, invocation: Invocation): Promise<void> {
  const { input: query, table, mode, options, partitioningColumns: partitionBy } = operation;
  const { state } = invocation;
  if (!table) {
    const format = operation.source ?? DEFAULT_FORMAT.get(state.configuration.current);
    return save(await analyzeQuery(state, query), { format, options, partitionBy, mode }, invocation);
  }
  const name = parseName(table.name);
  if (table.method === 'saveAsTable') return saveAsTable(name, operation, invocation);
  if (partitionBy.length > 0) {
    throw new SparkError(
      'PARTITION_BY_NOT_ALLOWED_WITH_INSERT_INTO',
      'insertInto uses the partition columns that the table has.',
    );
  }
  const clauses = { partition: [], ifPartitionNotExists: false, byName: false };
  return insert(
    { kind: 'Insert', table: name, query, overwrite: mode === 'overwrite', options, ...clauses },
    invocation,
  );
}

export function runTableCreation(creation: TableCreation, invocation: Invocation): Promise<void> {
  const { name, source: format, description: comment, schema } = creation;
  const columns =
    (typeof schema === 'string' ? parseSchema(schema, invocation.state.configuration.current) : schema)?.fields ?? [];
  const options = withAbsolutePath(creation.options);
  const definition = { format, options, columns, comment, partitionBy: [], properties: {}, external: false };
  return createTable(
    { kind: 'CreateTable', name: parseName(name), ifNotExists: false, replace: false, definition },
    invocation,
  );
}
