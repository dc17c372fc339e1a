// What a released version wrote. A sample is never changed or made anew: a new version of a format adds another.
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../datasource/tables.js';

/** The path of a copy, which a test may change. */
export function sample(name: string): string {
  const copy = join(folderWith(), name);
  cpSync(join(import.meta.dirname, 'fixtures', name), copy, { recursive: true });
  return copy;
}
