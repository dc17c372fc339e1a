import { appendFileSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { hideSecrets } from '../../common/secrets.js';
import { warn } from '../../common/warn.js';

const KEPT_ENTRIES = 1000;
/** The file's first line. Each line after it is an entry, as a JSON string. */
const HEADER = 'firesteel history 1';

function warnOfFailure(error: unknown): undefined {
  warn(`The history is not saved: ${error instanceof Error ? error.message : error}`);
  return undefined;
}

/** Where a command keeps what was typed at it, if that folder can be made. */
export function historyFile(command: string): string | undefined {
  const path = join(
    process.env.XDG_STATE_HOME || join(homedir(), '.local', 'state'),
    'firesteel',
    `${command}-history`,
  );
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    return path;
  } catch (error) {
    return warnOfFailure(error);
  }
}

function entryIn(line: string): string[] {
  try {
    return [String(JSON.parse(line))];
  } catch {
    // A crash cut the line short.
    return [];
  }
}

function load(path: string): string[] {
  const [header, ...lines] = ((existsSync(path) && readFileSync(path, 'utf8')) || HEADER).split('\n');
  if (header !== HEADER) throw new Error(`${path} is of another version.`);
  const entries = lines.flatMap(entryIn).slice(-KEPT_ENTRIES);
  if (lines.length === 0 || lines.length > 2 * KEPT_ENTRIES) {
    const draft = `${path}.${process.pid}`;
    writeFileSync(draft, [HEADER, ...entries.map((entry) => JSON.stringify(entry))].join('\n'), { mode: 0o600 });
    renameSync(draft, path);
  }
  return entries;
}

/** What was entered, oldest first. Each entry is appended at once, so that prompts side by side lose nothing. */
export class History {
  readonly entries: string[] = [];

  constructor(private path: string | undefined) {
    this.withFile((file) => this.entries.push(...load(file)));
  }

  /** An entry that holds a secret lasts only for this run. */
  add(entry: string): void {
    if (entry.trim() === '' || entry === this.entries.at(-1)) return;
    this.entries.push(entry);
    if (hideSecrets(entry) === entry) this.withFile((file) => appendFileSync(file, `\n${JSON.stringify(entry)}`));
  }

  private withFile(action: (path: string) => void): void {
    try {
      if (this.path !== undefined) action(this.path);
    } catch (error) {
      this.path = warnOfFailure(error);
    }
  }
}
