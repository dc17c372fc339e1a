import { realpathSync, statSync } from 'node:fs';
import Module, { createRequire } from 'node:module';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launch } from '../api/launch.js';
import { describePlace, placeInStack } from '../closure/source-place.js';
import { SparkError } from '../common/errors.js';
import { shownSettings } from '../common/secrets.js';
import { parseMaster } from '../rdd/master.js';
import type { LaunchFlags } from './launch/flags.js';
import { installModuleHooks } from './launch/modules.js';
import { prepareSessions } from './launch/prepare.js';
import { CommandError, printNotice } from './output.js';

const STACK_FRAMES = 30;

/** Node would show a line of our bundle and every field of the error. The person wants the message and their own line. */
function reportUncaught(error: unknown): void {
  if (!(error instanceof SparkError) || process.listenerCount('uncaughtException') > 0) return;
  const place = placeInStack(error.stack ?? '', __dirname);
  printNotice(place ? `${describePlace(place)}: ${error.message}` : error.message);
  process.exit(1);
}

/** Checks everything that can fail before the program starts, and gives the function that runs it. */
export async function prepareProgram(
  file: string,
  args: readonly string[],
  flags: LaunchFlags & { readonly verbose?: boolean },
): Promise<() => unknown> {
  if (/\.(jar|py|r)$/i.test(file))
    throw new CommandError(`Cannot run ${file}: Firesteel runs JavaScript and TypeScript programs.`);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile())
    throw new CommandError(`Cannot run ${file}: there is no such file.`);
  await prepareSessions(flags, { name: basename(file), hasUi: true });
  const settings = Object.fromEntries(launch.settings);
  parseMaster(settings);
  if (flags.verbose) for (const [key, value] of shownSettings(settings)) printNotice(`${key}=${value}`);
  const path = realpathSync(file);
  return () => {
    // Closures also learn from this which script a worker must never load.
    process.argv = [process.execPath, path, ...args];
    process.on('uncaughtExceptionMonitor', reportUncaught);
    // An error's stack must reach past our own frames to the program's.
    Error.stackTraceLimit = Math.max(Error.stackTraceLimit, STACK_FRAMES);
    installModuleHooks();
    if (!/\.m?ts$/.test(path)) return Module.runMain(path);
    // The bundle turns every `import()` of its own into `require`, so the real one is in a file apart.
    return createRequire(import.meta.url)('#import')(pathToFileURL(path).href);
  };
}
