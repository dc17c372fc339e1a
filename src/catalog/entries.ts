// What the metastore holds. It is stored as JSON, so a change that an older release would misread needs a new version.
import type { Settings } from '../common/config/setting.js';
import type { Buckets, Properties, ViewSchemaMode } from '../plan/unresolved/command.js';
import type { StructField } from '../types/data-type.js';
import type { StoredFunction } from './routines.js';

export const CATALOG_NAME = 'spark_catalog';
export const DEFAULT_DATABASE = 'default';
export const GLOBAL_DATABASE = 'global_temp';

export interface DatabaseEntry {
  readonly name: string;
  readonly comment?: string;
  /** Absent for the usual place in the warehouse, so that a warehouse can be moved. */
  readonly location?: string;
  readonly properties: Properties;
  readonly functions?: readonly (StoredFunction & { readonly name: string })[];
}

/** Both parts are in lower case. */
export interface TableName {
  readonly database: string;
  readonly name: string;
}

export interface StoredColumn extends StructField {
  /** SQL text, evaluated at each INSERT. */
  readonly defaultValue?: string;
}

/** A value for each partition column, as CAST prints it. */
export type PartitionValues = readonly (string | null)[];

export interface Partition {
  readonly values: PartitionValues;
  /** Absent for the usual folder under the table's. */
  readonly location?: string;
}

export interface ColumnSummary {
  readonly name: string;
  /** The minimum, the maximum, the counts of NULLs and of distinct values, and the average and greatest lengths. */
  readonly figures: readonly (string | null)[];
}

interface Entry extends TableName {
  readonly columns: readonly StoredColumn[];
  readonly comment?: string;
  readonly properties: Properties;
  readonly createdMillis: number;
}

export interface TableEntry extends Entry {
  readonly kind: 'table';
  /** As it was written after USING, or `hive`. */
  readonly provider: string;
  /** The data source that reads and writes it. */
  readonly format: string;
  readonly options: Properties;
  /** Dropping an external table keeps its data. */
  readonly external: boolean;
  /** Absent for the usual place in the warehouse, and for a table that is not made of files. */
  readonly location?: string;
  /** The last of `columns`. */
  readonly partitionBy: readonly string[];
  readonly partitions: readonly Partition[];
  readonly buckets?: Buckets;
  readonly clusterBy?: readonly string[];
  /** What ANALYZE TABLE last found. */
  readonly statistics?: { readonly bytes: number; readonly rows?: number; readonly columns: readonly ColumnSummary[] };
}

/** A query as text. It is resolved at each use, under the settings and the database that it was created with. */
export interface ViewDefinition {
  readonly text: string;
  readonly columns: readonly StoredColumn[];
  /** The name that each column had in the query. */
  readonly queryColumns: readonly string[];
  readonly schemaMode: ViewSchemaMode;
  readonly settings: Settings;
  readonly currentDatabase: string;
}

export interface ViewEntry extends Entry, ViewDefinition {
  readonly kind: 'view';
}

export type StoredRelation = TableEntry | ViewEntry;

export interface Contents {
  readonly databases: readonly DatabaseEntry[];
  readonly relations: readonly StoredRelation[];
}

export const fullName = ({ database, name }: TableName): string[] => [CATALOG_NAME, database, name];

export function partitionColumns({ columns, partitionBy }: TableEntry): readonly StoredColumn[] {
  return columns.slice(columns.length - partitionBy.length);
}
