// Turns the catalog's entries into what the analyzer selects from.
import { rootContext } from '../analyzer/analyze.js';
import type { AnalyzerHost } from '../analyzer/host.js';
import { paddedRelation } from '../analyzer/storage/char-padding.js';
import { withViewSchema } from '../analyzer/storage/view-schema.js';
import { type Catalog, type CatalogEntry, nameOf } from '../catalog/catalog.js';
import type { CatalogRelation, FoundRelation } from '../catalog/catalog-relation.js';
import type { ViewDefinition } from '../catalog/entries.js';
import { SparkError } from '../common/errors.js';
import { quoteName } from '../common/identifiers.js';
import { parseQuery } from '../parser/index.js';
import type { TableSource } from '../plan/table-source.js';
import type { Origin } from './sources.js';
import { tableOrigin } from './table-origin.js';

export interface Lookup {
  readonly catalog: Catalog;
  readonly host: AnalyzerHost;
  /** The views being expanded, outermost first. */
  readonly views: readonly CatalogEntry[];
  open(origin: Origin): TableSource;
  /** Hears of every entry that is used, directly or through a view. */
  onUse?(entry: CatalogEntry): void;
}

export function recursiveView(view: readonly string[]): SparkError {
  return new SparkError('RECURSIVE_VIEW', `The view ${quoteName(view)} is defined in terms of itself.`);
}

function expandView(entry: CatalogEntry, view: ViewDefinition, outer: Lookup): CatalogRelation {
  if (outer.views.includes(entry)) throw recursiveView(nameOf(entry));
  const inner: Lookup = { ...outer, views: [...outer.views, entry] };
  const host: AnalyzerHost = { ...outer.host, findRelation: (name, database) => findRelation(name, database, inner) };
  const context = { ...rootContext(host), settings: view.settings, database: view.currentDatabase };
  const resolved = context.resolveRelation(parseQuery(view.text, view.settings), context);
  return { kind: 'analyzed', query: withViewSchema(resolved, view, quoteName(nameOf(entry)), context) };
}

function relationOf(entry: CatalogEntry, lookup: Lookup): CatalogRelation {
  if (entry.kind === 'table') return paddedRelation(lookup.open(tableOrigin(lookup.catalog, entry)), entry.columns);
  if (entry.kind === 'view') return expandView(entry, entry, lookup);
  return entry.body.kind === 'sql' ? expandView(entry, entry.body, lookup) : entry.body;
}

export function findRelation(name: readonly string[], database: string, lookup: Lookup): FoundRelation | undefined {
  const { catalog, views } = lookup;
  // A stored view means the same in every session, so it sees no temporary views.
  const entry =
    views.at(-1)?.kind === 'view'
      ? catalog.findStored(catalog.tableName(name, database))
      : catalog.find(name, database);
  if (!entry) return undefined;
  lookup.onUse?.(entry);
  return { relation: relationOf(entry, lookup), name: nameOf(entry) };
}
