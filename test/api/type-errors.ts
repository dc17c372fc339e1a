import { spawnSync } from 'node:child_process';
import { symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { emitDeclarations } from '../../scripts/public-types.mjs';
import { folderWith } from '../datasource/tables.js';

/** What the compiler says of a user's files, given the package's declarations. */
export function typeErrors(files: Record<string, string>, options = {}): string {
  const folder = folderWith(files);
  emitDeclarations(join(folder, 'types'));
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  const compilerOptions = {
    strict: true,
    noEmit: true,
    module: 'nodenext',
    target: 'es2023',
    types: ['node'],
    paths: { firesteel: ['./types/index.d.ts'] },
    ...options,
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: Object.keys(files) }));
  const { stdout, stderr, status } = spawnSync('node_modules/.bin/tsc', ['--project', folder], { encoding: 'utf8' });
  return status === 0 ? '' : `${status}: ${stdout}${stderr}`;
}
