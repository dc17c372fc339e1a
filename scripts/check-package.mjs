// Installs the package in each way that a user can, and runs a query on the workers from the command and the library.
// The tarball is installed by following the README in an empty folder.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { snippetsIn } from './markdown.mjs';

const QUERY = 'SELECT sum(id) AS total FROM range(1, 2000001)';
const TOTAL = String((2_000_000 * 2_000_001) / 2);
const COMMAND_ARGS = ['--conf', 'firesteel.scheduler.inline=false', '-e', QUERY];
const PROGRAM = `const spark = SparkSession.builder().config('firesteel.scheduler.inline', false).getOrCreate();
spark.sql('${QUERY}').collect().then(([row]) => console.log(row.total));`;

// A command that is missing must fail, where npx would fetch a package of that name.
Object.assign(process.env, { npm_config_yes: 'false', npm_config_audit: 'false' });

const root = fileURLToPath(new URL('..', import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-package-'));
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' }).trim();

/** Runs each command of the README as it is written, with nothing on its input. */
function followReadme(project) {
  const readme = readFileSync(join(root, 'README.md'), 'utf8');
  const snippets = snippetsIn(readme);
  const shell = (cwd, command) => execFileSync('sh', ['-ec', command], { cwd, encoding: 'utf8', stdio: 'pipe' });
  const [inProject, inClone] = snippets.filter(({ language }) => language === 'sh').map(({ code }) => code);
  assert.match(shell(project, inProject), /^Oslo\t165$/m);
  for (const { file, code } of snippets) if (file) writeFileSync(join(project, file), code);
  for (const [, command] of readme.matchAll(/`((?:npx spark-|node \w+\.mjs)[^`]*)`/g)) {
    const printed = shell(project, command);
    if (command.includes('.mjs')) assert.match(printed, /Oslo\| *165.*total: 120/s);
  }
  // This clone is installed, and `npm test` is a check of its own.
  assert.match(shell(root, /npx .*/.exec(inClone)[0]), /^\d{4}\t/m);
}

function checkProject(name, install) {
  const project = join(scratch, name);
  mkdirSync(project, { recursive: true });
  install(project);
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
  const folder = join(scratch, 'tarball');
  mkdirSync(folder);
  const tarball = join(folder, run(root, 'npm', 'pack', '--silent', '--pack-destination', folder).split('\n').at(-1));
  checkProject('tarball', followReadme);
  checkProject('git', (project) => {
    writeFileSync(join(project, 'package.json'), '{}');
    run(project, 'npm', 'install', `git+${pathToFileURL(root)}`);
  });
  run(scratch, 'npm', 'install', '--global', '--prefix', join(scratch, 'global'), tarball);
  assert.equal(run(scratch, join(scratch, 'global/bin/spark-sql'), ...COMMAND_ARGS), TOTAL);
  console.log('Installed globally: the command works.');
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
