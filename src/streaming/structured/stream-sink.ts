import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { JobRequest } from '../../session/engine.js';
import type { LocalBackend } from '../../session/local-backend.js';
import type { StructType } from '../../types/data-type.js';
import type { OutputMode } from './support.js';

export interface SinkBatch extends JobRequest {
  readonly streamId: string;
  readonly batchId: number;
  readonly query: AnalyzedQuery;
}

/** A `Receipt` is plain data, which is stored with the batch's commit. */
export interface StreamSink<Receipt = unknown> {
  readonly description: string;
  /** Its output outlives the process, so a run without a checkpoint would repeat it. */
  readonly needsCheckpoint?: boolean;
  /** Called once the query is known to start. */
  open?(streamId: string, last: Receipt | undefined): Promise<void> | void;
  /** After a failure it is called again with the same batch. */
  add(batch: SinkBatch): Promise<Receipt>;
  /** Called once the batch is committed. */
  publish?(receipt: Receipt): void;
}

export interface SinkRequest {
  readonly backend: LocalBackend;
  readonly format: string;
  readonly name?: string;
  readonly mode: OutputMode;
  readonly schema: StructType;
  readonly options: Readonly<Record<string, string>>;
  readonly partitionBy: readonly string[];
}
