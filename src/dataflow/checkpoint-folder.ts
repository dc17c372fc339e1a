import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { localPath } from '../io/local-path.js';
import { writingTo } from '../io/staging.js';

/** Makes a folder under `parent` that no other program uses. */
export function newCheckpointFolder(parent: string): string {
  const own = join(localPath(parent), crypto.randomUUID());
  writingTo(own, () => mkdirSync(own, { recursive: true }));
  return own;
}
