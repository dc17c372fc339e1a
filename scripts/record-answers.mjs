// Runs SQL case files on real Spark and writes its answers into them. With no argument, every file in test/sql.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatCases, parseCases, TIME_ZONE } from '../test/sql/case-file.mjs';
import { installPythonTools } from './python-tools.mjs';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const everyFile = () =>
  readdirSync(here('../test/sql'), { recursive: true })
    .filter((name) => name.endsWith('.sql'))
    .map((name) => join(here('../test/sql'), name));

const paths = process.argv.length > 2 ? process.argv.slice(2) : everyFile();
const files = paths.map((path) => parseCases(readFileSync(path, 'utf8')));
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-record-'));
try {
  const scripts = files.map((cases) => cases.map(({ sql }) => sql));
  execFileSync(join(installPythonTools('pyspark'), 'python'), [here('ask-spark.py')], {
    cwd: scratch,
    input: JSON.stringify({ timeZone: TIME_ZONE, scripts }),
    stdio: ['pipe', 'ignore', 'inherit'],
  });
  const answers = JSON.parse(readFileSync(join(scratch, 'answers.json'), 'utf8'));
  for (const [f, cases] of files.entries()) {
    writeFileSync(paths[f], formatCases(cases.map((each, c) => ({ ...each, answer: answers[f][c] }))));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
