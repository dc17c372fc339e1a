import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { SparkError } from '../common/errors.js';
import { expandGlob, isGlob } from './glob.js';
import { localPath } from './local-path.js';
import { readingFile } from './read-file.js';

export interface ListedFile {
  readonly path: string;
  readonly size: number;
  readonly modifiedMillis: number;
  /** The folder that was asked for, or the file's own folder when the file was. */
  readonly root: string;
}

/** Markers, checksums and unfinished writes. A partition folder may start with an underscore. */
function isHidden(name: string): boolean {
  return name.startsWith('.') || (name.startsWith('_') && !name.includes('=')) || name.endsWith('._COPYING_');
}

function filesAt(path: string, root?: string): ListedFile[] {
  const status = readingFile(path, () => statSync(path, { throwIfNoEntry: false }));
  if (status === undefined) return [];
  if (!status.isDirectory()) {
    return [{ path, size: status.size, modifiedMillis: status.mtimeMs, root: root ?? dirname(path) }];
  }
  const names = readingFile(path, () => readdirSync(path)).filter((name) => !isHidden(name));
  return names.sort().flatMap((name) => filesAt(join(path, name), root ?? path));
}

/** Every visible file at or below a file, folder or glob, in the order of their names. */
export function listFiles(location: string): ListedFile[] {
  const path = localPath(location);
  if (existsSync(path)) return filesAt(path);
  const matches = isGlob(path) ? expandGlob(path) : [];
  if (matches.length === 0) {
    throw new SparkError('PATH_NOT_FOUND', `Nothing exists at ${path}.`, { parameters: { path: `file:${path}` } });
  }
  return matches.filter((match) => !isHidden(basename(match))).flatMap((match) => filesAt(match));
}
