// Runs many small queries in one process, and shows their latency and the memory that stays after them.
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { median, megabytes, printRow, quantile } from './report.mjs';

const QUERIES = 10_000;
const REPORTS = 5;
const ROWS = Array.from({ length: 1000 }, (_, id) => ({ id, team: id % 10, points: (id * 37) % 101 }));

const total = (rows) => rows.reduce((sum, { points }) => sum + points, 0);

/** Each gives a statement for the number `n`, and its first line. No two statements of a run have the same text. */
const SHAPES = [
  (n) => [`SELECT points + ${n} FROM scores WHERE id = ${n % 1000}`, ROWS[n % 1000].points + n],
  (n) => [
    `SELECT sum(points) + ${n} FROM scores GROUP BY team ORDER BY team`,
    total(ROWS.filter(({ team }) => team === 0)) + n,
  ],
  (n) => [
    `SELECT sum(b.points) + ${n} FROM scores a JOIN scores b ON a.id = b.team WHERE a.id = ${n % 10}`,
    total(ROWS.filter(({ team }) => team === n % 10)) + n,
  ],
];

export async function latency({ scale, threads, scratch }) {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const { SparkSession } = await import('../dist/index.mjs');
  const spark = SparkSession.builder().master(`local[${threads}]`).getOrCreate();
  const folder = join(scratch, 'scores');
  await spark.createDataFrame(ROWS).coalesce(1).write.parquet(folder);
  await spark.read.parquet(folder).createOrReplaceTempView('scores');

  printRow(['queries', 'median ms', '99th ms', 'filter ms', 'group ms', 'join ms', 'heap', 'resident']);
  const perReport = Math.ceil((QUERIES * scale) / REPORTS);
  for (let done = 0; done < perReport * REPORTS; ) {
    const times = SHAPES.map(() => []);
    for (const end = done + perReport; done < end; done++) {
      const [sql, expected] = SHAPES[done % SHAPES.length](done);
      const start = performance.now();
      const [line] = await spark.sql(sql).collectLines();
      times[done % SHAPES.length].push(performance.now() - start);
      if (line !== String(expected)) throw new Error(`${sql} gave ${line}, not ${expected}.`);
    }
    collectGarbage();
    const { heapUsed, rss } = process.memoryUsage();
    const figures = [median(times.flat()), quantile(times.flat(), 0.99), ...times.map(median)];
    printRow([done, ...figures.map((ms) => ms.toFixed(2)), megabytes(heapUsed), megabytes(rss)]);
  }
  return true;
}
