// Installs the package in each way that a user can, and runs a query on the workers from the command and the library.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const QUERY = 'SELECT sum(id) AS total FROM range(1, 2000001)';
const TOTAL = String((2_000_000 * 2_000_001) / 2);
const COMMAND_ARGS = ['--conf', 'firesteel.scheduler.inline=false', '-e', QUERY];
const PROGRAM = `const spark = SparkSession.builder().config('firesteel.scheduler.inline', false).getOrCreate();
spark.sql('${QUERY}').collect().then(([row]) => console.log(row.total));`;

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

function checkProject(name, source) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, 'package.json'), '{}');
  run(project, 'npm', 'install', '--no-audit', source);
  assert.equal(run(project, 'npx', '--no', '--', 'spark-sql', ...COMMAND_ARGS), TOTAL);
  const imported = `import { SparkSession } from 'firesteel';\n${PROGRAM}`;
  const programs = { 'a.mjs': imported, 'a.cjs': `const { SparkSession } = require('firesteel');\n${PROGRAM}` };
  for (const [file, text] of Object.entries(programs)) {
    writeFileSync(join(project, file), text);
    assert.equal(run(project, process.execPath, file), TOTAL);
  }
  for (const file of ['b.mts', 'b.cts']) writeFileSync(join(project, file), imported);
  assert.equal(run(project, 'npx', '--no', '--', 'spark-submit', 'b.mts'), TOTAL);
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
  run(
    project,
    join(root, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    ...types,
    'b.mts',
    'b.cts',
  );
  console.log(`Installed from ${name}: the command, import, require and the types work.`);
}

try {
  const tarball = join(scratch, run(root, 'npm', 'pack', '--silent', '--pack-destination', scratch).split('\n').at(-1));
  checkProject('tarball', tarball);
  checkProject('git', `git+${pathToFileURL(root)}`);
  run(scratch, 'npm', 'install', '--global', '--no-audit', '--prefix', join(scratch, 'global'), tarball);
  assert.equal(run(scratch, join(scratch, 'global/bin/spark-sql'), ...COMMAND_ARGS), TOTAL);
  console.log('Installed globally: the command works.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
