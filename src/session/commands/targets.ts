// Finds what a command names.
import { isAbsolute, join } from 'node:path';
import { nameMatcher } from '../../analyzer/context.js';
import { tableNotFound } from '../../analyzer/errors.js';
import { nameParts } from '../../analyzer/expressions/names.js';
import { type CatalogEntry, nameOf } from '../../catalog/catalog.js';
import type { TableEntry } from '../../catalog/entries.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { localPath } from '../../io/local-path.js';
import type { Name } from '../../plan/unresolved/query.js';
import { withContext } from '../routines/evaluation.js';
import type { Invocation } from './invocation.js';

export function resolveName(name: Name, invocation: Invocation): Promise<readonly string[]> {
  return withContext(invocation, (context) => nameParts(name, context));
}

/** The current database when there is no name. */
export async function resolveDatabase(name: Name | undefined, invocation: Invocation): Promise<string> {
  const { catalog } = invocation.state;
  return name ? catalog.databaseName(await resolveName(name, invocation)) : catalog.database;
}

export async function resolveEntry(name: Name, invocation: Invocation): Promise<CatalogEntry> {
  const { catalog } = invocation.state;
  const parts = await resolveName(name, invocation);
  const entry = catalog.find(parts);
  if (!entry) throw tableNotFound(parts, catalog.names());
  return entry;
}

export const quotedName = (entry: CatalogEntry): string => quoteName(nameOf(entry));

/** `operation` names the command, for the error when `entry` is a view. */
export function asTable(entry: CatalogEntry, operation: string): TableEntry {
  if (entry.kind === 'table') return entry;
  const parameters = { viewName: quotedName(entry), operation };
  const reason = `${operation} needs a table, and ${parameters.viewName} is a view.`;
  throw new SparkError('EXPECT_TABLE_NOT_VIEW.NO_ALTERNATIVE', reason, { parameters });
}

export async function resolveTable(name: Name, operation: string, invocation: Invocation): Promise<TableEntry> {
  return asTable(await resolveEntry(name, invocation), operation);
}

export function findColumn<C extends { readonly name: string }>(
  columns: readonly C[],
  name: string,
  { state }: Invocation,
): C | undefined {
  const same = nameMatcher({ settings: state.configuration.current });
  return columns.find((column) => same(column.name, name));
}

/** The absolute path of a LOCATION. A relative one is under `base`. */
export function resolveLocation(location: string, base: string): string {
  if (location.trim() === '') throw new SparkError('INVALID_EMPTY_LOCATION', 'A location cannot be empty.');
  return localPath(isAbsolute(location) || /^[a-z][a-z\d+.-]+:\//i.test(location) ? location : join(base, location));
}
