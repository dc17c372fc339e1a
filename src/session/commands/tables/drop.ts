import { tableNotFound } from '../../../analyzer/errors.js';
import type { CatalogEntry } from '../../../catalog/catalog.js';
import { SparkError } from '../../../common/errors.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { quotedName, resolveName } from '../targets.js';
import { removeFolder, tableChanged } from '../writes/table-files.js';

/** The name goes before the files, so that no reader meets half a table. */
export async function dropEntry(entry: CatalogEntry, { state }: Invocation): Promise<void> {
  const { catalog, cache } = state;
  cache.removeNamed(quotedName(entry));
  if (entry.kind === 'temporary' && entry.body.kind === 'analyzed') cache.remove(entry.body.query.plan);
  if (entry.kind === 'temporary') return catalog.temporaryViews(entry.isGlobal).drop(entry.name);
  catalog.drop(entry);
  if (entry.kind === 'view') return;
  if (!entry.external) removeFolder(catalog.tableFolder(entry));
  tableChanged(state, entry);
}

export async function drop({ target, name, ifExists }: CommandOf<'Drop'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const parts = await resolveName(name, invocation);
  const entry = catalog.find(parts);
  if (!entry && ifExists) return;
  if (!entry) throw tableNotFound(parts, catalog.names());
  if (entry.kind === 'table' && target === 'view') {
    const reason = `${quotedName(entry)} is a table. Use DROP TABLE.`;
    throw new SparkError('WRONG_COMMAND_FOR_OBJECT_TYPE', reason);
  }
  await dropEntry(entry, invocation);
}
