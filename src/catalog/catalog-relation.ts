import type { Settings } from '../common/config/setting.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { TableSource } from '../plan/table-source.js';
import type { Relation } from '../plan/unresolved/query.js';

/** What a name in FROM stands for. */
export type CatalogRelation =
  | { readonly kind: 'source'; readonly source: TableSource }
  /** A view of a DataFrame. Its names were bound when it was created. */
  | { readonly kind: 'analyzed'; readonly query: AnalyzedQuery }
  /** A view of SQL text. It is resolved at each use, under the settings and the database that it was created with. */
  | {
      readonly kind: 'view';
      readonly query: Relation;
      readonly columns: readonly string[];
      readonly settings: Settings;
      readonly database: string;
    };

export interface FoundRelation {
  readonly relation: CatalogRelation;
  /** The full name, by which its columns can be qualified. */
  readonly name: readonly string[];
}
