import type { Batch } from '../columnar/batch.js';
import type { Settings } from '../common/config/setting.js';
import type { StructType } from '../types/data-type.js';

/** What to do when the target exists: add to it, replace it, fail, or write nothing. */
export type SaveMode = 'append' | 'overwrite' | 'error' | 'ignore';

export interface SinkRequest {
  /** As the user wrote them. They name the target: `path`, or `url` and `dbtable`. */
  readonly options: Readonly<Record<string, string>>;
  /** Of the batches. */
  readonly schema: StructType;
  readonly partitionBy: readonly string[];
  readonly mode: SaveMode;
  readonly settings: Settings;
  warn(message: string): void;
  /** For options that hold a list of columns. */
  parseSchema(text: string): StructType;
}

/** A write that has begun. */
export interface PendingWrite<Spec = unknown, Report = unknown> {
  /** Plain data, for the tasks. */
  readonly spec: Spec;
  /** Called when every task has succeeded, with their reports in order. */
  commit(reports: readonly Report[]): Promise<void>;
  /** Called when a task or `commit` has failed, once no task is running. */
  abort(): Promise<void> | void;
}

/** Takes the rows of a query. `begin` runs on the calling thread, and `write` wherever the scheduler puts the task. */
export interface DataSink<Spec = unknown, Report = unknown> {
  /** Checks the request and prepares the target. It gives nothing when the mode is `ignore` and the target exists. */
  begin(request: SinkRequest): Promise<PendingWrite<Spec, Report> | undefined>;
  /** Writes one partition, and reports in plain data. It runs again if it fails and the master allows retries. */
  write(spec: Spec, partition: number, batches: AsyncIterable<Batch>): Promise<Report>;
}
