import { durationText } from '../../common/figures.js';
import type { Activity, Application, StageRecord, TaskRecord } from '../application.js';
import { drawTimeline } from '../drawings/timeline.js';
import { html, type Markup } from '../html.js';
import type { View } from './layout.js';
import {
  activityColumns,
  BYTE_FIGURES,
  badge,
  byteColumns,
  type Column,
  elapsed,
  errorBox,
  facts,
  factsOf,
  planLink,
  progress,
  section,
  sizeText,
  statusOf,
  table,
} from './parts.js';

/** A task is skewed when it takes this many times the median, and long enough to matter. */
const SKEW_FACTOR = 2;
const SKEW_FROM_MS = 100;
const QUANTILES = { Min: 0, '25%': 0.25, Median: 0.5, '75%': 0.75, Max: 1 };

/** What makes each figure of a finished task, and how it is written. */
type Figure = readonly [name: string, measure: (task: TaskRecord) => number, text: (value: number) => string];

export const operatorChain = ({ operators }: StageRecord): string => operators.join(' → ');

function quantile(values: readonly number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(fraction * (values.length - 1))] ?? 0;
}

const threadName = ({ threadId }: TaskRecord): string => (threadId === 0 ? 'caller' : `worker ${threadId}`);
const finished = ({ tasks }: StageRecord): TaskRecord[] => tasks.filter(({ result }) => result);

function skewedTasks(stage: StageRecord, now: number): Set<TaskRecord> {
  const median = quantile(
    finished(stage).map((task) => elapsed(task, now)),
    0.5,
  );
  const limit = Math.max(SKEW_FACTOR * median, SKEW_FROM_MS);
  return new Set(median > 0 ? stage.tasks.filter((task) => elapsed(task, now) > limit) : []);
}

export function taskTimeline(whole: Activity, stages: readonly StageRecord[], application: Application): Markup {
  const { now } = application;
  const bars = stages.flatMap((stage) => {
    const skewed = skewedTasks(stage, now);
    return stage.tasks.map((task) => {
      const status = statusOf(task, application);
      const bytes = BYTE_FIGURES.map(([name, key]) => `${name}: ${sizeText(task.result?.[key] ?? 0)}`);
      const mark = task.result?.spilledBytes ? 'spilled' : skewed.has(task) ? 'skewed' : status;
      return {
        start: task.startTime - whole.startTime,
        length: elapsed(task, now),
        lane: threadName(task),
        label: `${stage.id}.${task.partition}`,
        kind: status === 'succeeded' ? mark : status,
        tooltip: [`Stage ${stage.id}, partition ${task.partition}: ${durationText(elapsed(task, now))}`, ...bytes].join(
          '\n',
        ),
        href: `stage?id=${stage.id}`,
      };
    });
  });
  const legend = ['succeeded', 'running', 'skewed', 'spilled', 'failed'].map(badge);
  return html`<div class="card">${drawTimeline(bars, elapsed(whole, now))}
<p class="legend muted">Each bar is a task, named stage.partition. ${legend}</p></div>`;
}

function spread(stage: StageRecord, now: number): Markup {
  const tasks = finished(stage);
  const figures: Figure[] = [
    ['Duration', (task) => elapsed(task, now), durationText],
    ...BYTE_FIGURES.map(([name, key]): Figure => [name, ({ result }) => result?.[key] ?? 0, sizeText]),
  ];
  const columns = Object.entries(QUANTILES).map(
    ([heading, fraction]): Column<Figure> => [
      heading,
      ([, measure, text]) => text(quantile(tasks.map(measure), fraction)),
      'number',
    ],
  );
  return table<Figure>(tasks.length > 0 ? figures : [], [['', ([name]) => name], ...columns], 'No task has finished.');
}

export function stagePage(application: Application, id: number): View | undefined {
  const job = [...application.jobs.values()].find(({ stages }) => stages.has(id));
  const stage = job?.stages.get(id);
  if (!job || !stage) return undefined;
  const { now } = application;
  const [status, , duration] = activityColumns(application);
  const skewed = skewedTasks(stage, now);
  const body = [
    facts({
      ...factsOf(stage, [status, duration, ...byteColumns<StageRecord>(({ tasks }) => tasks)]),
      Tasks: progress([stage]),
      Job: html`<a href="job?id=${job.id}">Job ${job.id}</a>`,
      Plan: planLink(job),
    }),
    html`<p class="card">${operatorChain(stage)}</p>`,
    errorBox(stage.tasks.findLast(({ error }) => error)?.error),
    section('Timeline', taskTimeline(stage, [stage], application)),
    section('Spread over the tasks', spread(stage, now)),
    section(
      'Tasks, slowest first',
      table<TaskRecord>(
        stage.tasks.toSorted((a, b) => elapsed(b, now) - elapsed(a, now)),
        [
          ['Partition', ({ partition }) => partition, 'number'],
          ['Attempt', ({ attempt }) => attempt, 'number'],
          ['Thread', threadName],
          ['Status', (task) => [badge(statusOf(task, application)), ' ', skewed.has(task) && badge('skewed')]],
          duration,
          ...byteColumns<TaskRecord>((task) => [task]),
        ],
      ),
    ),
  ];
  return { title: `Stage ${id}`, body };
}
