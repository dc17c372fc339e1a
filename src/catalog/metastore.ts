// The stored catalog: immutable snapshots named `ID.json`, and one empty file, `current-ID`, that points at the latest.
// A change writes a new snapshot and renames the pointer. Only one of two rivals can rename it, and the other starts
// again from the winner's snapshot. So there is no lock for a killed process to leave behind.
import { randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { SparkError } from '../common/errors.js';
import { writingTo } from '../io/staging.js';
import { type Contents, DEFAULT_DATABASE } from './entries.js';

const VERSION = 1;
const POINTER = 'current-';
/** A listing can miss the pointer, or a snapshot can go, only while another process commits. */
const READ_ATTEMPTS = 100;

const EMPTY: Contents = {
  databases: [{ name: DEFAULT_DATABASE, comment: 'default database', properties: {} }],
  relations: [],
};

interface Snapshot {
  /** Absent while nothing is stored. */
  readonly id?: string;
  readonly contents: Contents;
}

const hasCode = (error: unknown, ...codes: string[]): boolean =>
  error instanceof Error && 'code' in error && codes.includes(String(error.code));

export class Metastore {
  private readonly folder: string;
  private known: Snapshot = { contents: EMPTY };

  constructor(warehouse: string) {
    this.folder = join(warehouse, '.metastore');
  }

  get contents(): Contents {
    return this.latest().contents;
  }

  /** `change` runs again whenever another process gets in first, so it must have no effects. It may throw. */
  update(change: (contents: Contents) => Contents): void {
    for (;;) {
      const base = this.latest();
      const contents = change(base.contents);
      if (contents === base.contents) return;
      const id = randomUUID();
      const text = `${JSON.stringify({ version: VERSION, ...contents })}\n`;
      if (writingTo(this.folder, () => (base.id ? this.advance(base.id, id, text) : this.create(id, text)))) {
        this.known = { id, contents };
        return;
      }
    }
  }

  private latest(): Snapshot {
    if (this.known.id && existsSync(join(this.folder, POINTER + this.known.id))) return this.known;
    if (!existsSync(this.folder)) return { contents: EMPTY };
    for (let attempt = 0; attempt < READ_ATTEMPTS; attempt++) {
      try {
        const pointer = readdirSync(this.folder).find((name) => name.startsWith(POINTER));
        if (!pointer) continue;
        const id = pointer.slice(POINTER.length);
        this.known = { id, contents: this.parse(readFileSync(join(this.folder, `${id}.json`), 'utf8')) };
        return this.known;
      } catch (error) {
        if (error instanceof SparkError) throw error;
        if (!hasCode(error, 'ENOENT')) throw this.unreadable(String(error));
      }
    }
    throw this.unreadable('it has no current snapshot');
  }

  private parse(text: string): Contents {
    const { version, databases, relations } = JSON.parse(text);
    if (version > VERSION) {
      throw this.unreadable(`it has version ${version}, and this release reads up to ${VERSION}. Upgrade Firesteel`);
    }
    if (version === VERSION && Array.isArray(databases) && Array.isArray(relations)) return { databases, relations };
    throw this.unreadable('its snapshot is damaged');
  }

  private unreadable(reason: string): SparkError {
    return new SparkError('CANNOT_LOAD_CATALOG', `Cannot read the metastore at ${this.folder}: ${reason}.`);
  }

  /** The first snapshot arrives with its folder, which cannot be renamed onto a rival's. */
  private create(id: string, text: string): boolean {
    const draft = `${this.folder}-${id}`;
    try {
      mkdirSync(draft, { recursive: true });
      writeFileSync(join(draft, `${id}.json`), text, { flush: true });
      writeFileSync(join(draft, POINTER + id), '');
      renameSync(draft, this.folder);
      return true;
    } catch (error) {
      rmSync(draft, { recursive: true, force: true });
      if (existsSync(this.folder)) return false;
      throw error;
    }
  }

  private advance(baseId: string, id: string, text: string): boolean {
    const snapshot = join(this.folder, `${id}.json`);
    try {
      writeFileSync(snapshot, text, { flush: true });
      renameSync(join(this.folder, POINTER + baseId), join(this.folder, POINTER + id));
    } catch (error) {
      rmSync(snapshot, { force: true });
      if (hasCode(error, 'ENOENT')) return false;
      throw error;
    }
    rmSync(join(this.folder, `${baseId}.json`), { force: true });
    return true;
  }
}
