// Runs fifty queries at once in the working folder, and prints how each ended and what they left behind.
// It needs --expose-gc.
import { readdirSync } from 'node:fs';
import { SparkSession } from '../../dist/index.mjs';

const ROWS = 20_000;
const KEYS = 5000;

const openFiles = () => readdirSync('/dev/fd').length;
const threads = () => process.report.getReport().workers.length;

function newSession() {
  const settings = { 'firesteel.scheduler.inline': false, 'spark.driver.memory': '2m', 'spark.scheduler.mode': 'FAIR' };
  return SparkSession.builder().master('local[3]').config(settings).create();
}

/** Each gives one line. `rows` has `id` and `text`. */
const WORK = {
  aggregate: (spark, rows, { signal }) =>
    spark
      .sql(`SELECT count(*), max(n) FROM (SELECT count(text) n FROM ${rows} GROUP BY repeat(id % ${KEYS}, 9))`)
      .collectLines({ signal }),
  join: (spark, rows, { signal }) =>
    spark
      .sql(`SELECT /*+ MERGE(a) */ count(*), sum(a.id) FROM ${rows} a JOIN ${rows} b USING (text)`)
      .collectLines({ signal }),
  window: (spark, rows, { signal }) =>
    spark
      .sql(`SELECT count_if(n = id + 1) FROM (SELECT id, row_number() OVER (ORDER BY text) n FROM ${rows})`)
      .collectLines({ signal }),
  async write(spark, rows, { signal, folder }) {
    const sorted = spark.sql(`SELECT *, id % 3 part FROM ${rows} ORDER BY text DESC`);
    await sorted.write.partitionBy('part').parquet(folder, { signal });
    return spark.read.parquet(folder).selectExpr('count(DISTINCT text)').collectLines();
  },
  async rdd(spark, rows, { signal }) {
    const pairs = spark.sql(`SELECT * FROM ${rows} WHERE id % 4 = 0`).rdd.map(({ id, text }) => [id % 100, text]);
    return [String(await pairs.groupByKey().count({ signal }))];
  },
};

/** One that is to fail does so in its last partition. One that is to be cancelled would never end. */
function start(spark, kind, fate, index) {
  const cancelling = new AbortController();
  const text = "lpad(id, 60, '0')";
  const value = fate === 'fails' ? `if(id = ${ROWS - 4}, raise_error('planned'), ${text})` : text;
  const rows = `(SELECT id, ${value} text FROM range(0, ${fate === 'is cancelled' ? 1e12 : ROWS}, 1, 4))`;
  if (fate === 'is cancelled') setTimeout(() => cancelling.abort(), index * 20);
  return WORK[kind](spark, rows, { signal: cancelling.signal, folder: `out/${index}` }).then(
    ([answer]) => ({ kind, fate, answer }),
    (error) => ({ kind, fate, answer: error.errorClass ?? String(error) }),
  );
}

// The first worker and the first output open handles that Node keeps.
const warmUp = newSession();
await warmUp.range(1).count();
await warmUp.stop();
process.stdout.write('');
process.stderr.write('');
const filesAtStart = openFiles();

const spark = newSession();
const kinds = Object.keys(WORK);
const fates = ['succeeds', 'is cancelled', 'succeeds', 'fails'];

await spark.range(0, 9, 1, 9).collect();
const idle = { threads: threads(), files: openFiles() };
const outcomes = await Promise.all(
  Array.from({ length: 50 }, (_, i) => start(spark, kinds[i % kinds.length], fates[i % fates.length], i)),
);
const plan = await spark.sql(`EXPLAIN ANALYZE SELECT * FROM range(${ROWS}) ORDER BY lpad(id, 60, '0')`).collectLines();
// An RDD keeps its shuffles for as long as it can be reached.
for (let round = 0; round < 100 && openFiles() > idle.files; round++) {
  globalThis.gc();
  await new Promise((resume) => setTimeout(resume, 10));
}
const afterwards = { threads: threads(), files: openFiles() };
await spark.stop();
const stopped = { threads: threads(), files: openFiles() - filesAtStart };
console.log(JSON.stringify({ outcomes, hasSpilled: /spill/i.test(plan.join()), idle, afterwards, stopped }));
