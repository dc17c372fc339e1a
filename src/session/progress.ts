import type { ProgressListener, StageProgress } from '../backend/backend.js';
import type { SchedulerListener } from '../rdd/events.js';

/** Sums the scheduler's events up into what a progress bar needs. */
export function progressOf(listener: ProgressListener): SchedulerListener {
  const jobs = new Map<number, Map<number, StageProgress>>();
  return (event) => {
    if (event.kind === 'jobStart') jobs.set(event.jobId, new Map());
    const stages = jobs.get(event.jobId);
    if (!stages) return;
    if (event.kind === 'jobEnd') jobs.delete(event.jobId);
    if (event.kind === 'stageEnd') stages.delete(event.stageId);
    if (event.kind === 'stageStart')
      stages.set(event.stageId, { stageId: event.stageId, taskCount: event.taskCount, doneCount: 0 });
    const stage = event.kind === 'taskEnd' && stages.get(event.stageId);
    if (stage) stages.set(stage.stageId, { ...stage, doneCount: stage.doneCount + 1 });
    listener(jobs.size > 0 ? [...jobs.values()].flatMap((each) => [...each.values()]) : undefined);
  };
}
