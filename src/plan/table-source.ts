import type { Settings } from '../common/config/setting.js';
import { BIGINT, type DataType, field, STRING, type StructType } from '../types/data-type.js';
import type { Value } from '../types/value.js';

/** A condition on top-level columns. Each value has its column's type, and none is NULL. */
export type SourceFilter =
  | { readonly kind: '=' | '<' | '<=' | '>' | '>='; readonly column: string; readonly value: Value }
  | { readonly kind: 'in'; readonly column: string; readonly values: readonly Value[] }
  | { readonly kind: 'startsWith' | 'endsWith' | 'contains'; readonly column: string; readonly value: string }
  | { readonly kind: 'isNull' | 'isNotNull'; readonly column: string }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly SourceFilter[] }
  | { readonly kind: 'not'; readonly operand: SourceFilter };

/** exact: the engine drops its own check. inexact: extra rows may arrive, as with Parquet statistics, so it checks again. */
export type Pushdown = 'exact' | 'inexact' | 'unsupported';

export interface ScanRequest {
  /** In the order that batches must have them. It may be empty, or omit a column that only an exact filter reads. */
  readonly columns: readonly string[];
  /** For some struct columns, their type with only the fields that are read. The others may come as NULL. */
  readonly usedParts?: ReadonlyMap<string, DataType>;
  /** All must hold. */
  readonly filters: readonly SourceFilter[];
  /** A hint, offered only when no filter is left for the engine. */
  readonly limit?: number;
  /** The threads that will share the splits. */
  readonly parallelism: number;
  readonly settings: Settings;
}

/** Plain data, which the format's reader receives on a worker thread. */
export interface ScanPlan<Task = unknown, Split = unknown> {
  /** What all splits have in common. */
  readonly task: Task;
  /** Each split becomes one RDD partition. */
  readonly splits: readonly Split[];
  /** The bytes that the scan will read. A small scan is not worth a worker. */
  readonly bytes: number;
}

/** Estimates for ordering joins. Answers never depend on them. */
export interface ColumnStatistics {
  readonly min?: Value;
  readonly max?: Value;
  readonly distinctCount?: number;
}

export interface TableStatistics {
  readonly sizeInBytes: number;
  readonly rowCount: number;
  readonly columns: ReadonlyMap<string, ColumnStatistics>;
}

/** The file that a row is from: its URI, 0 and its size. Each is named after the function that gives it. */
export const FILE_COLUMNS = [
  field('input_file_name()', STRING),
  field('input_file_block_start()', BIGINT),
  field('input_file_block_length()', BIGINT),
];

/** An opened table, as planning sees it. Reading belongs to the format, since it happens on other threads. */
export interface TableSource<Task = unknown, Split = unknown> {
  readonly format: string;
  /** Where the data is, for plans. It must hold no password. */
  readonly location: string;
  readonly schema: StructType;
  /** A scan may also ask for `FILE_COLUMNS`. */
  readonly hasFileColumns?: boolean;
  /** It has no end, and each batch of a streaming query puts some rows in its place. */
  readonly isStreaming?: boolean;
  readonly statistics: TableStatistics;
  pushdown(filter: SourceFilter): Pushdown;
  planScan(request: ScanRequest): Promise<ScanPlan<Task, Split>>;
}
