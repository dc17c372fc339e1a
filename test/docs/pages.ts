import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(import.meta.dirname, '../..');

const inDocs = readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

/** The text of each page of the manual, by its path from the root. */
export const PAGES = new Map(
  ['README.md', 'CONTRIBUTING.md', ...inDocs].map((path) => [path, readFileSync(join(ROOT, path), 'utf8')]),
);
