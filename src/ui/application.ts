import type { Settings } from '../common/config/setting.js';
import { RETAINED_JOBS, RETAINED_TASKS } from '../common/config/ui.js';
import type { CachedData } from '../rdd/block-store.js';
import type { PlanOutline, SchedulerEvent } from '../rdd/events.js';
import { OperatorTotals } from '../rdd/metrics.js';
import type { ApplicationEvent, ApplicationInfo, ShownSetting } from './events.js';
import { applyToStreams, type StreamRecord } from './streams.js';

export interface Activity {
  readonly startTime: number;
  endTime?: number;
  error?: string;
  /** It ended because its job did. */
  wasCutShort?: boolean;
}

export interface TaskRecord extends Activity {
  readonly stageId: number;
  readonly partition: number;
  readonly attempt: number;
  readonly threadId: number;
  /** Known once it has succeeded. */
  result?: Extract<SchedulerEvent, { kind: 'taskEnd' }>;
}

export interface StageRecord extends Activity {
  readonly id: number;
  readonly parentIds: readonly number[];
  /** First to last. */
  readonly operators: readonly string[];
  readonly taskCount: number;
  readonly tasks: TaskRecord[];
}

export interface JobRecord extends Activity {
  readonly id: number;
  readonly description?: string;
  readonly group?: string;
  /** Only a query has one. */
  plan?: PlanOutline;
  readonly totals: OperatorTotals;
  readonly stages: Map<number, StageRecord>;
}

export const tasksOf = (job: JobRecord): TaskRecord[] => [...job.stages.values()].flatMap(({ tasks }) => tasks);

/** What an application's events add up to. The same class serves a running session and a log. */
export class Application {
  readonly jobs = new Map<number, JobRecord>();
  readonly streams = new Map<string, StreamRecord>();
  settings: readonly ShownSetting[] = [];
  cached: readonly CachedData[] = [];
  hasEnded = false;
  forgottenJobs = 0;
  private lastTime: number;
  private finishedTasks = 0;

  constructor(
    readonly info: ApplicationInfo,
    readonly isLive: boolean,
    private readonly limits: Settings,
  ) {
    this.lastTime = info.startTime;
  }

  /** In a log, time stops at the last event. */
  get now(): number {
    return this.isLive ? performance.timeOrigin + performance.now() : this.lastTime;
  }

  apply(event: ApplicationEvent): void {
    const { time } = event;
    this.lastTime = time;
    if (event.kind === 'settings') this.settings = event.settings;
    else if (event.kind === 'storage') this.cached = event.cached;
    else if (event.kind === 'applicationEnd') this.hasEnded = true;
    else if (event.kind === 'streamBatch' || event.kind === 'streamEnd') applyToStreams(this.streams, event);
    else if (event.kind === 'jobStart') {
      const { jobId: id, description, group } = event;
      this.jobs.set(id, { id, description, group, startTime: time, totals: new OperatorTotals(), stages: new Map() });
    } else {
      const job = this.jobs.get(event.jobId);
      if (job) this.applyToJob(job, event);
    }
  }

  private applyToJob(job: JobRecord, event: SchedulerEvent): void {
    const { time } = event;
    if (event.kind === 'plan') job.plan = event.plan;
    else if (event.kind === 'measured') job.totals.add(event.operators);
    else if (event.kind === 'jobEnd') this.finish(job, time, event.error);
    else if (event.kind === 'stageStart') {
      const { stageId: id, parentStageIds: parentIds, operators, taskCount } = event;
      job.stages.set(id, { id, parentIds, operators: operators.toReversed(), taskCount, startTime: time, tasks: [] });
    } else if ('stageId' in event) {
      const stage = job.stages.get(event.stageId);
      if (stage) applyToStage(stage, event);
    }
  }

  private finish(job: JobRecord, endTime: number, error: string | undefined): void {
    const tasks = tasksOf(job);
    for (const each of [...job.stages.values(), ...tasks])
      if (each.endTime === undefined) Object.assign(each, { endTime, wasCutShort: true });
    Object.assign(job, { endTime, error });
    this.finishedTasks += tasks.length;
    for (const old of this.jobs.values()) {
      if (this.jobs.size <= RETAINED_JOBS.get(this.limits) && this.finishedTasks <= RETAINED_TASKS.get(this.limits))
        break;
      if (old.endTime === undefined || old === job) continue;
      this.jobs.delete(old.id);
      this.finishedTasks -= tasksOf(old).length;
      this.forgottenJobs++;
    }
  }
}

function applyToStage(stage: StageRecord, event: Extract<SchedulerEvent, { stageId: number }>): void {
  if (event.kind === 'stageEnd') stage.endTime = event.time;
  if (!('partition' in event)) return;
  const { stageId, partition, attempt, time } = event;
  if (event.kind === 'taskStart') {
    stage.tasks.push({ stageId, partition, attempt, threadId: event.threadId, startTime: time });
    return;
  }
  const task = stage.tasks.findLast((each) => each.partition === partition && each.attempt === attempt);
  if (task)
    Object.assign(task, { endTime: time }, event.kind === 'taskEnd' ? { result: event } : { error: event.error });
}
