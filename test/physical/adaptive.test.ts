// What a query learns as it runs must save work, and never change an answer.
import { join } from 'node:path';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

const spark = testSession({ 'spark.sql.files.maxPartitionBytes': 1, 'firesteel.scheduler.inline': false });
const path = join(scratchFolder(), 'sales');

beforeAll(async () => {
  await spark
    .sql('SELECT id AS amount, CAST(id % 10 AS INT) AS day FROM range(0, 100, 1, 1)')
    .write.partitionBy('day')
    .parquet(path);
  await spark.read.parquet(path).createTempView('sales');
  await spark.sql('CREATE TEMPORARY VIEW days AS SELECT * FROM VALUES (3), (4), (NULL) t(day)');
});

/** A query's rows, and the tasks that read files for it. */
async function run(sql) {
  let scans = 0;
  const stop = spark.sparkContext.driver.scheduler.listen((event) => {
    if (event.kind === 'stageStart' && event.operators.includes('Scan parquet')) scans += event.taskCount;
  });
  onTestFinished(stop);
  return { rows: await spark.sql(sql).collectArrays(), scans };
}

test.each([
  ['JOIN', 20, 2],
  ['SEMI JOIN', 20, 2],
  ['LEFT JOIN', 100, 10],
  ['ANTI JOIN', 80, 10],
])("%s gives %i rows from %i of a table's folders", async (kind, count, scans) => {
  expect(await run(`SELECT /*+ BROADCAST(days) */ count(amount) FROM sales ${kind} days USING (day)`)).toEqual({
    rows: [[count]],
    scans,
  });
});

test("a join's key range reaches through an aggregate, and not through a limit", async () => {
  const joined = (table) =>
    `SELECT /*+ BROADCAST(days) */ day, total FROM (${table}) JOIN days USING (day) ORDER BY day`;
  const totals = 'SELECT day, sum(amount) AS total FROM sales GROUP BY day';
  expect(await run(joined(totals))).toEqual({
    rows: [
      [3, 480],
      [4, 490],
    ],
    scans: 2,
  });
  expect((await run(joined(`${totals} ORDER BY day LIMIT 4`))).rows).toEqual([[3, 480]]);
});

test('an aggregate that is read twice is computed once', async () => {
  const sql = `WITH totals AS (SELECT day, sum(amount) AS total FROM sales GROUP BY day)
    SELECT day FROM totals WHERE total = (SELECT max(total) FROM totals)`;
  expect(await run(sql)).toEqual({ rows: [[9]], scans: 10 });
});

test('aggregates that differ in a constant or a column are not taken for one another', async () => {
  const sums = ['amount + 1', 'amount + 2', 'CAST(day AS BIGINT) + 1'].map(
    (value) => `(SELECT sum(${value}) FROM sales)`,
  );
  expect((await run(`SELECT ${sums}`)).rows).toEqual([[5050, 5150, 550]]);
});
