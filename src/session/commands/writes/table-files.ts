// What commands do to the folders of tables and partitions, besides writing rows.

import { randomUUID } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import type { TableEntry } from '../../../catalog/entries.js';
import { SparkError } from '../../../common/errors.js';
import { isStagingName } from '../../../io/commit-journal.js';
import { createStaging, discardStaging, publish, writingTo } from '../../../io/staging.js';
import { dataChanged } from '../../freshness.js';
import type { SessionState } from '../../session-state.js';
import { placesOf } from '../../sources.js';
import { tableRequest } from '../../table-origin.js';

export function holdsData(folder: string): boolean {
  return existsSync(folder) && writingTo(folder, () => !readdirSync(folder).every(isStagingName));
}

/** What is in a managed folder is deleted with its table, so the folder must not start with anyone else's files. */
export function checkVacant(folder: string): void {
  if (!holdsData(folder)) return;
  const reason = `${folder} holds files already. Remove them, or make a table over them with LOCATION and no query.`;
  throw new SparkError('LOCATION_ALREADY_EXISTS', reason, { parameters: { location: `'file:${folder}'` } });
}

export function removeFolder(folder: string): void {
  writingTo(folder, () => rmSync(folder, { recursive: true, force: true }));
}

export function moveFolder(from: string, to: string): void {
  if (!existsSync(from)) return;
  writingTo(to, () => {
    mkdirSync(dirname(to), { recursive: true });
    renameSync(from, to);
  });
}

export function tableChanged(state: SessionState, table: TableEntry): void {
  dataChanged(state, placesOf(tableRequest(state.catalog, table)));
}

/** Hive's name for a file whose own is taken: `rows_copy_1.txt`. */
function freeName(path: string, taken: ReadonlySet<string>): string {
  const { name, ext } = parse(path);
  for (let copy = 0; ; copy++) {
    const candidate = copy === 0 ? name + ext : `${name}_copy_${copy}${ext}`;
    if (!taken.has(candidate)) return candidate;
  }
}

/** Copies files into a folder, beside what it holds or in place of it, and gives their new paths. */
export function replaceFiles(folder: string, files: readonly string[], overwrite: boolean): string[] {
  const staging = createStaging(folder, randomUUID());
  try {
    return writingTo(folder, () => {
      const old = readdirSync(folder).filter((name) => !isStagingName(name));
      const taken = new Set(overwrite ? [] : old);
      const added = new Map<string, string>();
      for (const file of files) {
        const name = freeName(file, taken);
        copyFileSync(file, join(staging.folder, name));
        taken.add(name);
        added.set(name, join(folder, name));
      }
      publish(staging, added, overwrite ? old.map((name) => join(folder, name)) : []);
      return [...added.values()];
    });
  } catch (error) {
    discardStaging(staging);
    throw error;
  }
}
