interface TaskIdentity {
  readonly stageId: number;
  readonly partition: number;
  readonly attempt: number;
}

/** A query's plan as it is shown. */
export interface PlanOutline {
  readonly id: number;
  readonly name: string;
  readonly details: readonly (readonly [label: string, value: string])[];
  /** Its rows are those of its input. */
  readonly passesRowsOn?: boolean;
  readonly inputs: readonly PlanOutline[];
}

/** Some of an operator's work. `ms` leaves out the time of its inputs. */
export interface OperatorMetrics {
  readonly operator: number;
  readonly rows?: number;
  readonly ms: number;
  readonly spilledBytes: number;
}

/** The event log stores these as they are, so a change that its readers cannot ignore needs a new version of it. */
export type SchedulerHappening =
  /** `description` is the query's text, or else the name of what runs. */
  | { readonly kind: 'jobStart'; readonly description?: string; readonly group?: string }
  | { readonly kind: 'plan'; readonly plan: PlanOutline }
  | { readonly kind: 'measured'; readonly operators: readonly OperatorMetrics[] }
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
  /** The calling thread is number zero. */
  | ({ readonly kind: 'taskStart'; readonly threadId: number } & TaskIdentity)
  | ({
      readonly kind: 'taskEnd';
      readonly threadId: number;
      readonly shuffleReadBytes: number;
      readonly outputBytes: number;
      readonly spilledBytes: number;
    } & TaskIdentity)
  | ({ readonly kind: 'taskFailure'; readonly error: string } & TaskIdentity);

/** What the scheduler tells its listeners, as plain data. `time` is in milliseconds since the epoch. */
export type SchedulerEvent = SchedulerHappening & { readonly jobId: number; readonly time: number };

export type SchedulerListener = (event: SchedulerEvent) => void;
