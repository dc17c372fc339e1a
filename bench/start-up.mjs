// Times whole processes that answer `SELECT 1`, beside a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { installPythonTools } from '../scripts/python-tools.mjs';
import { median, printRow } from './report.mjs';

/** Node's processes are so quick that each run can be many. */
const NODE_STARTS_PER_RUN = 10;
const QUERY = ['-e', 'select 1'];

function timed({ command, args, prints, env }, cwd) {
  const start = performance.now();
  const output = execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'ignore'] });
  const ms = performance.now() - start;
  if (output.trim().split('\n').at(-1) !== prints) throw new Error(`${command} printed ${output}`);
  return ms;
}

function realSparkSql(threads) {
  const bin = installPythonTools('pyspark');
  const env = { ...process.env, PATH: `${bin}${delimiter}${process.env.PATH}`, SPARK_LOCAL_IP: '127.0.0.1' };
  const args = ['--master', `local[${threads}]`, '--conf', 'spark.ui.enabled=false', ...QUERY];
  return { name: "Spark's spark-sql", command: join(bin, 'spark-sql'), args, prints: '1', env };
}

export function startUp({ runs, spark, sparkRuns, threads, scratch }) {
  const ours = fileURLToPath(new URL('../bin/spark-sql.cjs', import.meta.url));
  const node = { command: process.execPath, count: Math.max(runs, 1) * NODE_STARTS_PER_RUN };
  const contenders = [
    { ...node, name: 'our spark-sql', args: [ours, ...QUERY], prints: '1' },
    { ...node, name: 'node -e 0', args: ['-e', '0'], prints: '' },
    ...(spark ? [{ ...realSparkSql(threads), count: Math.max(sparkRuns, 1) }] : []),
  ].map((contender) => ({ ...contender, times: [] }));
  // The first start does not count. It fills the file cache, and Spark makes its metastore.
  for (let run = 0; contenders.some(({ count }) => run <= count); run++)
    for (const contender of contenders) if (run <= contender.count) contender.times.push(timed(contender, scratch));

  const medians = contenders.map(({ times }) => median(times.slice(1)));
  printRow(['process', 'ms', 'ours/this', 'this/ours']);
  for (const [index, ms] of medians.entries())
    printRow([contenders[index].name, ms.toFixed(0), (medians[0] / ms).toFixed(2), (ms / medians[0]).toFixed(2)]);
  return true;
}
