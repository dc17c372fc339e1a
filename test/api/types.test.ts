import { spawnSync } from 'node:child_process';
import { cpSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';

const scratch = scratchFolder();

function tsc(...args: string[]): string {
  const { stdout, status } = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', ...args], {
    encoding: 'utf8',
  });
  return status === 0 ? 'compiles' : stdout;
}

test("a user's program compiles against the declarations, and its misspelt columns do not", {
  timeout: 120_000,
}, () => {
  expect(
    tsc('--declaration', '--emitDeclarationOnly', '--stripInternal', '--noCheck', '--outDir', join(scratch, 'types')),
  ).toBe('compiles');
  cpSync('test/api/types/datasets.ts', join(scratch, 'datasets.ts'));
  symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'), 'junction');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    paths: { firesteel: ['./types/index.d.ts'] },
  };
  writeFileSync(join(scratch, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['datasets.ts'] }));
  expect(tsc('--project', scratch)).toBe('compiles');
});
