import { durationText } from '../../common/figures.js';
import type { Application } from '../application.js';
import { html, type Markup } from '../html.js';
import { documentOf } from './layout.js';
import { badge, section, table, timeText } from './parts.js';

/** What the list needs of a log, which is much less than the whole of it. */
export function summaryOf({ info, now, hasEnded, jobs, forgottenJobs }: Application) {
  return { ...info, duration: now - info.startTime, hasEnded, jobCount: jobs.size + forgottenJobs };
}

export type LogSummary = ReturnType<typeof summaryOf>;

/** The history server's first page. */
export function applicationsPage(folder: string, logs: ReadonlyMap<string, LogSummary | Error>): Markup {
  const readable = [...logs].flatMap(([log, each]) => (each instanceof Error ? [] : [{ ...each, log }]));
  const unreadable = [...logs].flatMap(([log, each]) => (each instanceof Error ? [{ log, reason: each.message }] : []));
  const body = [
    table(
      readable.sort((a, b) => b.startTime - a.startTime),
      [
        [
          'Application',
          ({ log, name }) =>
            html`<a href="/history/${encodeURIComponent(log)}/">${name}</a> <span class="muted">${log}</span>`,
          'wide',
        ],
        ['Status', ({ hasEnded }) => badge(hasEnded ? 'ended' : 'incomplete')],
        ['Started', ({ startTime }) => timeText(startTime)],
        ['Duration', ({ duration }) => durationText(duration), 'number'],
        ['Jobs', ({ jobCount }) => jobCount, 'number'],
      ],
      'There are no logs here yet. Run an application with spark.eventLog.enabled=true.',
    ),
    unreadable.length > 0 &&
      section(
        'Logs that cannot be read',
        table(unreadable, [
          ['Log', ({ log }) => log],
          ['Reason', ({ reason }) => reason, 'wrap'],
        ]),
      ),
  ];
  return documentOf(
    { title: 'Applications', body },
    html`<nav></nav><span class="application">${folder}</span>`,
    false,
  );
}
