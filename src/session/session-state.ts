import type { Layout } from '../backend/backend.js';
import type { Catalog } from '../catalog/catalog.js';
import type { Routines } from '../catalog/routines.js';
import type { Configuration } from '../common/config/configuration.js';
import type { Driver } from '../dataflow/driver.js';
import type { AnalyzedQuery } from '../plan/analyzed-query.js';
import type { TableSource } from '../plan/table-source.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { Scheduler } from '../rdd/scheduler.js';
import type { QueryCache } from './cache/query-cache.js';
import type { Sources } from './sources.js';

/** What became of a `spark.sql` call. */
export interface Submission {
  /** What the text parsed to, if it was a query. */
  readonly parsed?: Relation;
  readonly layout?: Layout;
  /** Gives the query, or a command's rows; or throws what the statement failed with. */
  outcome(): AnalyzedQuery;
}

/** All that statements read and change. */
export interface SessionState {
  readonly configuration: Configuration;
  readonly catalog: Catalog;
  readonly routines: Routines;
  readonly sources: Sources;
  readonly cache: QueryCache;
  readonly scheduler: Scheduler;
  readonly driver: Driver;
  readonly submissions: WeakMap<Relation, Submission>;
  /** What each `spark.read` found when it was first used. */
  readonly readers: WeakMap<Relation, TableSource>;
}
