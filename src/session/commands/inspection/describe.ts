import { type Catalog, type CatalogEntry, nameOf } from '../../../catalog/catalog.js';
import { CATALOG_NAME, type Partition, type StoredColumn } from '../../../catalog/entries.js';
import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import { catalogString, STRING } from '../../../types/data-type.js';
import { analyzeQuery } from '../../analysis.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { commandResult } from '../result.js';
import { declaredColumns } from '../tables/columns.js';
import { existingPartition } from '../tables/partition-specs.js';
import { findColumn, quotedName, resolveDatabase, resolveEntry } from '../targets.js';
import { describeAsJson } from './describe-json.js';
import {
  type Detail,
  entryDetails,
  nameDetails,
  partitionColumnDetails,
  partitionDetails,
  shownProperties,
  storageDetails,
} from './details.js';

type Line = readonly (string | null)[];

const COLUMNS = { col_name: STRING, data_type: STRING, comment: STRING };
const INFO = { info_name: STRING, info_value: STRING };
const FIGURES = ['min', 'max', 'num_nulls', 'distinct_count', 'avg_col_len', 'max_col_len', 'histogram'];

const columnLine = ({ name, type, comment }: StoredColumn): Line => [name, catalogString(type), comment ?? null];
const section = (title: string, lines: readonly Line[]): Line[] =>
  lines.length > 0 ? [['', '', ''], [`# ${title}`, '', ''], ...lines] : [];
const detailLines = (details: readonly Detail[]): Line[] => details.map(({ title, text }) => [title, text, '']);

/** `entry` as it is now: the columns of a view with schema evolution follow its query, if that can be analyzed. */
export async function currentEntry(entry: CatalogEntry, { state }: Invocation): Promise<CatalogEntry> {
  if (entry.kind !== 'view' || !entry.schemaMode.endsWith('evolution')) return entry;
  try {
    const found = declaredColumns(await analyzeQuery(state, { kind: 'Table', name: nameOf(entry) }), state);
    if (entry.schemaMode === 'evolution')
      return { ...entry, columns: found, queryColumns: found.map(({ name }) => name) };
    return { ...entry, columns: entry.columns.map((column, index) => ({ ...column, type: found[index].type })) };
  } catch (error) {
    if (error instanceof SparkError) return entry;
    throw error;
  }
}

function describeColumn(
  entry: CatalogEntry,
  path: readonly string[],
  extended: boolean,
  invocation: Invocation,
): AnalyzedQuery {
  const qualifier = nameOf(entry)
    .slice(1 - path.length)
    .join('.')
    .toLowerCase();
  const isQualified = path.length > 1 && path.slice(0, -1).join('.').toLowerCase() === qualifier;
  const [name, ...fields] = isQualified ? path.slice(-1) : path;
  const column = findColumn(entry.columns, name, invocation);
  if (!column) throw new SparkError('COLUMN_NOT_FOUND', `${quotedName(entry)} has no column ${quoteName(path)}.`);
  if (fields.length > 0)
    throw new SparkError('INVALID_OPERATION', 'DESCRIBE takes a whole column, and not a field of one.');
  const summary =
    entry.kind === 'table' ? entry.statistics?.columns.find((each) => each.name === column.name) : undefined;
  const figures = FIGURES.map((title, index) => [title, summary?.figures[index] ?? 'NULL']);
  const lines = [
    ['col_name', column.name],
    ['data_type', catalogString(column.type)],
    ['comment', column.comment ?? 'NULL'],
  ];
  return commandResult(INFO, extended ? [...lines, ...figures] : lines);
}

function layoutLines(entry: CatalogEntry, invocation: Invocation): Line[] {
  if (entry.kind !== 'table') return [];
  const [title, names] = entry.clusterBy ? ['Clustering', entry.clusterBy] : ['Partition', entry.partitionBy];
  const lines = names.flatMap((name) => findColumn(entry.columns, name, invocation) ?? []).map(columnLine);
  return lines.length > 0 ? [[`# ${title} Information`, '', ''], ['# col_name', 'data_type', 'comment'], ...lines] : [];
}

function extendedLines(entry: CatalogEntry, partition: Partition | undefined, catalog: Catalog): Line[] {
  if (entry.kind === 'temporary') return [];
  if (entry.kind === 'view' || !partition)
    return section('Detailed Table Information', detailLines([...nameDetails(entry), ...entryDetails(entry, catalog)]));
  return [
    ...section(
      'Detailed Partition Information',
      detailLines([...nameDetails(entry).slice(1), ...partitionDetails(entry, partition, catalog)]),
    ),
    ...section('Storage Information', detailLines(storageDetails(entry, catalog))),
  ];
}

export async function describeTable(
  command: CommandOf<'DescribeTable'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const entry = await currentEntry(await resolveEntry(command.table, invocation), invocation);
  if (command.column) return describeColumn(entry, command.column, command.extended, invocation);
  if (command.partition && entry.kind !== 'table')
    throw new SparkError('FORBIDDEN_OPERATION', `The view ${quotedName(entry)} has no partitions.`);
  const table = entry.kind === 'table' ? entry : undefined;
  const partition = table && command.partition && (await existingPartition(table, command.partition, invocation));
  if (command.asJson) {
    const storage = table
      ? partition
        ? partitionDetails(table, partition, catalog)
        : storageDetails(table, catalog)
      : [];
    const details = [...storage, ...entryDetails(entry, catalog), ...partitionColumnDetails(entry)];
    return commandResult({ json_metadata: STRING }, [[describeAsJson(entry, details)]]);
  }
  const defaults = entry.columns.flatMap(({ name, type, defaultValue }) =>
    defaultValue === undefined ? [] : [[name, catalogString(type), defaultValue]],
  );
  return commandResult(COLUMNS, [
    ...entry.columns.map(columnLine),
    ...layoutLines(entry, invocation),
    ...(command.extended ? extendedLines(entry, partition, catalog) : []),
    ...section('Column Default Values', defaults),
  ]);
}

export async function describeQuery(
  { query }: CommandOf<'DescribeQuery'>,
  { state, parameters }: Invocation,
): Promise<AnalyzedQuery> {
  return commandResult(COLUMNS, declaredColumns(await analyzeQuery(state, query, parameters), state).map(columnLine));
}

export async function describeDatabase(
  { name, extended }: CommandOf<'DescribeDatabase'>,
  invocation: Invocation,
): Promise<AnalyzedQuery> {
  const { catalog } = invocation.state;
  const database = catalog.getDatabase(await resolveDatabase(name, invocation));
  const properties = shownProperties(database.properties).map((entry) => `(${entry.join(',')})`);
  return commandResult(INFO, [
    ['Catalog Name', CATALOG_NAME],
    ['Namespace Name', database.name],
    ['Comment', database.comment ?? ''],
    ['Location', `file:${catalog.databaseFolder(database)}`],
    ...(extended ? [['Properties', properties.length > 0 ? `(${properties.join(', ')})` : '']] : []),
  ]);
}
