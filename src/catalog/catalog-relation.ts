import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { TableSource } from '../plan/table-source.js';

/** What a name in FROM stands for. */
export type CatalogRelation =
  | { readonly kind: 'source'; readonly source: TableSource }
  /** A view, with its names bound. */
  | { readonly kind: 'analyzed'; readonly query: AnalyzedQuery };

export interface FoundRelation {
  readonly relation: CatalogRelation;
  /** The full name, by which its columns can be qualified. */
  readonly name: readonly string[];
}
