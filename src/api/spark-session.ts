import type { Backend, SqlRelation } from '../backend/backend.js';
import { DRIVER_ONLY } from '../closure/shared.js';
import { MASTER, REMOTE } from '../common/config/execution.js';
import { SparkError } from '../common/errors.js';
import { warn } from '../common/warn.js';
import { SPARK_VERSION } from '../functions/environment/session.js';
import { structType } from '../types/data-type.js';
import type { GivenSchema } from '../types/javascript/layout.js';
import { Catalog } from './catalog.js';
import { type ColumnOrValue, valueExpression } from './column.js';
import { DataSourceRegistration } from './data-sources.js';
import { DataFrame, Dataset, datasetOfRdd } from './dataframe.js';
import { type ArrowTable, arrowRelation, isArrowTable, localRelation } from './dataset/from-program.js';
import { launch } from './launch.js';
import { literalOf } from './literals.js';
import { openBackend, shownRemote } from './open-backend.js';
import type { OptionValue } from './options.js';
import { RDD } from './rdd/rdd.js';
import { SparkContext } from './rdd/spark-context.js';
import { DataFrameReader } from './reader.js';
import { RuntimeConfig } from './runtime-config.js';
import { type StreamingQueryManager, streamsOf } from './streaming/query-manager.js';
import { stopStreams } from './streaming/running.js';
import { DataStreamReader } from './streaming/stream-reader.js';
import { UDFRegistration } from './user-functions.js';

/** Values for `:name` markers, or for `?` markers in order. */
export type SqlParameters = Readonly<Record<string, ColumnOrValue>> | readonly ColumnOrValue[];

/** A DataFrame that can also be awaited. That analyzes the query, or finishes the command, and gives a plain DataFrame. */
export type PendingDataFrame = DataFrame & Pick<Promise<DataFrame>, 'then' | 'catch' | 'finally'>;

let defaultSession: SparkSession | undefined;

/** The entry point: it makes DataFrames, and holds their views, settings and threads. */
export class SparkSession {
  /** The release of Spark that Firesteel follows. A cluster's own is `SELECT version()`. */
  readonly version: string = SPARK_VERSION;
  readonly conf: RuntimeConfig;
  readonly catalog: Catalog;
  readonly udf: UDFRegistration;
  readonly dataSource = new DataSourceRegistration();
  /** @internal */
  readonly backend: Backend;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a SparkSession';
  private context?: SparkContext;

  /** @internal */
  constructor(backend: Backend) {
    this.backend = backend;
    this.catalog = new Catalog(backend);
    this.udf = new UDFRegistration(backend);
    this.conf = new RuntimeConfig(backend.configuration);
  }

  static builder(): SessionBuilder {
    return new SessionBuilder();
  }

  /** The session that `getOrCreate` made, unless it has been stopped. */
  static getActiveSession(): SparkSession | undefined {
    return defaultSession;
  }

  static active(): SparkSession {
    if (defaultSession) return defaultSession;
    throw new SparkError('INVALID_OPERATION', 'There is no session. Call SparkSession.builder().getOrCreate().');
  }

  /** A session with its own settings, temporary views and functions. It shares the threads, tables, cache and global views. */
  newSession(): SparkSession {
    return new SparkSession(this.backend.newSession());
  }

  /** The way to RDDs. */
  get sparkContext(): SparkContext {
    this.context ??= new SparkContext(this.backend.closureDriver('SparkContext'));
    return this.context;
  }

  get read(): DataFrameReader {
    return new DataFrameReader(this.backend);
  }

  get readStream(): DataStreamReader {
    return new DataStreamReader(this.backend);
  }

  /** The streaming queries that are running. */
  get streams(): StreamingQueryManager {
    return streamsOf(this.backend);
  }

  /**
   * One SQL statement. A command starts at once, and statements take effect in the order of the calls. As a template
   * tag, it binds each value as a parameter, so no value is ever read as SQL.
   */
  sql(text: string, parameters?: SqlParameters): PendingDataFrame;
  sql(parts: TemplateStringsArray, ...values: ColumnOrValue[]): PendingDataFrame;
  sql(source: string | TemplateStringsArray, ...rest: unknown[]): PendingDataFrame {
    // The overloads say what `rest` holds in each case.
    const given = (typeof source === 'string' ? (rest[0] ?? []) : rest) as SqlParameters;
    const entries: [string | number, ColumnOrValue][] = Array.isArray(given)
      ? [...given.entries()]
      : Object.entries(given);
    const text = typeof source === 'string' ? source : source.join('?');
    const relation: SqlRelation = {
      kind: 'Sql',
      text,
      parameters: new Map(entries.map(([key, value]) => [key, valueExpression(value)])),
    };
    const submitted = this.backend.submit(relation);
    const ready = (): Promise<DataFrame> => submitted.then(() => new DataFrame(this.backend, relation));
    const promise: Pick<PendingDataFrame, 'then' | 'catch' | 'finally'> = {
      // biome-ignore lint/suspicious/noThenProperty: being awaitable is the point
      then: (onFulfilled, onRejected) => ready().then(onFulfilled, onRejected),
      catch: (onRejected) => ready().catch(onRejected),
      finally: (onSettled) => ready().finally(onSettled),
    };
    return Object.assign(new DataFrame(this.backend, relation), promise);
  }

  /** A table or view, by a name as SQL would write it. */
  table(name: string): DataFrame {
    return new DataFrame(this.backend, { kind: 'Table', name: { identifier: literalOf(name) } });
  }

  /**
   * Objects, arrays or single values as rows. `schema` is text such as `id INT, name STRING`, or only the names of the
   * columns. Types that are not given come from the values, and for an RDD from its first thousand.
   */
  createDataFrame(data: Iterable<unknown> | RDD<unknown> | ArrowTable, schema?: GivenSchema): DataFrame {
    if (isArrowTable(data)) return new DataFrame(this.backend, arrowRelation(data, schema));
    return this.createDataset(data, schema).toDF();
  }

  /** `createDataFrame`, except that the rows come back as they were given: as numbers, tuples or instances of a class. */
  createDataset<T>(data: Iterable<T> | RDD<T>, schema?: GivenSchema): Dataset<T> {
    if (data instanceof RDD) return datasetOfRdd(this.backend, data, schema);
    const { relation, encoder } = localRelation(data, schema, this.backend.configuration.current);
    return new Dataset(this.backend, relation, encoder);
  }

  /** No rows and no columns. */
  get emptyDataFrame(): DataFrame {
    return this.createDataFrame([], structType([]));
  }

  /** One BIGINT column, `id`, from `start` up to `end`. With one argument, from zero up to it. */
  range(start: number | bigint, end?: number | bigint, step: number | bigint = 1, partitions?: number): DataFrame {
    const args = [
      ...(end === undefined ? [0, start] : [start, end]),
      step,
      ...(partitions === undefined ? [] : [partitions]),
    ];
    return new DataFrame(this.backend, { kind: 'TableFunction', name: ['range'], args: args.map(literalOf) });
  }

  /** The address of the web UI, if it is on. */
  uiWebUrl(): Promise<string | undefined> {
    return this.backend.uiWebUrl();
  }

  /** Ends the session's threads. A script need not call it, since idle threads do not keep a process alive. */
  stop(): Promise<void> {
    if (defaultSession === this) defaultSession = undefined;
    return stopStreams(this.backend)?.then(() => this.backend.stop()) ?? this.backend.stop();
  }
}

export class SessionBuilder {
  private readonly settings = new Map<string, string>();

  config(key: string, value: OptionValue): this;
  config(settings: Readonly<Record<string, OptionValue>>): this;
  config(key: string | Readonly<Record<string, OptionValue>>, value?: OptionValue): this {
    for (const [name, each] of typeof key === 'string' ? [[key, value] as const] : Object.entries(key))
      this.settings.set(name, String(each));
    return this;
  }

  appName(name: string): this {
    return this.config('spark.app.name', name);
  }

  /** `local`, `local[N]` or `local[*]` for the number of worker threads; `local[N,F]` also tries each task F times. */
  master(url: string): this {
    return this.config(MASTER.key, url);
  }

  /** Runs on a Spark cluster, through the Spark Connect server at `sc://host:port/;name=value`. */
  remote(url: string): this {
    return this.config(REMOTE.key, url);
  }

  /** Accepted for the sake of existing programs. Hive's syntax needs no switch. */
  enableHiveSupport(): this {
    return this;
  }

  /** A session of its own, with its own threads. */
  create(): SparkSession {
    const backend = openBackend(new Map([...launch.settings, ...this.settings]));
    launch.onSession?.(backend);
    return new SparkSession(backend);
  }

  /** The process's session, with these settings applied. It is created if there is none. */
  getOrCreate(): SparkSession {
    if (!defaultSession) {
      defaultSession = this.create();
      return defaultSession;
    }
    for (const [key, value] of this.settings) {
      const shown = key === REMOTE.key ? shownRemote(value) : value;
      if (key !== MASTER.key && key !== REMOTE.key) defaultSession.conf.set(key, value);
      else if (shown !== defaultSession.conf.get(key))
        warn(`A session is running already, so the ${key.replace('spark.', '')} ${shown} has no effect.`);
    }
    return defaultSession;
  }
}
