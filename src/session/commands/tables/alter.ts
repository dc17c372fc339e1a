import { dirname, join, sep } from 'node:path';
import { type CatalogEntry, nameOf } from '../../../catalog/catalog.js';
import type { Partition, StoredRelation, TableEntry, ViewEntry } from '../../../catalog/entries.js';
import { alreadyExists, checkedName } from '../../../catalog/errors.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import type { Alteration } from '../../../plan/unresolved/command.js';
import { dataChanged } from '../../freshness.js';
import { partitionLocation } from '../../table-origin.js';
import { planToCache } from '../caching.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { asTable, quotedName, resolveDatabase, resolveEntry, resolveLocation, resolveName } from '../targets.js';
import { defineView, schemaModeOf } from '../views.js';
import { checkVacant, moveFolder, tableChanged } from '../writes/table-files.js';
import { alterColumns, unsupportedChange } from './alter-columns.js';
import { alterPartitions } from './alter-partitions.js';

type Change<K extends Alteration['kind']> = Extract<Alteration, { kind: K }>;

function asStored(entry: CatalogEntry): StoredRelation {
  if (entry.kind !== 'temporary') return entry;
  throw new SparkError(
    'EXPECT_PERMANENT_VIEW_NOT_TEMP',
    `${quotedName(entry)} is a temporary view, which cannot take this change.`,
  );
}

/** A managed table's folder follows its name. */
function renameStored(entry: StoredRelation, parts: readonly string[], { state }: Invocation): void {
  const { catalog } = state;
  const to = catalog.tableName(parts, entry.database);
  if (to.database !== entry.database) {
    throw new SparkError(
      'RENAME_TABLE_SOURCE_DESTINATION_DATABASE_MISMATCH',
      'A table cannot move to another database.',
    );
  }
  if (catalog.findStored(to)) throw alreadyExists(to);
  if (entry.kind === 'view' || entry.external) {
    catalog.alter(entry, (latest) => ({ ...latest, ...to }));
    return;
  }
  const location = entry.location && join(dirname(entry.location), checkedName(to.name));
  const [from, folder] = [catalog.tableFolder(entry), catalog.tableFolder({ ...to, location })];
  checkVacant(folder);
  // The entry names the old folder until the files have moved.
  catalog.alter(entry, (latest) => ({ ...latest, ...to, location: from }));
  moveFolder(from, folder);
  const moved = (partition: Partition): Partition =>
    partition.location?.startsWith(from + sep)
      ? { ...partition, location: folder + partition.location.slice(from.length) }
      : partition;
  catalog.alter({ ...entry, ...to }, (latest) => ({ ...latest, location, partitions: latest.partitions.map(moved) }));
  dataChanged(state, [from, folder]);
}

async function rename(entry: CatalogEntry, { to }: Change<'Rename'>, invocation: Invocation): Promise<void> {
  const { catalog, cache } = invocation.state;
  const parts = await resolveName(to, invocation);
  const name = parts[parts.length - 1];
  if (entry.kind !== 'temporary') renameStored(entry, parts, invocation);
  else if (parts.length > nameOf(entry).length) {
    throw new SparkError('RENAME_TEMP_VIEW_WITH_DATABASE', 'A temporary view is in no database.');
  } else {
    catalog.temporaryViews(entry.isGlobal).add({ ...entry, name }, false);
    catalog.temporaryViews(entry.isGlobal).drop(entry.name);
  }
  const storage = cache.removeNamed(quotedName(entry));
  if (!storage) return;
  const renamed = await resolveEntry([...nameOf(entry).slice(0, -1), name], invocation);
  cache.add(await planToCache({ kind: 'Table', name: nameOf(renamed) }, invocation), storage, quotedName(renamed));
}

/** The property `comment` is the comment. */
function withProperties(entry: StoredRelation, change: Change<'SetProperties' | 'UnsetProperties'>): StoredRelation {
  const all = { ...entry.properties, comment: entry.comment };
  const kept = (key: string): boolean => change.kind === 'SetProperties' || !change.keys.includes(key);
  const entries = Object.entries(change.kind === 'SetProperties' ? { ...all, ...change.properties } : all);
  const { comment, ...properties } = Object.fromEntries(
    entries.flatMap(([key, value]) => (kept(key) && value !== undefined ? [[key, value]] : [])),
  );
  return { ...entry, comment, properties };
}

async function alterView(
  entry: CatalogEntry,
  change: Change<'SetQuery' | 'SetSchemaMode'>,
  invocation: Invocation,
): Promise<void> {
  const { catalog, configuration, cache } = invocation.state;
  cache.removeNamed(quotedName(entry));
  if (entry.kind === 'temporary' && change.kind === 'SetQuery') {
    const definition = await defineView(nameOf(entry), { query: change.query, scope: 'temporary' }, invocation);
    const body = { kind: 'sql', ...definition } as const;
    return catalog.temporaryViews(entry.isGlobal).add({ ...entry, columns: definition.columns, body }, true);
  }
  if (entry.kind !== 'view')
    throw new SparkError(
      'UNSUPPORTED_FEATURE.TEMPORARY_VIEW_WITH_SCHEMA_BINDING_MODE',
      'Only a stored view has a schema mode.',
    );
  const changed: Partial<ViewEntry> =
    change.kind === 'SetSchemaMode'
      ? { schemaMode: schemaModeOf(change.mode, configuration.current) }
      : {
          ...(await defineView(nameOf(entry), { query: change.query, scope: 'permanent' }, invocation)),
          schemaMode: entry.schemaMode,
        };
  catalog.alter(entry, (latest) => ({ ...latest, ...changed }));
}

function alterStorage(table: TableEntry, change: Change<'SetLocation' | 'SetSerde'>, { state }: Invocation): void {
  const { catalog } = state;
  if (change.kind === 'SetLocation') {
    const location = resolveLocation(change.location, catalog.databaseFolder(catalog.getDatabase(table.database)));
    // The partitions stay where they are.
    const pinned = (latest: TableEntry): TableEntry['partitions'] =>
      latest.partitions.map((each) => ({ ...each, location: partitionLocation(catalog, latest, each) }));
    catalog.alter(table, (latest) => ({ ...latest, location, partitions: pinned(latest), statistics: undefined }));
  } else if (change.serde !== undefined || change.partition) {
    if (table.provider !== 'hive') throw unsupportedChange('SET SERDE');
    throw notImplemented("Changing a table's serde, or a partition's");
  } else catalog.alter(table, (latest) => ({ ...latest, options: { ...latest.options, ...change.properties } }));
}

async function alterTable(table: TableEntry, change: Alteration, invocation: Invocation): Promise<void> {
  if (change.kind === 'SetSerde' || (change.kind === 'SetLocation' && !change.partition))
    alterStorage(table, change, invocation);
  else if (/Columns?$/.test(change.kind)) await alterColumns(table, change, invocation);
  else await alterPartitions(table, change, invocation);
  tableChanged(invocation.state, table);
}

export async function alter({ target, name, change }: CommandOf<'Alter'>, invocation: Invocation): Promise<void> {
  const entry = await resolveEntry(name, invocation);
  if (target === 'view' && entry.kind === 'table') {
    throw new SparkError('EXPECT_VIEW_NOT_TABLE.USE_ALTER_TABLE', `${quotedName(entry)} is a table. Use ALTER TABLE.`);
  }
  if (change.kind === 'Rename') return rename(entry, change, invocation);
  if (target === 'table') asTable(entry, 'ALTER TABLE');
  if (change.kind === 'SetProperties' || change.kind === 'UnsetProperties')
    return invocation.state.catalog.alter(asStored(entry), (latest) => withProperties(latest, change));
  if (change.kind === 'SetQuery' || change.kind === 'SetSchemaMode') return alterView(entry, change, invocation);
  return alterTable(asTable(entry, 'ALTER TABLE'), change, invocation);
}

export async function setComment(
  { target, name, comment }: CommandOf<'Comment'>,
  invocation: Invocation,
): Promise<void> {
  const { catalog } = invocation.state;
  const commented = <T>(entry: T): T => ({ ...entry, comment: comment ?? undefined });
  if (target === 'database') catalog.alterDatabase(await resolveDatabase(name, invocation), commented);
  else catalog.alter(asTable(await resolveEntry(name, invocation), 'COMMENT ON TABLE'), commented);
}
