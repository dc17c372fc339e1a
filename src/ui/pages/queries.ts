import { bytesText, counted, countText, durationText } from '../../common/figures.js';
import type { PlanOutline } from '../../rdd/events.js';
import { operatorsOf } from '../../rdd/metrics.js';
import type { Application, JobRecord } from '../application.js';
import { drawGraph } from '../drawings/graph.js';
import { html } from '../html.js';
import type { View } from './layout.js';
import {
  activityColumns,
  badge,
  errorBox,
  facts,
  factsOf,
  section,
  sizeText,
  sqlBox,
  table,
  titleOf,
} from './parts.js';

const RANKED_OPERATORS = 8;

const rowsOf = ({ plan, totals }: JobRecord): string | undefined => plan && countText(totals.of(plan).rows);
const detailsOf = ({ details }: PlanOutline): string[] => details.map(([label, value]) => `${label}: ${value}`);

/** The fact that best tells an operator from others of its kind, without the ids of its columns. */
function gistOf({ details }: PlanOutline): string {
  const facts = new Map(details);
  const keys = facts.has('Left keys') ? `${facts.get('Left keys')} = ${facts.get('Right keys')}` : undefined;
  const gist =
    facts.get('Location')?.split(/[\\/]/).at(-1) || (keys ?? details.find(([, value]) => value !== '[]')?.[1] ?? '');
  return gist.replace(/#\d+L?|[[\]]/g, '');
}

export function queriesPage(application: Application): View {
  const queries = [...application.jobs.values()].filter(({ plan }) => plan).reverse();
  const body = table<JobRecord>(
    queries,
    [
      ['Query', ({ id }) => id, 'number'],
      ['Statement', (job) => html`<a class="code" href="query?id=${job.id}">${titleOf(job)}</a>`, 'wide'],
      ...activityColumns(application),
      ['Rows', rowsOf, 'number'],
      ['Slowest operator', ({ plan, totals }) => plan && totals.ranked(plan)[0]?.name],
    ],
    'No query has run yet.',
  );
  return { title: 'SQL', body };
}

export function queryPage(application: Application, id: number): View | undefined {
  const job = application.jobs.get(id);
  if (!job?.plan) return undefined;
  const { plan, totals } = job;
  const ranked = totals.ranked(plan);
  const allMs = ranked.reduce((sum, each) => sum + totals.of(each).ms, 0);
  const shareOf = (node: PlanOutline): number => totals.of(node).ms / (allMs || 1);
  const isSlowest = (node: PlanOutline): boolean => node.id === ranked[0]?.id;
  const timeOf = (node: PlanOutline): string => durationText(totals.of(node).ms);
  const graph = drawGraph(
    [plan],
    ({ inputs }) => inputs,
    (node) => {
      const { rows, spilledBytes } = totals.of(node);
      const figures = [
        counted(rows, 'row'),
        spilledBytes > 0 && `${bytesText(spilledBytes)} spilled`,
        isSlowest(node) && 'slowest',
      ];
      return {
        title: node.name,
        figure: timeOf(node),
        lines: [figures.filter(Boolean).join(' · '), gistOf(node)],
        tooltip: detailsOf(node).join('\n'),
        share: shareOf(node),
        kind: isSlowest(node) ? 'slowest' : '',
        href: `#operator-${node.id}`,
      };
    },
  );
  const ranking = table<PlanOutline>(
    ranked.slice(0, RANKED_OPERATORS),
    [
      [
        'Operator',
        (node) => html`<a href="#operator-${node.id}">${node.name}</a> <span class="muted">${gistOf(node)}</span>`,
        'wide',
      ],
      ['Time', timeOf, 'number'],
      ['Share', (node) => html`<progress value="${shareOf(node)}"></progress> ${Math.round(100 * shareOf(node))}%`],
    ],
    'No task has finished.',
  );
  const operators = table<PlanOutline>(operatorsOf(plan), [
    [
      'Operator',
      (node) => html`<span id="operator-${node.id}">${node.name}</span> ${isSlowest(node) && badge('slowest')}`,
    ],
    ['Rows', (node) => countText(totals.of(node).rows), 'number'],
    ['Time', timeOf, 'number'],
    ['Spill', (node) => sizeText(totals.of(node).spilledBytes), 'number'],
    ['Details', (node) => detailsOf(node).map((line) => html`<div class="code">${line}</div>`), 'wrap'],
  ]);
  const body = [
    facts({
      ...factsOf(job, activityColumns(application)),
      'Time on all threads': durationText(allMs),
      Rows: rowsOf(job),
      Job: html`<a href="job?id=${id}">Job ${id}</a>`,
    }),
    errorBox(job.error),
    html`<div class="beside">${section('Plan', graph)}<div>${section('Where the time went', ranking)}${job.description && section('Statement', sqlBox(job))}</div></div>`,
    section('Operators', operators),
  ];
  return { title: `Query ${id}`, body };
}
