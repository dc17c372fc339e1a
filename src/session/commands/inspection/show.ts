import type { Catalog, CatalogEntry } from '../../../catalog/catalog.js';
import { CATALOG_NAME, fullName, GLOBAL_DATABASE } from '../../../catalog/entries.js';
import { SparkError } from '../../../common/errors.js';
import { patternMatcher } from '../../../common/name-pattern.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import { BOOLEAN, STRING, structType } from '../../../types/data-type.js';
import { schemaTree } from '../../../types/printing/schema-tree.js';
import { withoutBounds } from '../../../types/string-bounds.js';
import { partitionPath } from '../../table-origin.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { commandResult } from '../result.js';
import { existingPartition, matchingPartitions, resolvePartitionFilter } from '../tables/partition-specs.js';
import { quotedName, resolveDatabase, resolveEntry, resolveName, resolveTable } from '../targets.js';
import { currentEntry } from './describe.js';
import {
  type Detail,
  entryDetails,
  nameDetails,
  partitionColumnDetails,
  partitionDetails,
  shownProperties,
} from './details.js';

const TABLES = { namespace: STRING, tableName: STRING, isTemporary: BOOLEAN };

const oneColumn = (title: string, values: readonly string[]): AnalyzedQuery =>
  commandResult(
    { [title]: STRING },
    values.map((value) => [value]),
  );

/** Local temporary views are listed with every database. */
function entriesIn(database: string, pattern: string | undefined, catalog: Catalog): CatalogEntry[] {
  const own = database === GLOBAL_DATABASE ? catalog.globalViews.all() : catalog.relationsIn(database);
  const matches = patternMatcher(pattern);
  return [...own, ...catalog.localViews.all()].filter(({ name }) => matches(name));
}

function listing(entry: CatalogEntry): [namespace: string, name: string, isTemporary: boolean] {
  if (entry.kind !== 'temporary') return [entry.database, entry.name, false];
  return [entry.isGlobal ? GLOBAL_DATABASE : '', entry.name.toLowerCase(), true];
}

export function showCatalogs({ pattern }: CommandOf<'ShowCatalogs'>): AnalyzedQuery {
  return oneColumn('catalog', [CATALOG_NAME].filter(patternMatcher(pattern)));
}

export function showCurrentDatabase({ state }: Invocation): AnalyzedQuery {
  return commandResult({ catalog: STRING, namespace: STRING }, [[CATALOG_NAME, state.catalog.database]]);
}

export async function showDatabases(
  { parent, pattern }: CommandOf<'ShowDatabases'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const within = parent ? await resolveDatabase(parent, invocation) : CATALOG_NAME;
  if (within !== CATALOG_NAME) catalog.getDatabase(within);
  const names = within === CATALOG_NAME ? catalog.databases().map(({ name }) => name) : [];
  return oneColumn('namespace', names.filter(patternMatcher(pattern)));
}

export async function showTables(
  { kind, database, pattern }: CommandOf<'ShowTables' | 'ShowViews'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const entries = entriesIn(await resolveDatabase(database, invocation), pattern, invocation.state.catalog);
  if (kind === 'ShowTables') return commandResult(TABLES, entries.map(listing));
  const views = entries.filter((entry) => entry.kind !== 'table');
  return commandResult({ namespace: STRING, viewName: STRING, isTemporary: BOOLEAN }, views.map(listing));
}

export async function showTableExtended(
  command: CommandOf<'ShowTableExtended'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const database = await resolveDatabase(command.database, invocation);
  const columns = { ...TABLES, information: STRING };
  const text = (details: readonly Detail[]): string => details.map(({ title, text }) => `${title}: ${text}\n`).join('');
  if (command.partition) {
    const table = await resolveTable([database, command.pattern], 'SHOW TABLE EXTENDED ... PARTITION', invocation);
    const partition = await existingPartition(table, command.partition, invocation);
    return commandResult(columns, [[...listing(table), text(partitionDetails(table, partition, catalog))]]);
  }
  const rows = entriesIn(database, command.pattern, catalog).map((entry) => {
    const schema = structType(entry.columns.map((column) => ({ ...column, type: withoutBounds(column.type) })));
    const details = [...nameDetails(entry), ...entryDetails(entry, catalog), ...partitionColumnDetails(entry)];
    return [...listing(entry), `${text(details)}Schema: ${schemaTree(schema)}\n`];
  });
  return commandResult(columns, rows);
}

export async function showColumns(
  { table, database }: CommandOf<'ShowColumns'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const parts = await resolveName(table, invocation);
  const within = database && (await resolveDatabase(database, invocation));
  const entry = await resolveEntry(within && parts.length === 1 ? [within, ...parts] : parts, invocation);
  if (within && catalog.tableName(parts, within).database !== within) {
    throw new SparkError(
      'SHOW_COLUMNS_WITH_CONFLICT_NAMESPACE',
      `${quotedName(entry)} is not in the database ${within}.`,
    );
  }
  return oneColumn(
    'col_name',
    (await currentEntry(entry, invocation)).columns.map(({ name }) => name),
  );
}

export async function showPartitions(
  command: CommandOf<'ShowPartitions'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const table = await resolveTable(command.table, 'SHOW PARTITIONS', invocation);
  if (table.partitionBy.length === 0) {
    throw new SparkError(
      'INVALID_PARTITION_OPERATION.PARTITION_SCHEMA_IS_EMPTY',
      `${quotedName(table)} has no partition columns.`,
    );
  }
  const { values } = await resolvePartitionFilter(table, command.partition ?? [], invocation);
  return oneColumn(
    'partition',
    matchingPartitions(table, values)
      .map((each) => partitionPath(table, each.values))
      .sort(),
  );
}

export async function showTableProperties(
  { table, key }: CommandOf<'ShowTableProperties'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const entry = await resolveEntry(table, invocation);
  const columns = { key: STRING, value: STRING };
  if (entry.kind === 'temporary') return commandResult(columns);
  const all = shownProperties(entry.properties);
  if (key === undefined) return commandResult(columns, all);
  const absent = [key, `Table ${fullName(entry).join('.')} does not have property: ${key}`];
  return commandResult(columns, [all.find(([each]) => each === key) ?? absent]);
}
