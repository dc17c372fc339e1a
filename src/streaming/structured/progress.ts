export interface SourceProgress {
  readonly description: string;
  readonly startOffset: unknown;
  readonly endOffset: unknown;
  readonly numInputRows: number;
}

export interface StateOperatorProgress {
  readonly operatorName: 'stateStoreSave' | 'dedupe';
  readonly numRowsTotal: number;
  readonly numRowsUpdated: number;
  readonly numRowsRemoved: number;
  /** Counted after the partial aggregation, so several late rows of one group may count as one. */
  readonly numRowsDroppedByWatermark: number;
}

/** What one batch did, under Spark's names. Times are ISO 8601 text. */
export interface StreamingQueryProgress {
  readonly id: string;
  readonly runId: string;
  readonly name?: string;
  readonly batchId: number;
  readonly timestamp: string;
  readonly batchDuration: number;
  readonly numInputRows: number;
  readonly inputRowsPerSecond: number;
  readonly processedRowsPerSecond: number;
  readonly eventTime: { readonly watermark?: string; readonly max?: string };
  readonly stateOperators: readonly StateOperatorProgress[];
  readonly sources: readonly SourceProgress[];
  readonly sink: { readonly description: string };
}
