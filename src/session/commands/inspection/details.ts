// The facts that DESCRIBE EXTENDED and SHOW TABLE EXTENDED list, under Spark's titles and in its order.
import type { Catalog, CatalogEntry } from '../../../catalog/catalog.js';
import { CATALOG_NAME, type Partition, type TableEntry, type ViewDefinition } from '../../../catalog/entries.js';
import { quoteName } from '../../../common/identifiers.js';
import { REDACTED, shownValue } from '../../../common/secrets.js';
import { NULL_PARTITION } from '../../../datasource/files/partition-names.js';
import type { Properties } from '../../../plan/unresolved/command.js';
import { hasFiles, partitionLocation } from '../../table-origin.js';

/** A fact as text, and as AS JSON gives it. */
export interface Detail {
  readonly title: string;
  readonly text: string;
  readonly json: unknown;
}

const plain = (title: string, value: string | number | undefined): Detail[] =>
  value === undefined ? [] : [{ title, text: String(value), json: value }];

const nameList = (title: string, names: readonly string[] | undefined): Detail[] =>
  names ? [{ title, text: `[${names.map((name) => quoteName(name)).join(', ')}]`, json: names }] : [];

function pairs(title: string, entries: readonly (readonly [string, string])[]): Detail[] {
  const text = `[${entries.map((entry) => entry.join('=')).join(', ')}]`;
  return entries.length > 0 ? [{ title, text, json: Object.fromEntries(entries) }] : [];
}

/** In the order of their keys, and with secrets hidden. A URL may hold a password, so it counts as one. */
export function shownProperties(properties: Properties): [string, string][] {
  return Object.keys(properties)
    .sort()
    .map((key) => [key, /url/i.test(key) ? REDACTED : shownValue(key, properties[key])]);
}

function times({ createdMillis }: CatalogEntry): Detail[] {
  return [
    ...plain('Created Time', new Date(createdMillis).toISOString().replace(/\.\d+/, '')),
    ...plain('Last Access', 'UNKNOWN'),
  ];
}

function bucketDetails({ buckets }: TableEntry): Detail[] {
  return [
    ...plain('Num Buckets', buckets?.count),
    ...nameList('Bucket Columns', buckets?.columns),
    ...nameList('Sort Columns', buckets?.sortColumns),
  ];
}

function placeDetails(table: TableEntry, folder: string): Detail[] {
  return [
    ...plain('Location', hasFiles(table) ? `file:${folder}` : undefined),
    ...pairs('Storage Properties', shownProperties(table.options)),
  ];
}

export function storageDetails(table: TableEntry, catalog: Catalog): Detail[] {
  return [...bucketDetails(table), ...placeDetails(table, catalog.tableFolder(table))];
}

export function partitionDetails(table: TableEntry, partition: Partition, catalog: Catalog): Detail[] {
  const values = table.partitionBy.map((name, index) => [name, partition.values[index] ?? NULL_PARTITION] as const);
  return [
    ...pairs('Partition Values', values),
    ...placeDetails(table, partitionLocation(catalog, table, partition)),
    ...times(table),
  ];
}

function viewDetails(view: ViewDefinition, isStored: boolean): Detail[] {
  return [
    ...plain('View Text', view.text),
    ...plain('View Original Text', isStored ? view.text : undefined),
    ...plain('View Schema Mode', view.schemaMode.toUpperCase()),
    ...plain('View Catalog and Namespace', `${CATALOG_NAME}.${view.currentDatabase}`),
    ...nameList('View Query Output Columns', view.queryColumns),
  ];
}

function statisticsDetails({ statistics }: TableEntry): Detail[] {
  if (!statistics) return [];
  const { bytes, rows } = statistics;
  const text = `${bytes} bytes${rows === undefined ? '' : `, ${rows} rows`}`;
  return [{ title: 'Statistics', text, json: { size_in_bytes: bytes, num_rows: rows } }];
}

export function nameDetails(entry: CatalogEntry): Detail[] {
  const place =
    entry.kind === 'temporary' ? [] : [...plain('Catalog', CATALOG_NAME), ...plain('Database', entry.database)];
  return [...place, ...plain('Table', entry.name)];
}

/** All but the name. */
export function entryDetails(entry: CatalogEntry, catalog: Catalog): Detail[] {
  const origin = [...times(entry), ...plain('Created By', 'Firesteel')];
  const comment = plain('Comment', entry.comment);
  if (entry.kind === 'temporary') {
    const body = entry.body.kind === 'sql' ? viewDetails(entry.body, false) : plain('View Schema Mode', 'BINDING');
    return [...origin, ...plain('Type', 'VIEW'), ...comment, ...body];
  }
  const properties = pairs('Table Properties', shownProperties(entry.properties));
  if (entry.kind === 'view')
    return [...origin, ...plain('Type', 'VIEW'), ...comment, ...viewDetails(entry, true), ...properties];
  return [
    ...origin,
    ...plain('Type', entry.external ? 'EXTERNAL' : 'MANAGED'),
    ...plain('Provider', entry.provider),
    ...bucketDetails(entry),
    ...comment,
    ...properties,
    ...statisticsDetails(entry),
    ...placeDetails(entry, catalog.tableFolder(entry)),
    ...plain('Partition Provider', entry.partitionBy.length > 0 ? 'Catalog' : undefined),
  ];
}

export function partitionColumnDetails(entry: CatalogEntry): Detail[] {
  return entry.kind === 'table' && entry.partitionBy.length > 0 ? nameList('Partition Columns', entry.partitionBy) : [];
}
