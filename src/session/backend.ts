import type { Batch } from '../columnar/batch.js';
import type { Configuration } from '../common/config/configuration.js';
import type { Settings } from '../common/config/setting.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { StructType } from '../types/data-type.js';

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'codegen' | 'cost';
export type SqlRelation = Extract<Relation, { kind: 'Sql' }>;

export interface QueryResult {
  readonly schema: StructType;
  /** Those that the query ran under, which also decide how its values print. */
  readonly settings: Settings;
  /** A batch is valid only until the next is asked for. */
  readonly batches: AsyncIterable<Batch>;
}

/** Where plans run. Calls take effect in the order that they are made, whether or not they are awaited. */
export interface Backend {
  readonly configuration: Configuration;
  /** Runs a command, or binds a query's names. From then on `statement` stands for the result. */
  submit(statement: SqlRelation): Promise<void>;
  schema(query: Relation): Promise<StructType>;
  explain(query: Relation, mode: ExplainMode): Promise<string>;
  run(query: Relation, signal?: AbortSignal): Promise<QueryResult>;
  createTemporaryView(name: string, query: Relation, replace: boolean): Promise<void>;
  stop(): Promise<void>;
}
