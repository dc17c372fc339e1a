// The statements that change or inspect a session's state, as the parser builds them.
import type { DataType, StructField, StructType } from '../../types/data-type.js';
import type { Expression, Name, Node, Relation } from './query.js';

export type Statement = Relation | Command;
export type Properties = Readonly<Record<string, string>>;

/** A tree with the text that it was parsed from, which is the form that the catalog stores and shows. */
export interface Written<T> {
  readonly tree: T;
  readonly text: string;
}

/** `PARTITION (a = 1, b)`. A column without a value is dynamic, which only INSERT and ANALYZE allow. */
export type PartitionSpec = readonly { readonly column: string; readonly value?: Expression }[];

export interface ColumnDefinition extends StructField {
  readonly defaultValue?: Written<Expression>;
}

export type ColumnPosition = 'first' | { readonly after: string };

export interface Buckets {
  readonly columns: readonly string[];
  readonly sortColumns: readonly string[];
  readonly count: number;
}

/** How a table or a directory is stored. */
export interface Storage {
  /** The name after USING. A statement has either this or `hive`, or neither. */
  readonly format?: string;
  readonly options: Properties;
  /** Present with ROW FORMAT or STORED AS. */
  readonly hive?: {
    /** In lower case. */
    readonly storedAs?: string;
    readonly inputFormat?: string;
    readonly outputFormat?: string;
    readonly serde?: string;
    /** ROW FORMAT DELIMITED arrives under Hive's keys: `field.delim`, `escape.delim`, `line.delim` and so on. */
    readonly serdeProperties: Properties;
  };
  readonly location?: string;
}

export interface TableDefinition extends Storage {
  /** Empty when the schema comes from a query or from files. Columns that PARTITIONED BY declares come last. */
  readonly columns: readonly ColumnDefinition[];
  readonly partitionBy: readonly string[];
  readonly buckets?: Buckets;
  readonly clusterBy?: readonly string[];
  readonly comment?: string;
  readonly properties: Properties;
  readonly external: boolean;
}

export interface ColumnChange {
  readonly column: readonly string[];
  /** Only Hive's `CHANGE old new type` sets this; it may repeat the old name. */
  readonly newName?: string;
  readonly type?: DataType;
  readonly nullable?: boolean;
  readonly comment?: string;
  readonly position?: ColumnPosition;
  readonly defaultValue?: Written<Expression> | 'drop';
}

export type ViewSchemaMode = 'binding' | 'compensation' | 'type evolution' | 'evolution';

export type Alteration =
  | Node<'Rename', { to: Name }>
  | Node<'SetProperties', { properties: Properties }>
  | Node<'UnsetProperties', { keys: readonly string[]; ifExists: boolean }>
  /** `parent` is the path of the struct that gets a field, and is empty for a column. */
  | Node<
      'AddColumns',
      {
        columns: readonly (ColumnDefinition & {
          readonly parent: readonly string[];
          readonly position?: ColumnPosition;
        })[];
      }
    >
  | Node<'ReplaceColumns', { columns: readonly ColumnDefinition[] }>
  | Node<'DropColumns', { columns: readonly (readonly string[])[]; ifExists: boolean }>
  | Node<'RenameColumn', { column: readonly string[]; to: string }>
  | Node<'ChangeColumns', { changes: readonly ColumnChange[] }>
  | Node<
      'AddPartitions',
      { partitions: readonly { readonly spec: PartitionSpec; readonly location?: string }[]; ifNotExists: boolean }
    >
  | Node<'DropPartitions', { partitions: readonly PartitionSpec[]; ifExists: boolean; purge: boolean }>
  | Node<'RenamePartition', { from: PartitionSpec; to: PartitionSpec }>
  | Node<'RecoverPartitions'>
  | Node<'SetLocation', { partition?: PartitionSpec; location: string }>
  | Node<'SetSerde', { partition?: PartitionSpec; serde?: string; properties: Properties }>
  | Node<'SetQuery', { query: Written<Relation> }>
  | Node<'SetSchemaMode', { mode: ViewSchemaMode }>;

/** A WITH clause before the INSERT arrives around `query`. `DEFAULT` among the values is the column name `DEFAULT`. */
export type Insert =
  | Node<
      'Insert',
      {
        table: Name;
        query: Relation;
        overwrite: boolean;
        options: Properties;
        partition: PartitionSpec;
        ifPartitionNotExists: boolean;
        columns?: readonly string[];
        byName: boolean;
      }
    >
  /** The directory is `storage.location`, or else the option `path`. */
  | Node<'InsertDirectory', { storage: Storage; local: boolean; query: Relation }>;

export type ViewScope = 'permanent' | 'temporary' | 'global';

export type FunctionBody =
  | { readonly kind: 'scalar'; readonly returns?: DataType; readonly expression: Written<Expression> }
  | { readonly kind: 'table'; readonly returns?: StructType; readonly query: Written<Relation> };

export type SessionCommand =
  /** `SET` has no key, and `SET key` has no value. */
  | Node<'Set', { key?: string; value?: string }>
  /** `SET -v`. */
  | Node<'ListSettings'>
  | Node<'Reset', { key?: string }>
  /** The zone is a string or an interval, and is absent for LOCAL. */
  | Node<'SetTimeZone', { zone?: Expression }>
  | Node<'SetCatalog', { name: Name }>
  | Node<'Use', { name: Name }>
  | Node<
      'Explain',
      { statement: Statement; mode: 'simple' | 'extended' | 'formatted' | 'codegen' | 'cost' | 'analyze' }
    >
  | Node<'DeclareVariable', { names: readonly Name[]; replace: boolean; type?: DataType; value?: Written<Expression> }>
  /** `query` gives one column for each name: `SET VAR a = 1, b = 2` arrives as `SET VAR (a, b) = (SELECT 1, 2)`. */
  | Node<'SetVariables', { names: readonly (readonly string[])[]; query: Relation }>
  | Node<'DropVariable', { name: Name; ifExists: boolean }>
  /** A named argument is an `Alias`. */
  | Node<'ExecuteImmediate', { sql: Expression; into: readonly (readonly string[])[]; args: readonly Expression[] }>
  | Node<'CacheTable', { name: Name; lazy: boolean; options: Properties; query?: Written<Relation> }>
  | Node<'UncacheTable', { name: Name; ifExists: boolean }>
  | Node<'ClearCache'>
  | Node<'Refresh', { target: 'table' | 'function'; name: Name }>
  | Node<'RefreshPath', { path: string }>;

export type DefinitionCommand =
  | Node<
      'CreateDatabase',
      { name: Name; ifNotExists: boolean; comment?: string; location?: string; properties: Properties }
    >
  | Node<
      'AlterDatabase',
      { name: Name; change: Extract<Alteration, { kind: 'SetProperties' | 'UnsetProperties' | 'SetLocation' }> }
    >
  | Node<'DropDatabase', { name: Name; ifExists: boolean; cascade: boolean }>
  | Node<
      'CreateTable',
      { name: Name; ifNotExists: boolean; replace: boolean; definition: TableDefinition; query?: Relation }
    >
  | Node<
      'CreateTableLike',
      { name: Name; ifNotExists: boolean; source: Name; storage: Storage; properties: Properties }
    >
  | Node<
      'CreateView',
      {
        name: Name;
        scope: ViewScope;
        replace: boolean;
        ifNotExists: boolean;
        columns?: readonly { readonly name: string; readonly comment?: string }[];
        comment?: string;
        properties: Properties;
        schemaMode?: ViewSchemaMode;
        query: Written<Relation>;
      }
    >
  /** `CREATE TEMPORARY VIEW v USING csv OPTIONS (...)`. */
  | Node<
      'CreateViewUsing',
      {
        name: Name;
        scope: 'temporary' | 'global';
        replace: boolean;
        schema?: StructType;
        format: string;
        options: Properties;
      }
    >
  | Node<'Alter', { target: 'table' | 'view'; name: Name; change: Alteration }>
  | Node<'Drop', { target: 'table' | 'view'; name: Name; ifExists: boolean; purge: boolean }>
  | Node<'Comment', { target: 'table' | 'database'; name: Name; comment: string | null }>
  | Node<
      'CreateSqlFunction',
      {
        name: Name;
        temporary: boolean;
        replace: boolean;
        ifNotExists: boolean;
        parameters: readonly ColumnDefinition[];
        body: FunctionBody;
        comment?: string;
        deterministic?: boolean;
        dataAccess?: 'contains sql' | 'reads sql data';
      }
    >
  /** `CREATE FUNCTION f AS 'symbol' USING FILE 'path'`. */
  | Node<
      'CreateExternalFunction',
      {
        name: Name;
        temporary: boolean;
        replace: boolean;
        ifNotExists: boolean;
        symbol: string;
        resources: readonly { readonly type: 'jar' | 'file' | 'archive'; readonly path: string }[];
      }
    >
  | Node<'DropFunction', { name: Name; temporary: boolean; ifExists: boolean }>;

export type DataCommand =
  | Insert
  /** `FROM t INSERT ... INSERT ...`. */
  | Node<'MultiInsert', { inserts: readonly Insert[] }>
  | Node<'LoadData', { table: Name; path: string; local: boolean; overwrite: boolean; partition?: PartitionSpec }>
  | Node<'Truncate', { table: Name; partition?: PartitionSpec }>
  | Node<'RepairTable', { table: Name; addPartitions: boolean; dropPartitions: boolean }>
  | Node<
      'AnalyzeTable',
      { table: Name; partition?: PartitionSpec; noScan: boolean; columns?: readonly string[] | 'all' }
    >
  | Node<'AnalyzeTables', { database?: Name; noScan: boolean }>;

export type InspectionCommand =
  | Node<'ShowCatalogs', { pattern?: string }>
  | Node<'ShowCurrentDatabase'>
  | Node<'ShowDatabases', { parent?: Name; pattern?: string }>
  | Node<'ShowTables', { database?: Name; pattern?: string }>
  | Node<'ShowTableExtended', { database?: Name; pattern: string; partition?: PartitionSpec }>
  | Node<'ShowViews', { database?: Name; pattern?: string }>
  | Node<'ShowColumns', { table: Name; database?: Name }>
  | Node<'ShowPartitions', { table: Name; partition?: PartitionSpec }>
  | Node<'ShowTableProperties', { table: Name; key?: string }>
  | Node<'ShowCreateTable', { table: Name; asSerde: boolean }>
  | Node<'ShowFunctions', { scope: 'all' | 'user' | 'system'; database?: Name; pattern?: string }>
  | Node<'DescribeDatabase', { name: Name; extended: boolean }>
  | Node<
      'DescribeTable',
      { table: Name; extended: boolean; partition?: PartitionSpec; column?: readonly string[]; asJson: boolean }
    >
  | Node<'DescribeFunction', { name: Name; extended: boolean }>
  | Node<'DescribeQuery', { query: Relation }>;

export type Command = SessionCommand | DefinitionCommand | DataCommand | InspectionCommand;

const COMMAND_KINDS: Readonly<Record<Command['kind'], true>> = {
  Alter: true,
  AlterDatabase: true,
  AnalyzeTable: true,
  AnalyzeTables: true,
  CacheTable: true,
  ClearCache: true,
  Comment: true,
  CreateDatabase: true,
  CreateExternalFunction: true,
  CreateSqlFunction: true,
  CreateTable: true,
  CreateTableLike: true,
  CreateView: true,
  CreateViewUsing: true,
  DeclareVariable: true,
  DescribeDatabase: true,
  DescribeFunction: true,
  DescribeQuery: true,
  DescribeTable: true,
  Drop: true,
  DropDatabase: true,
  DropFunction: true,
  DropVariable: true,
  ExecuteImmediate: true,
  Explain: true,
  Insert: true,
  InsertDirectory: true,
  ListSettings: true,
  LoadData: true,
  MultiInsert: true,
  Refresh: true,
  RefreshPath: true,
  RepairTable: true,
  Reset: true,
  Set: true,
  SetCatalog: true,
  SetTimeZone: true,
  SetVariables: true,
  ShowCatalogs: true,
  ShowColumns: true,
  ShowCreateTable: true,
  ShowCurrentDatabase: true,
  ShowDatabases: true,
  ShowFunctions: true,
  ShowPartitions: true,
  ShowTableExtended: true,
  ShowTableProperties: true,
  ShowTables: true,
  ShowViews: true,
  Truncate: true,
  UncacheTable: true,
  Use: true,
};

export function isCommand(statement: Statement): statement is Command {
  return Object.hasOwn(COMMAND_KINDS, statement.kind);
}

/** `DEFAULT` as a value is parsed as a column's name. */
export function isDefaultKeyword(value: Expression | undefined): boolean {
  return value?.kind === 'ColumnName' && !('identifier' in value.name) && /^default$/i.test(value.name.join('.'));
}
