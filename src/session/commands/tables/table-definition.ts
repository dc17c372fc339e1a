import { join } from 'node:path';
import { defaultOf } from '../../../analyzer/storage/defaults.js';
import type { StoredColumn, TableEntry, TableName } from '../../../catalog/entries.js';
import { checkedName } from '../../../catalog/errors.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { checkWrite } from '../../../datasource/files/write-job.js';
import { findFormat } from '../../../datasource/registry.js';
import { asNullable } from '../../../datasource/schemas.js';
import type { ColumnDefinition, TableDefinition } from '../../../plan/unresolved/command.js';
import { structType } from '../../../types/data-type.js';
import { withoutBounds } from '../../../types/string-bounds.js';
import { withContext } from '../../routines/evaluation.js';
import { originOf } from '../../sources.js';
import { hasFiles } from '../../table-origin.js';
import type { Invocation } from '../invocation.js';
import { findColumn, quotedName, resolveLocation } from '../targets.js';
import { folderColumns, resolveStorage } from './storage.js';

type Definition = Omit<TableDefinition, 'columns'>;

export function storedColumn({ name, type, comment, defaultValue }: ColumnDefinition): StoredColumn {
  return { name, type, nullable: true, comment, defaultValue: defaultValue?.text };
}

/** A table with no columns yet. */
export async function newTable(name: TableName, definition: Definition, { state }: Invocation): Promise<TableEntry> {
  const { catalog, configuration } = state;
  const { comment, properties, buckets, clusterBy } = definition;
  const database = catalog.getDatabase(name.database);
  const storage = resolveStorage(definition, configuration.current);
  const isFiles = (await findFormat(storage.format)).writer !== undefined;
  const external = storage.location !== undefined || !isFiles;
  if (definition.external && !external) {
    throw new SparkError('CREATE_EXTERNAL_TABLE_WITHOUT_LOCATION', 'An EXTERNAL table needs a LOCATION.');
  }
  const own = external || !database.location ? undefined : join(database.location, checkedName(name.name));
  const location =
    storage.location === undefined ? own : resolveLocation(storage.location, catalog.databaseFolder(database));
  const layout = { columns: [], partitionBy: [], partitions: [], buckets, clusterBy };
  return {
    kind: 'table',
    ...name,
    ...storage,
    external,
    location,
    ...layout,
    comment,
    properties,
    createdMillis: Date.now(),
  };
}

/** Throws unless the table's columns and their defaults can be stored in its format. */
export async function checkColumns(table: TableEntry, invocation: Invocation): Promise<void> {
  const { catalog, configuration } = invocation.state;
  await withContext(invocation, (context) => table.columns.map((column) => defaultOf(column, context)));
  if (!hasFiles(table)) return;
  const schema = structType(table.columns.map((column) => ({ ...column, type: withoutBounds(column.type) })));
  const path = catalog.tableFolder(table);
  await checkWrite({ ...table, path, schema, settings: configuration.current, warn: () => undefined });
}

/** The partition columns move to the end. */
export async function withColumns(
  table: TableEntry,
  declared: readonly StoredColumn[],
  partitionBy: readonly string[],
  invocation: Invocation,
): Promise<TableEntry> {
  const { fields: columns } = asNullable(structType(declared));
  const columnNamed = (name: string): StoredColumn => {
    const column = findColumn(columns, name, invocation);
    if (column) return column;
    throw new SparkError('COLUMN_NOT_DEFINED_IN_TABLE', `${quotedName(table)} has no column ${quoteName(name)}.`);
  };
  const { buckets, clusterBy = [] } = table;
  for (const name of [...(buckets?.columns ?? []), ...(buckets?.sortColumns ?? []), ...clusterBy]) columnNamed(name);
  const last = partitionBy.map(columnNamed);
  const ordered = [...columns.filter((column) => !last.includes(column)), ...last];
  const complete = { ...table, columns: ordered, partitionBy: last.map(({ name }) => name) };
  await checkColumns(complete, invocation);
  return complete;
}

export async function withInferredColumns(table: TableEntry, invocation: Invocation): Promise<TableEntry> {
  const { catalog, configuration, sources } = invocation.state;
  const paths = hasFiles(table) && table.external ? [catalog.tableFolder(table)] : [];
  const request = { format: table.format, options: table.options, paths };
  const { schema } = await sources.open(originOf(request), configuration.current);
  return withColumns(table, schema.fields, paths.length > 0 ? folderColumns(request, invocation) : [], invocation);
}
