// An event log is lines of JSON: a header with the format's version, and then one event on each line.
import { closeSync, createReadStream, mkdirSync, openSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Settings } from '../common/config/setting.js';
import { EVENT_LOG_DIR } from '../common/config/ui.js';
import { localPath } from '../io/local-path.js';
import { Application } from './application.js';
import type { ApplicationEvent, ApplicationInfo } from './events.js';

const FORMAT = 'firesteel-event-log';
const VERSION = 1;
/** Spark's own logs may be in the same folder. */
export const LOG_SUFFIX = '.firesteel.jsonl';

interface Header {
  readonly format: string;
  readonly version: number;
  readonly application: ApplicationInfo;
}

export function logFolder(settings: Settings): string {
  return localPath(EVENT_LOG_DIR.get(settings) || join(tmpdir(), 'spark-events'));
}

/** Each event is written as it happens, so a crash loses at most the end of the last line. */
export class EventLogWriter {
  private readonly descriptor: number;

  constructor(folder: string, application: ApplicationInfo) {
    mkdirSync(folder, { recursive: true });
    this.descriptor = openSync(join(folder, application.id + LOG_SUFFIX), 'wx', 0o600);
    this.write({ format: FORMAT, version: VERSION, application });
  }

  write(entry: ApplicationEvent | Header): void {
    writeFileSync(this.descriptor, `${JSON.stringify(entry)}\n`);
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

function applicationIn(line: string, limits: Settings): Application {
  const { format, version, application }: Partial<Header> = line.startsWith('{') ? JSON.parse(line) : {};
  if (format === FORMAT && version !== VERSION)
    throw new Error(`It has format version ${version}, and this Firesteel reads version ${VERSION}.`);
  if (format !== FORMAT || typeof application?.startTime !== 'number') throw new Error('It is not an event log.');
  return new Application(application, false, limits);
}

/** Only the last line may be broken. An event of a kind that came after this version is passed over. */
export async function readEventLog(path: string, limits: Settings): Promise<Application> {
  const input = createReadStream(path);
  let application: Application | undefined;
  let brokenLine: number | undefined;
  let lineNumber = 0;
  try {
    for await (const line of createInterface({ input })) {
      lineNumber++;
      if (brokenLine) throw new Error(`Line ${brokenLine} is damaged.`);
      if (!application) application = applicationIn(line, limits);
      else if (!applied(application, line)) brokenLine = lineNumber;
    }
  } finally {
    input.destroy();
  }
  if (!application) throw new Error('It is empty.');
  return application;
}

function applied(application: Application, line: string): boolean {
  try {
    application.apply(JSON.parse(line));
    return true;
  } catch {
    return false;
  }
}
