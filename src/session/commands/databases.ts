import { existsSync, readdirSync } from 'node:fs';
import { CATALOG_NAME, DEFAULT_DATABASE, GLOBAL_DATABASE } from '../../catalog/entries.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { CommandOf, Invocation } from './invocation.js';
import { dropEntry } from './tables/drop.js';
import { withoutKeys } from './tables/storage.js';
import { resolveDatabase, resolveLocation, resolveName } from './targets.js';
import { removeFolder } from './writes/table-files.js';

function databaseLocation(location: string, { state: { catalog } }: Invocation): string {
  return resolveLocation(location, catalog.databaseFolder({ name: DEFAULT_DATABASE, properties: {} }));
}

function checkNotReserved(name: string): void {
  if (name !== GLOBAL_DATABASE) return;
  throw new SparkError('RESERVED_DATABASE_NAME', `${GLOBAL_DATABASE} is kept for global temporary views.`);
}

export async function createDatabase(command: CommandOf<'CreateDatabase'>, invocation: Invocation): Promise<void> {
  const { comment, properties, ifNotExists } = command;
  const name = await resolveDatabase(command.name, invocation);
  checkNotReserved(name);
  const location = command.location === undefined ? undefined : databaseLocation(command.location, invocation);
  invocation.state.catalog.createDatabase({ name, comment, location, properties }, ifNotExists);
}

export async function alterDatabase(
  { name, change }: CommandOf<'AlterDatabase'>,
  invocation: Invocation,
): Promise<void> {
  invocation.state.catalog.alterDatabase(await resolveDatabase(name, invocation), (database) => {
    if (change.kind === 'SetLocation') return { ...database, location: databaseLocation(change.location, invocation) };
    if (change.kind === 'UnsetProperties')
      return { ...database, properties: withoutKeys(database.properties, ...change.keys) };
    return { ...database, properties: { ...database.properties, ...change.properties } };
  });
}

export async function dropDatabase(command: CommandOf<'DropDatabase'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const name = await resolveDatabase(command.name, invocation);
  if (name === DEFAULT_DATABASE)
    throw new SparkError('UNSUPPORTED_FEATURE.DROP_DATABASE', 'The default database cannot be dropped.');
  if (command.ifExists && !catalog.hasDatabase(name)) return;
  const folder = catalog.databaseFolder(catalog.getDatabase(name));
  if (command.cascade) for (const relation of catalog.relationsIn(name)) await dropEntry(relation, invocation);
  if (command.cascade) catalog.alterDatabase(name, (database) => ({ ...database, functions: [] }));
  catalog.dropDatabase(name);
  // Whatever is left in it belongs to external tables, or to the user.
  if (existsSync(folder) && readdirSync(folder).length === 0) removeFolder(folder);
}

export async function use({ kind, name }: CommandOf<'Use' | 'SetCatalog'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const parts = await resolveName(name, invocation);
  if (parts.length === 1 && parts[0].toLowerCase() === CATALOG_NAME) return;
  if (kind === 'SetCatalog')
    throw new SparkError('CATALOG_NOT_FOUND', `The only catalog is ${CATALOG_NAME}, and not ${quoteName(parts)}.`);
  catalog.database = catalog.getDatabase(catalog.databaseName(parts)).name;
}
