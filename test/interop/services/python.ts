import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { installPythonTools } from '../../../scripts/python-tools.mjs';

/** Runs a Python program that has `pyarrow`, and gives what it prints. */
export function runPyarrow(program: string, ...args: string[]): string {
  return execFileSync(join(installPythonTools('pyarrow'), 'python'), ['-c', program, ...args], { encoding: 'utf8' });
}
