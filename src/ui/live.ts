import type { Settings } from '../common/config/setting.js';
import { EVENT_LOG_ENABLED, UI_ENABLED, UI_PORT } from '../common/config/ui.js';
import { warn } from '../common/warn.js';
import { Application } from './application.js';
import { EventLogWriter, logFolder } from './event-log.js';
import type { ApplicationEvent, ApplicationInfo } from './events.js';
import { applicationPage } from './pages/site.js';

/** Somewhere that a running application's events go. */
export interface Outlet {
  readonly url?: string;
  take(event: ApplicationEvent): void;
  close(): void;
}

/** Watching a job is never a reason for it to fail. */
function warnOf(what: string, error: unknown): void {
  warn(`${what}: ${error instanceof Error ? error.message : error}`);
}

async function logOutlet(info: ApplicationInfo, settings: Settings): Promise<Outlet> {
  let writer: EventLogWriter | undefined = new EventLogWriter(logFolder(settings), info);
  const close = (): void => {
    writer?.close();
    writer = undefined;
  };
  const take = (event: ApplicationEvent): void => {
    try {
      writer?.write(event);
    } catch (error) {
      warnOf('The event log ends here', error);
      close();
    }
  };
  return { take, close };
}

async function webOutlet(info: ApplicationInfo, settings: Settings, refresh: () => void): Promise<Outlet> {
  const application = new Application(info, true, settings);
  const { serve } = await import('./server.js');
  const { server, url } = await serve(({ pathname, searchParams }) => {
    refresh();
    return applicationPage(application, pathname.slice(1), searchParams);
  }, UI_PORT.get(settings));
  // A program ends when its work does, even with a browser watching.
  server.unref().on('connection', (socket) => socket.unref());
  return { url, take: (event) => application.apply(event), close: () => server.close().closeAllConnections() };
}

/** Hands over each outlet that the settings ask for as soon as it is open. `refresh` is called before each page. */
export async function openOutlets(
  info: ApplicationInfo,
  settings: Settings,
  refresh: () => void,
  onOpen: (outlet: Outlet) => void,
): Promise<void> {
  if (EVENT_LOG_ENABLED.get(settings))
    await logOutlet(info, settings).then(onOpen, (error) => warnOf('There is no event log', error));
  if (UI_ENABLED.get(settings))
    await webOutlet(info, settings, refresh).then(onOpen, (error) => warnOf('There is no web UI', error));
}
