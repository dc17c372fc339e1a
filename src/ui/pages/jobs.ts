import { bytesText, counted, durationText } from '../../common/figures.js';
import { type Application, type JobRecord, type StageRecord, tasksOf } from '../application.js';
import { drawGraph } from '../drawings/graph.js';
import { html, type Markup } from '../html.js';
import type { View } from './layout.js';
import {
  activityColumns,
  byteColumns,
  doneCount,
  elapsed,
  errorBox,
  facts,
  factsOf,
  planLink,
  progress,
  section,
  sqlBox,
  statusOf,
  table,
  timeText,
  titleOf,
} from './parts.js';
import { operatorChain, taskTimeline } from './stage.js';

export function jobsPage(application: Application): View {
  const { info, now, forgottenJobs, isLive, hasEnded } = application;
  const jobs = [...application.jobs.values()].reverse();
  const countOf = (status: string): number => jobs.filter((job) => statusOf(job, application) === status).length;
  const body = [
    !isLive &&
      !hasEnded &&
      html`<p class="card notice">This log has no end: the application crashed, or is still running.</p>`,
    facts({
      Started: timeText(info.startTime),
      Uptime: durationText(now - info.startTime),
      Threads: info.threads,
      'Memory budget': bytesText(info.memoryBytes),
      Running: isLive ? countOf('running') : undefined,
      Succeeded: countOf('succeeded'),
      Failed: countOf('failed'),
    }),
    table<JobRecord>(
      jobs,
      [
        ['Job', ({ id }) => id, 'number'],
        ['Description', (job) => html`<a class="code" href="job?id=${job.id}">${titleOf(job)}</a>`, 'wide'],
        ...activityColumns(application),
        ['Stages', ({ stages }) => stages.size, 'number'],
        ['Tasks', ({ stages }) => progress(stages.values())],
      ],
      'No job has run yet.',
    ),
    forgottenJobs > 0 && html`<p class="muted">Forgotten to save memory: ${counted(forgottenJobs, 'older job')}.</p>`,
  ];
  return { title: 'Jobs', body };
}

function stageGraph({ stages }: JobRecord, application: Application): Markup {
  const read = new Set([...stages.values()].flatMap(({ parentIds }) => parentIds));
  return drawGraph<StageRecord>(
    [...stages.values()].filter(({ id }) => !read.has(id)),
    ({ parentIds }) => parentIds.flatMap((id) => stages.get(id) ?? []),
    (stage) => ({
      title: `Stage ${stage.id}`,
      figure: durationText(elapsed(stage, application.now)),
      lines: [`${doneCount(stage)}/${counted(stage.taskCount, 'task')}`, operatorChain(stage)],
      share: doneCount(stage) / stage.taskCount,
      kind: statusOf(stage, application),
      href: `stage?id=${stage.id}`,
    }),
  );
}

export function jobPage(application: Application, id: number): View | undefined {
  const job = application.jobs.get(id);
  if (!job) return undefined;
  const stages = [...job.stages.values()];
  const [status, , duration] = activityColumns(application);
  const body = [
    facts({
      ...factsOf(job, [...activityColumns(application), ...byteColumns(tasksOf)]),
      Group: job.group,
      Plan: planLink(job),
    }),
    errorBox(job.error),
    sqlBox(job),
    section(
      'Stages',
      table<StageRecord>(stages, [
        ['Stage', (stage) => stage.id, 'number'],
        ['Operators', (stage) => html`<a href="stage?id=${stage.id}">${operatorChain(stage)}</a>`, 'wide'],
        status,
        duration,
        ['Tasks', (stage) => progress([stage])],
        ...byteColumns<StageRecord>(({ tasks }) => tasks),
      ]),
    ),
    stages.length > 0 && [
      section('Timeline', taskTimeline(job, stages, application)),
      section('Stage graph', stageGraph(job, application)),
    ],
  ];
  return { title: `Job ${id}`, body };
}
