import type { Batch } from '../columnar/batch.js';
import type { Settings } from '../common/config/setting.js';
import type { TableSource } from '../plan/table-source.js';
import type { StructField, StructType } from '../types/data-type.js';
import type { DataSink } from './data-sink.js';
import type { Options } from './options.js';

/** The partitions of a table, as its catalog has them. Each value is text, as CAST prints it. */
export interface ListedPartitions {
  readonly fields: readonly StructField[];
  readonly folders: readonly { readonly path: string; readonly values: readonly (string | null)[] }[];
}

export interface OpenRequest {
  /** Files, folders or globs. The `path` option adds one. */
  readonly paths: readonly string[];
  /** As the user wrote them. Their names ignore case. */
  readonly options: Readonly<Record<string, string>>;
  /** Without one, the format reads or infers it. */
  readonly schema?: StructType;
  /** When given, only these folders are read, and none is discovered under `paths`. */
  readonly partitions?: ListedPartitions;
  readonly settings: Settings;
  warn(message: string): void;
  /** For options that hold a list of columns. */
  parseSchema(text: string): StructType;
}

export interface ReadContext {
  /** Reports to the user. A job shows only the first warning on each topic, with the counts of all added up. */
  warn(warning: { readonly topic: string; readonly message: string; readonly count: number }): void;
}

export interface WriteRequest {
  /** The columns that go into each file. */
  readonly schema: StructType;
  readonly options: Options;
  readonly settings: Settings;
}

export interface FileWriter {
  append(batch: Batch): void;
  /** Completes the file. */
  close(): void;
}

/** Receives a file's bytes in order. It may not keep them. */
export type ByteSink = (bytes: Uint8Array) => void;

export interface FormatWriter<Spec = unknown> {
  /** Checks the types and options. `spec` is plain data, and `extension` ends each file's name: `.snappy.parquet`. */
  prepare(request: WriteRequest): { readonly spec: Spec; readonly extension: string };
  open(spec: Spec, sink: ByteSink): Promise<FileWriter>;
}

/** A kind of table. `open` runs on the calling thread, and `read` wherever the scheduler puts the task. */
export interface DataFormat<Task = unknown, Split = unknown> {
  open(request: OpenRequest): Promise<TableSource<Task, Split>>;
  /** Batches of at most BATCH_ROWS rows. A lazy column must stay loadable after later batches have been read. */
  read(task: Task, split: Split, context: ReadContext): Iterable<Batch> | AsyncIterable<Batch>;
  /** Use it through files/write-job.ts, which adds staging and partition folders. */
  readonly writer?: FormatWriter;
  /** For a format that does not write files. */
  readonly sink?: DataSink;
}
