// Whole programs, since what a closure imports can be seen only where Node itself loads the modules.
import { cpSync, mkdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import { runExample } from '../examples/run-example.js';

const scratch = realpathSync(scratchFolder());
mkdirSync(join(scratch, 'node_modules'));
symlinkSync(process.cwd(), join(scratch, 'node_modules/firesteel'), 'junction');

test.each([
  ['module.mjs', 'module', []],
  ['script.cjs', 'commonjs', []],
  ['typed.ts', 'module', ['--import', 'tsx']],
  ['typed.ts', 'commonjs', ['--import', 'tsx']],
])('%s, in a package of type %s', (name, type, flags) => {
  cpSync(join(import.meta.dirname, 'programs'), join(scratch, type), { recursive: true });
  writeFileSync(join(scratch, type, 'package.json'), JSON.stringify({ type }));
  const path = join(scratch, type, name);
  const line =
    readFileSync(path, 'utf8')
      .split('\n')
      .findIndex((text) => text.includes('throw')) + 1;
  expect(runExample(...flags, path).map((text) => text.replace(/stage \d+/, 'stage S'))).toEqual([
    'started',
    '[true,true]',
    '[2,4]',
    '["-10","21"]',
    '-1',
    '2',
    `[FAILED_EXECUTE_UDF] RangeError: too big (at ${path}:${line}, in stage S, partition 1). SQLSTATE: 39000`,
  ]);
});
