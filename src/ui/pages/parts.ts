// The pieces that pages are made of.
import { bytesText, countText, durationText } from '../../common/figures.js';
import type { Activity, Application, JobRecord, StageRecord, TaskRecord } from '../application.js';
import { type Content, html, type Markup } from '../html.js';

/** A heading, a cell for each row, and a class: `number` aligns right, and `wide` takes the width that is left. */
export type Column<Row> = readonly [heading: string, cell: (row: Row) => Content, kind?: 'number' | 'wide' | 'wrap'];

/** A live page is sent every second, so it has to stay small. */
const MOST_ROWS = 1000;

export function table<Row>(rows: readonly Row[], columns: readonly Column<Row>[], whenEmpty = 'None yet.'): Markup {
  if (rows.length === 0) return html`<p class="card muted">${whenEmpty}</p>`;
  const line = (row: Row): Markup =>
    html`<tr>${columns.map(([, cell, kind]) => html`<td class="${kind}">${cell(row)}</td>`)}</tr>`;
  return html`<div class="card scroll flush"><table>
<thead><tr>${columns.map(([heading, , kind]) => html`<th class="${kind}">${heading}</th>`)}</tr></thead>
<tbody>${rows.slice(0, MOST_ROWS).map(line)}</tbody></table></div>
${rows.length > MOST_ROWS && html`<p class="muted">And ${countText(rows.length - MOST_ROWS)} more.</p>`}`;
}

/** Labelled figures in a row. One without a value is left out. */
export function facts(values: Readonly<Record<string, Content>>): Markup {
  const known = Object.entries(values).filter(([, value]) => value !== undefined);
  return html`<dl class="card facts">${known.map(([label, value]) => html`<div><dt>${label}</dt><dd>${value}</dd></div>`)}</dl>`;
}

export const section = (title: string, body: Content): Markup => html`<section><h2>${title}</h2>${body}</section>`;
export const badge = (word: string): Markup => html`<span class="badge ${word}">${word}</span>`;
export const errorBox = (error: string | undefined): Content => error && html`<pre class="card error">${error}</pre>`;

export function statusOf({ endTime, error, wasCutShort }: Activity, { isLive }: Application): string {
  if (endTime === undefined) return isLive ? 'running' : 'unfinished';
  if (error !== undefined) return error.startsWith('[SPARK_JOB_CANCELLED]') ? 'cancelled' : 'failed';
  return wasCutShort ? 'stopped' : 'succeeded';
}

export const elapsed = ({ startTime, endTime }: Activity, now: number): number => (endTime ?? now) - startTime;

/** In the zone of this process, as `2024-01-31 08:00:00`, which is how Swedish writes it. */
export const timeText = (time: number): string => CLOCK.format(time);
const CLOCK = new Intl.DateTimeFormat('sv', { dateStyle: 'short', timeStyle: 'medium' });

export const sizeText = (bytes: number): string => (bytes > 0 ? bytesText(bytes) : '–');

export const BYTE_FIGURES = [
  ['Shuffle read', 'shuffleReadBytes'],
  ['Output', 'outputBytes'],
  ['Spill', 'spilledBytes'],
] as const;

/** Each byte figure, summed over the tasks of a row. */
export function byteColumns<Row>(tasksOf: (row: Row) => readonly TaskRecord[]): Column<Row>[] {
  return BYTE_FIGURES.map(([heading, key]) => [
    heading,
    (row) => sizeText(tasksOf(row).reduce((sum, { result }) => sum + (result?.[key] ?? 0), 0)),
    'number',
  ]);
}

export function activityColumns(application: Application): Column<Activity>[] {
  return [
    ['Status', (each) => badge(statusOf(each, application))],
    ['Started', ({ startTime }) => timeText(startTime)],
    ['Duration', (each) => durationText(elapsed(each, application.now)), 'number'],
  ];
}

/** A table's columns as the facts of one row. */
export const factsOf = <Row>(row: Row, columns: readonly Column<Row>[]): Record<string, Content> =>
  Object.fromEntries(columns.map(([heading, cell]) => [heading, cell(row)]));

export const doneCount = ({ tasks }: StageRecord): number => tasks.filter(({ result }) => result).length;

export function progress(stages: Iterable<StageRecord>): Markup {
  const done = [...stages].map((stage) => [doneCount(stage), stage.taskCount]);
  const [value, max] = [0, 1].map((index) => done.reduce((sum, counts) => sum + counts[index], 0));
  return html`<progress value="${value}" max="${max}"></progress> ${value}/${max}`;
}

const LONGEST_TITLE = 200;

export function titleOf({ description = 'DataFrame' }: JobRecord): string {
  return description
    .trim()
    .slice(0, 4 * LONGEST_TITLE)
    .replace(/\s+/g, ' ')
    .slice(0, LONGEST_TITLE);
}

export const planLink = ({ id, plan }: JobRecord): Content => plan && html`<a href="query?id=${id}">Query ${id}</a>`;
export const sqlBox = ({ description }: JobRecord): Content =>
  description && html`<pre class="card scroll sql">${description.trim()}</pre>`;
