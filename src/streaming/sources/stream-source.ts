import type { OpenRequest } from '../../datasource/data-format.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { StructType } from '../../types/data-type.js';
import type { Clock } from '../clock.js';

/** One stream's use of a source. An `Offset` is plain data that marks a place in it, and goes into the checkpoint. */
export interface StreamReader<Offset = unknown> {
  /** Where a stream with no checkpoint begins. */
  start(): Promise<Offset>;
  /** Where the data ends now. When there is nothing new it equals `from`. */
  latest(from: Offset, signal: AbortSignal): Promise<Offset>;
  /** As far towards `to` as one batch may go. */
  limit?(this: void, from: Offset, to: Offset): Offset;
  /** The rows in between, with the source's columns in their order. */
  read(from: Offset, to: Offset): Promise<LogicalPlan>;
  /** For progress reports. */
  summary(offset: Offset): unknown;
  /** Nothing before the offset will be read again. */
  release?(offset: Offset): void;
  /** Takes nothing more in. Only a reader that holds rows which it cannot get again has this. */
  close?(): void;
}

export interface StreamSource<Offset = unknown> {
  /** The kind, which a checkpoint must agree with. */
  readonly format: string;
  readonly location: string;
  readonly schema: StructType;
  reader(clock: Clock): StreamReader<Offset>;
}

export interface SourceRequest extends OpenRequest {
  readonly format: string;
}
