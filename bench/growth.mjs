// Times each large query at its size and at twice that. A ratio near 2 means that cost grows with the work.
import { join } from 'node:path';
import { LARGE_QUERIES, runLargeQuery } from './large-queries.mjs';
import { printRow } from './report.mjs';

export async function growth({ scale, threads, runs, scratch, wanted }) {
  const { SparkSession, functions: F } = await import('../dist/index.mjs');
  const spark = SparkSession.builder().master(`local[${threads}]`).getOrCreate();
  let folders = 0;

  async function bestTime(name, n) {
    let best = Infinity;
    for (let run = 0; run < runs; run++) {
      const start = performance.now();
      const { actual, expected } = await runLargeQuery(name, { spark, F, folder: join(scratch, `${folders++}`) }, n);
      best = Math.min(best, performance.now() - start);
      if (String(actual) !== String(expected)) throw new Error(`${name} of ${n} gave a wrong answer.`);
    }
    return best;
  }

  printRow(['query', 'n', 'ms at n', 'ms at 2n', 'ratio']);
  for (const name of wanted.length > 0 ? wanted : Object.keys(LARGE_QUERIES)) {
    const n = Math.ceil(LARGE_QUERIES[name][0] * scale);
    const [once, twice] = [await bestTime(name, n), await bestTime(name, 2 * n)];
    printRow([name, n, once.toFixed(0), twice.toFixed(0), (twice / once).toFixed(1)]);
  }
  return true;
}
