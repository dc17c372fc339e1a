import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect } from 'vitest';

const root = fileURLToPath(new URL('../..', import.meta.url));

/** The lines that a program prints when Node runs it from the repository's root. It must succeed with no warning. */
export function runExample(...args: string[]): string[] {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  expect({ status, warnings: stderr.replace(/^Time taken.*\n/gm, '') }).toEqual({ status: 0, warnings: '' });
  return stdout.trimEnd().split('\n');
}
