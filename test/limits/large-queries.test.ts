import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { LARGE_QUERIES, runLargeQuery } from '../../bench/large-queries.mjs';
import { functions as F } from '../../src/index.js';
import { testSession } from '../session.js';

// On workers, so that each plan also has to travel.
const spark = testSession({ 'firesteel.scheduler.inline': 'false' });
const scratch = mkdtempSync(join(tmpdir(), 'firesteel-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const times = <T>(count: number, start: T, step: (value: T, index: number) => T): T =>
  Array.from({ length: count }, (_, index) => index).reduce(step, start);
const lines = (sql: string): Promise<string[]> => spark.sql(sql).collectLines();

test.each(Object.keys(LARGE_QUERIES))('%s', async (name) => {
  const { actual, expected } = await runLargeQuery(name, { spark, F, folder: join(scratch, name.replace(/\W/g, '')) });
  expect(actual).toEqual(expected);
});

test('a long chain of operators keeps its order, types, name and failures', async () => {
  const ones = ' - 1'.repeat(200);
  const df = spark.sql(`SELECT id${ones} + 0.5${ones} FROM range(1)`);
  expect(await df.collectLines()).toEqual(['-399.5']);
  expect(await df.columns()).toEqual([`${'('.repeat(401)}id${' - 1)'.repeat(200)} + 0.5)${' - 1)'.repeat(200)}`]);
  await expect(lines(`SELECT int(id)${ones} - 2147483647 + 2147483647 FROM range(1)`)).rejects.toMatchObject({
    errorClass: expect.stringContaining('ARITHMETIC_OVERFLOW'),
  });
});

test('a long chain of operators may hold aggregates, windows and subqueries, and be a key', async () => {
  expect(await lines(`SELECT 0${' + sum(id) + (SELECT 1)'.repeat(40)} FROM range(3)`)).toEqual(['160']);
  expect(await lines(`SELECT 0${' + max(id) OVER ()'.repeat(200)} FROM range(1, 3)`)).toEqual(['400', '400']);
  const key = `id${' + id'.repeat(200)}`;
  expect(await lines(`SELECT ${key}, count(*) FROM range(1, 2) GROUP BY ${key}`)).toEqual(['201\t1']);
  expect(await lines(`SELECT a = b FROM (SELECT 0${' + 0'.repeat(99)} + rand() AS a, a AS b)`)).toEqual(['true']);
});

test('a long chain of operators can be explained', async () => {
  const plan = await spark.sql(`SELECT id${' + 7'.repeat(5000)} AS total FROM range(1)`).explainString('extended');
  expect(plan.split(', 7)')).toHaveLength(5001);
});

test('a long chain of EXCEPTs removes duplicates once', async () => {
  const others = times(300, '', (text, i) => `${text} EXCEPT SELECT ${i + 1}`);
  expect(await lines(`SELECT id % 301 FROM range(602)${others}`)).toEqual(['0']);
});

test('a long pipeline filters before it computes, draws once, and still knows what it dropped', async () => {
  const start = spark.range(4).withColumn('r', F.rand());
  const df = times(50, start, (each, i) =>
    each
      .where('id <> 0')
      .withColumn('q', F.expr(`${6 * i} div id`))
      .withColumn('s', F.col('r')),
  );
  const kept = df.drop('id').where(start.col('id').lt(3)).where('r = s');
  expect(await kept.select('q').collectLines()).toEqual(['294', '147']);
});
