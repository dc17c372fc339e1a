interface TaskIdentity {
  readonly stageId: number;
  readonly partition: number;
  readonly attempt: number;
}

export type SchedulerHappening =
  | { readonly kind: 'jobStart' }
  | { readonly kind: 'jobEnd'; readonly error?: string }
  | {
      readonly kind: 'stageStart';
      readonly stageId: number;
      readonly parentStageIds: readonly number[];
      /** The names of its RDDs, last first. */
      readonly operators: readonly string[];
      readonly taskCount: number;
      readonly isInline: boolean;
    }
  | { readonly kind: 'stageEnd'; readonly stageId: number }
  | ({ readonly kind: 'taskStart' } & TaskIdentity)
  | ({
      readonly kind: 'taskEnd';
      readonly threadId: number;
      readonly outputBytes: number;
      readonly spilledBytes: number;
    } & TaskIdentity)
  | ({ readonly kind: 'taskFailure'; readonly error: string } & TaskIdentity);

/** What the scheduler tells its listeners, as plain data. `time` is in milliseconds since the epoch. */
export type SchedulerEvent = SchedulerHappening & { readonly jobId: number; readonly time: number };

export type SchedulerListener = (event: SchedulerEvent) => void;
