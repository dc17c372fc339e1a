import type { Application } from '../application.js';
import { html, type Markup } from '../html.js';
import { jobPage, jobsPage } from './jobs.js';
import { documentOf, type View } from './layout.js';
import { queriesPage, queryPage } from './queries.js';
import { settingsPage, storagePage } from './session.js';
import { stagePage } from './stage.js';
import { streamingPage } from './streaming.js';

interface Page {
  /** Relative, as every link is, so that the history server can put an application under a folder. */
  readonly path: string;
  /** The tab that it belongs to. A tab leads to the first of its pages. */
  readonly tab: string;
  /** `id` is the address's `?id=`. Undefined when there is no such thing. */
  view(application: Application, id: number): View | undefined;
}

export const PAGES: readonly Page[] = [
  { path: '', tab: 'Jobs', view: jobsPage },
  { path: 'job', tab: 'Jobs', view: jobPage },
  { path: 'stage', tab: 'Jobs', view: stagePage },
  { path: 'sql', tab: 'SQL', view: queriesPage },
  { path: 'query', tab: 'SQL', view: queryPage },
  { path: 'streaming', tab: 'Streaming', view: streamingPage },
  { path: 'storage', tab: 'Storage', view: storagePage },
  { path: 'settings', tab: 'Settings', view: settingsPage },
];

export function applicationPage(application: Application, path: string, query: URLSearchParams): Markup | undefined {
  const page = PAGES.find((each) => each.path === path);
  const view = page?.view(application, Number(query.get('id') ?? Number.NaN));
  if (!page || !view) return undefined;
  const tabs = PAGES.filter((each) => each === PAGES.find(({ tab }) => tab === each.tab)).map(
    ({ path, tab }) => html`<a href="./${path}" aria-current="${tab === page.tab ? 'page' : 'false'}">${tab}</a>`,
  );
  const { info, isLive, hasEnded } = application;
  const state = isLive ? 'live' : hasEnded ? 'ended' : 'incomplete';
  const navigation = html`<nav>${tabs}</nav><span class="application">${info.name}</span><span id="state" class="badge ${state}">${state}</span>`;
  return documentOf(view, navigation, isLive);
}
