// Real Spark. For each statement it gives the schema and then the printed rows, or `error` and the class.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { TIME_ZONE } from '../test/sql/case-file.mjs';
import { installPythonTools } from './python-tools.mjs';

function launchPlan({ large = false, jars = [], settings = {} }) {
  const cwd = mkdtempSync(join(tmpdir(), 'firesteel-spark-'));
  const script = fileURLToPath(new URL('ask-spark.py', import.meta.url));
  return {
    python: join(installPythonTools('pyspark'), 'python'),
    args: [script, JSON.stringify({ timeZone: TIME_ZONE, large, jars, settings })],
    options: { cwd, stdio: ['pipe', 'ignore', 'inherit', 'pipe'] },
    cleanUp: () => rmSync(cwd, { recursive: true, force: true }),
  };
}

const requestLine = (statements, newSession) => `${JSON.stringify({ statements, newSession })}\n`;

/**
 * Runs each script, a list of statements, in a session of its own. `large` sets Spark up for real data instead of for
 * a quick start. `jars` go on its class path.
 */
export function askSpark(scripts, launch = {}) {
  const { python, args, options, cleanUp } = launchPlan(launch);
  const input = scripts.map((script) => requestLine(script, true)).join('');
  const { status, output } = spawnSync(python, args, { ...options, input, encoding: 'utf8', maxBuffer: Infinity });
  cleanUp();
  if (status !== 0) throw new Error('Spark did not answer every statement.');
  return output[3]
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
}

/** A Spark that stays up, for questions that depend on earlier answers. Ask one at a time, the first in a new session. */
export function startSpark(settings) {
  const { python, args, options, cleanUp } = launchPlan({ settings });
  const child = spawn(python, args, options);
  const closed = once(child, 'close');
  const replies = createInterface({ input: child.stdio[3] })[Symbol.asyncIterator]();
  return {
    async ask(statements, { newSession = false } = {}) {
      child.stdin.write(requestLine(statements, newSession));
      const { done, value } = await replies.next();
      if (done) throw new Error('Spark stopped without an answer.');
      return JSON.parse(value);
    },
    async stop() {
      child.stdin.end();
      await closed;
      cleanUp();
    },
  };
}
