import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { TIME_ZONE } from '../test/sql/case-file.mjs';
import { installPythonTools } from './python-tools.mjs';

/**
 * Runs each script, a list of statements, in a session of real Spark. For each statement it gives the schema and then
 * the printed rows, or `error` and the class. `large` sets Spark up for real data instead of for a quick start.
 * `jars` go on its class path.
 */
export function askSpark(scripts, { large = false, jars = [] } = {}) {
  const scratch = mkdtempSync(join(tmpdir(), 'firesteel-spark-'));
  try {
    execFileSync(
      join(installPythonTools('pyspark'), 'python'),
      [fileURLToPath(new URL('ask-spark.py', import.meta.url))],
      {
        cwd: scratch,
        input: JSON.stringify({ timeZone: TIME_ZONE, large, jars, scripts }),
        stdio: ['pipe', 'ignore', 'inherit'],
      },
    );
    return JSON.parse(readFileSync(join(scratch, 'answers.json'), 'utf8'));
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
