// An engine is a process that reads a request from each line of its input, times it, and replies on descriptor 3.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { installPythonTools } from '../../scripts/python-tools.mjs';
import { parseSparkAnswer } from '../answers.mjs';
import { duckSetUpStatements, setUpStatements } from '../dialects.mjs';

const beside = (file) => fileURLToPath(new URL(file, import.meta.url));

/** Starts `engine`, which is `firesteel`, `duckdb` or `spark`, on the suite's tables, working in `folder`. */
export async function startEngine(engine, options, suite, folder) {
  const [command, script] =
    engine === 'spark'
      ? [join(installPythonTools('pyspark', 'pyarrow'), 'python'), 'spark-process.py']
      : [process.execPath, 'node-process.mjs'];
  const child = spawn(command, [beside(script), JSON.stringify({ engine, ...options })], {
    cwd: folder,
    stdio: ['pipe', 'ignore', 'inherit', 'pipe'],
  });
  const exited = once(child, 'exit');
  // A request to an engine that has died is reported by the missing reply.
  child.stdin.on('error', () => undefined);
  const replies = createInterface({ input: child.stdio[3] })[Symbol.asyncIterator]();
  const started = {
    engine,
    peakBytes: 0,
    async run(request) {
      child.stdin.write(`${JSON.stringify(request)}\n`);
      const { value } = await replies.next();
      const { error, answer, peakBytes, ...result } = value ? JSON.parse(value) : { error: 'its process ended' };
      if (error) throw new Error(`${engine}: ${error}`);
      this.peakBytes = peakBytes;
      return answer ? { ...result, rows: parseSparkAnswer(answer) } : result;
    },
    stop() {
      child.stdin.end();
      return exited;
    },
  };
  for (const sql of (engine === 'duckdb' ? duckSetUpStatements : setUpStatements)(suite)) await started.run({ sql });
  return started;
}
