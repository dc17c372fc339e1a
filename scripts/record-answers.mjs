// Runs SQL case files on real Spark and writes its answers into them. With no argument, every file in test/sql.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatCases, parseCases } from '../test/sql/case-file.mjs';
import { askSpark } from './spark-oracle.mjs';

const folder = fileURLToPath(new URL('../test/sql', import.meta.url));
const everyFile = () =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith('.sql'))
    .map((name) => join(folder, name));

const paths = process.argv.length > 2 ? process.argv.slice(2) : everyFile();
const files = paths.map((path) => parseCases(readFileSync(path, 'utf8')));
const answers = askSpark(files.map((cases) => cases.map(({ sql }) => sql)));
for (const [f, cases] of files.entries()) {
  writeFileSync(paths[f], formatCases(cases.map((each, c) => ({ ...each, answer: answers[f][c] }))));
}
