import { statSync } from 'node:fs';
import { HISTORY_DIR, HISTORY_PORT } from '../common/config/ui.js';
import { localPath } from '../io/local-path.js';
import { logFolder } from '../ui/event-log.js';
import { historySite } from '../ui/history.js';
import { serve } from '../ui/server.js';
import { type LaunchFlags, launchSettings } from './launch/flags.js';
import { CommandError, printNotice } from './output.js';

export async function serveHistory(given: string | undefined, flags: LaunchFlags & { port?: string }): Promise<void> {
  const settings = Object.fromEntries(await launchSettings(flags));
  const named = given ?? HISTORY_DIR.get(settings);
  const folder = named ? localPath(named) : logFolder(settings);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new CommandError(`There is no folder ${folder}. Name the one that spark.eventLog.dir was set to.`);
  const port = HISTORY_PORT.get(flags.port === undefined ? settings : { [HISTORY_PORT.key]: flags.port });
  const { url } = await serve(historySite(folder, settings), port).catch((error: Error) => {
    throw new CommandError(`Cannot serve the history: ${error.message}`);
  });
  printNotice(`History of ${folder}: ${url}`);
}
