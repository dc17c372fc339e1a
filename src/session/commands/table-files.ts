// What commands do to the folders of tables and partitions, besides writing rows.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TableEntry } from '../../catalog/entries.js';
import { SparkError } from '../../common/errors.js';
import { isStagingName, writingTo } from '../../io/staging.js';
import { dataChanged } from '../freshness.js';
import type { SessionState } from '../session-state.js';
import { placesOf } from '../sources.js';
import { tableRequest } from '../table-origin.js';

export function holdsData(folder: string): boolean {
  return existsSync(folder) && writingTo(folder, () => !readdirSync(folder).every(isStagingName));
}

/** What is in a managed folder is deleted with its table, so the folder must not start with anyone else's files. */
export function checkVacant(folder: string): void {
  if (!holdsData(folder)) return;
  const reason = `${folder} holds files already. Remove them, or name the folder in a LOCATION clause to use them.`;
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
