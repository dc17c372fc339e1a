// What differs from one database to the next. The rest of the jdbc source knows no particular one.
import type { Settings } from '../../common/config/setting.js';
import type { SourceFilter } from '../../plan/table-source.js';
import type { DataType, StructField } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import type { Options } from '../options.js';

export type Parameter = string | number | Uint8Array | null;

/** SQL with a `?` for each parameter. Values never become part of the text. */
export interface Statement {
  readonly sql: string;
  readonly parameters: readonly Parameter[];
}

export type TableName = readonly string[];
export type ColumnFilter = Extract<SourceFilter, { column: string }>;

/** A column of a result, as plain data. `Stored` is what the dialect needs to decode it. */
export interface RemoteColumn<Stored = unknown> extends StructField {
  readonly stored: Stored;
}

/** A test that the database keeps for every row that ours keeps. When `isExact`, it keeps no other. */
export interface Condition extends Statement {
  readonly isExact: boolean;
}

export interface TableFacts {
  readonly columns: readonly string[];
  readonly hasUniqueKey: boolean;
  /** Whether a foreign key of another table points at it. */
  readonly isReferenced: boolean;
  readonly isView: boolean;
  readonly hasTransactions: boolean;
}

/** Its failures are `SparkError`s that hold no password. */
export interface Connection<Stored = unknown> {
  run(sql: string, parameters?: readonly Parameter[]): Promise<void>;
  describe(query: string): Promise<RemoteColumn<Stored>[]>;
  /** Rows of `columns`, at most `size` at a time. The server is held back while the caller is busy. */
  stream(query: Statement, columns: readonly RemoteColumn<Stored>[], size: number): AsyncIterable<Value[][]>;
  /** Undefined when there is no such table. */
  inspect(table: TableName): Promise<TableFacts | undefined>;
  /** Rolls back an open transaction. */
  close(): Promise<void>;
}

/** A database, and how to log in to it. */
export interface Database<Stored = unknown> {
  /** For plans and messages. It holds no password. */
  readonly address: string;
  readonly maxParameters: number;
  connect(purpose: 'read' | 'write'): Promise<Connection<Stored>>;
  quote(name: string | TableName): string;
  /** Undefined when `text` is not a table's name, but other SQL. */
  parseName(text: string): TableName | undefined;
  /** Undefined when the database might drop a row that the filter keeps. */
  condition(filter: ColumnFilter, column: RemoteColumn<Stored>): Condition | undefined;
  /** Undefined for a type that the database cannot store. */
  columnType(type: DataType): string | undefined;
  encoder(field: StructField): (value: Value) => Parameter;
  /** What follows an INSERT so that it updates the rows whose key is already there. */
  upsertClause(columns: readonly string[]): string;
  /** The statement that puts `staged` in the place of `target` in one step, leaving the old table as `retired`. */
  swapSql(target: TableName, staged: TableName, retired: TableName): string;
}

export interface Dialect<Login = unknown> {
  /** Reads the URL and the driver's options into plain data, which tasks take to `database`. */
  login(url: string, options: Options, settings: Settings, warn: (message: string) => void): Login;
  database(login: Login): Database;
}
