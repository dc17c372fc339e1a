import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';

const scratch = scratchFolder();

function check(name, files) {
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(scratch, name, file)), { recursive: true });
    writeFileSync(join(scratch, name, file), text);
  }
  return spawnSync(process.execPath, ['scripts/check-layers.mjs', join(scratch, name)], { encoding: 'utf8' });
}

test('accepts an import from a lower layer', () => {
  expect(check('down', { 'api/a.ts': "import '../types/b.js';", 'types/b.ts': '' }).status).toBe(0);
});

test('refuses an import from a higher layer', () => {
  const { status, stderr } = check('up', { 'api/a.ts': '', 'types/b.ts': "import { a } from '../api/a.js';" });
  expect([status, stderr]).toEqual([1, 'types/b.ts imports api/a.ts, which is not in a lower layer\n']);
});

test('refuses a cycle', () => {
  const { status, stderr } = check('cycle', { 'api/a.ts': "import './b.js';", 'api/b.ts': "import './a.js';" });
  expect([status, stderr]).toEqual([1, 'import cycle: api/a.ts -> api/b.ts -> api/a.ts\n']);
});
