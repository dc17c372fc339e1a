import type { Batch } from '../columnar/batch.js';
import type { Configuration } from '../common/config/configuration.js';
import type { Settings } from '../common/config/setting.js';
import type { Driver } from '../dataflow/driver.js';
import type { RddNode } from '../dataflow/node.js';
import type { SaveMode } from '../datasource/data-sink.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { UserFunction } from '../plan/user-function.js';
import type { StructType } from '../types/data-type.js';
import type { Encoder } from '../types/javascript/shapes.js';

export type ExplainMode = 'simple' | 'extended' | 'formatted' | 'codegen' | 'cost' | 'analyze';
export type SqlRelation = Extract<Relation, { kind: 'Sql' }>;

/** How `spark-sql` prints certain commands: only the names that SHOW TABLES lists, and DESCRIBE in padded columns. */
export type Layout = 'names' | 'padded';

type Options = Readonly<Record<string, string>>;

/** A DataFrameWriter's request, in the shape of Spark Connect's. */
export interface WriteOperation {
  readonly input: Relation;
  /** The format. */
  readonly source?: string;
  /** Without it the options name the target, as `path` does. */
  readonly table?: { readonly name: string; readonly method: 'saveAsTable' | 'insertInto' };
  readonly mode: SaveMode;
  readonly partitioningColumns: readonly string[];
  readonly options: Options;
}

export interface TableCreation {
  readonly name: string;
  readonly source?: string;
  readonly description?: string;
  readonly schema?: StructType | string;
  readonly options: Options;
}

export interface ViewCreation {
  readonly name: string;
  readonly input: Relation;
  readonly isGlobal: boolean;
  readonly replace: boolean;
}

export interface QueryResult {
  readonly layout?: Layout;
  readonly schema: StructType;
  /** Those that the query ran under, which also decide how its values print. */
  readonly settings: Settings;
  /** A batch is valid only until the next is asked for. */
  readonly batches: AsyncIterable<Batch>;
}

export interface StageProgress {
  readonly stageId: number;
  readonly taskCount: number;
  readonly doneCount: number;
}

/** Is told the running stages whenever they change, and undefined when no job is left. */
export type ProgressListener = (stages: readonly StageProgress[] | undefined) => void;

/** Where plans run. Calls take effect in the order that they are made, whether or not they are awaited. */
export interface Backend {
  readonly configuration: Configuration;
  /** Runs a command, or binds a query's names. From then on `statement` stands for the result. */
  submit(statement: SqlRelation): Promise<void>;
  schema(query: Relation): Promise<StructType>;
  explain(query: Relation, mode: ExplainMode): Promise<string>;
  run(query: Relation, signal?: AbortSignal): Promise<QueryResult>;
  write(operation: WriteOperation, signal?: AbortSignal): Promise<void>;
  createTable(creation: TableCreation): Promise<void>;
  createTemporaryView(creation: ViewCreation): Promise<void>;
  /** False when there was none. */
  dropTemporaryView(name: string, isGlobal: boolean): Promise<boolean>;
  /** Keeps a query's rows once they have been computed, for every later query that contains it. */
  persist(query: Relation, storageLevel: string): Promise<void>;
  unpersist(query: Relation): Promise<void>;
  isCached(query: Relation): Promise<boolean>;
  /** Saves a query's rows, and gives what stands for them. A back end that runs closures does this with an RDD instead. */
  checkpoint?(query: Relation, how: { local: boolean; eager: boolean }, signal?: AbortSignal): Promise<Relation>;
  /** What runs the user's closures. A back end that has none fails, and says that of `feature`. */
  closureDriver(feature: string): Driver;
  /** A query's rows as the elements of an RDD of `closureDriver`'s. Its names are bound in the order of this call. */
  elementsOf(query: Relation, encoder: Encoder): RddNode;
  /** Lets SQL call the function by its name. */
  registerFunction(user: UserFunction): Promise<void>;
  /** One with its own settings, temporary views and functions, which shares everything else. */
  newSession(): Backend;
  watchProgress(listener: ProgressListener): void;
  /** Cancels every running job, those of commands included. */
  interrupt(): void;
  /** The address of the web UI once it listens, if it is on. */
  uiWebUrl(): Promise<string | undefined>;
  stop(): Promise<void>;
}
