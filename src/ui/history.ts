import { readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import type { Settings } from '../common/config/setting.js';
import type { Application } from './application.js';
import { LOG_SUFFIX, readEventLog } from './event-log.js';
import { applicationsPage, type LogSummary, summaryOf } from './pages/applications.js';
import { applicationPage } from './pages/site.js';
import type { Site } from './server.js';

/** Reads a file again only when it has changed, and remembers the `capacity` files that were asked for last. */
function cachedReader<T>(capacity: number, read: (path: string) => Promise<T>): (path: string) => Promise<T> {
  const known = new Map<string, { stamp: string; value: Promise<T> }>();
  return async (path) => {
    const { size, mtimeMs } = await stat(path);
    const stamp = `${size} ${mtimeMs}`;
    const found = known.get(path);
    const entry = found?.stamp === stamp ? found : { stamp, value: read(path) };
    known.delete(path);
    known.set(path, entry);
    for (const oldest of known.keys()) if (known.size > capacity) known.delete(oldest);
    return entry.value;
  };
}

const OPEN_APPLICATIONS = 4;
const SUMMARIES = 10_000;

/** The list of the logs in a folder, and under `/history/NAME/` the pages of each. */
export function historySite(folder: string, settings: Settings): Site {
  const read = (path: string): Promise<Application> => readEventLog(path, settings);
  const applicationAt = cachedReader(OPEN_APPLICATIONS, read);
  const summaryAt = cachedReader(SUMMARIES, (path) => read(path).then(summaryOf));
  const pathOf = (log: string): string => join(folder, log + LOG_SUFFIX);
  return async ({ pathname, searchParams }) => {
    const logs = (await readdir(folder)).flatMap((file) =>
      file.endsWith(LOG_SUFFIX) ? file.slice(0, -LOG_SUFFIX.length) : [],
    );
    if (pathname === '/') {
      const summaries = new Map<string, LogSummary | Error>();
      for (const log of logs) summaries.set(log, await summaryAt(pathOf(log)).catch((error: Error) => error));
      return applicationsPage(folder, summaries);
    }
    // The name comes from the folder's listing and never from the request, so no other file can be reached.
    const [, name, page] = /^\/history\/([^/]+)\/([^/]*)$/.exec(pathname) ?? [];
    const log = logs.find((each) => encodeURIComponent(each) === name);
    return log === undefined ? undefined : applicationPage(await applicationAt(pathOf(log)), page, searchParams);
  };
}
