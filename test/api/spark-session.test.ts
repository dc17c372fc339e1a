import { expect, test } from 'vitest';
import { VERSIONS } from '../../scripts/python-tools.mjs';
import { SparkError, Timestamp } from '../../src/index.js';
import { testSession } from '../session.js';

const spark = testSession();

test('rows lose nothing on the way to JavaScript', async () => {
  const row = await spark
    .sql(`SELECT 1L AS small, 9007199254740993L AS large, 1.50 AS price, DATE '2024-02-29' AS day,
      TIMESTAMP '2024-01-01 00:00:00.000001Z' AS at, INTERVAL '1-2' YEAR TO MONTH AS span, X'01ff' AS bytes,
      map('a', array(1, NULL)) AS nested, 1 AS id, 2 AS id`)
    .first();
  expect(row).toEqual({
    small: 1,
    large: 9007199254740993n,
    price: '1.50',
    day: '2024-02-29',
    at: expect.any(Timestamp),
    span: 'P1Y2M',
    bytes: Uint8Array.of(1, 255),
    nested: new Map([['a', [1, null]]]),
    id: 1,
    'id:1': 2,
  });
  expect(row.at.epochMicros).toBe(BigInt(Date.UTC(2024, 0, 1)) * 1000n + 1n);
});

test('a column named __proto__ is an own property', async () => {
  const row = await spark.sql('SELECT named_struct("a", 1) AS __proto__').first();
  expect([Object.keys(row), Object.getPrototypeOf(row)]).toEqual([['__proto__'], Object.prototype]);
});

test('values are bound, and never read as SQL', async () => {
  const text = "x'; DROP TABLE t; --";
  expect(await spark.sql`SELECT ${text} AS a, ${2} + 1 AS b`.collect()).toEqual([{ a: text, b: 3 }]);
  expect(await spark.sql('SELECT :a AS a', { a: text }).collect()).toEqual([{ a: text }]);
});

test('statements take effect in the order of the calls, awaited or not', async () => {
  spark.sql('CREATE OR REPLACE TEMPORARY VIEW turn AS SELECT 1 AS n');
  const before = spark.sql('SELECT n FROM turn');
  spark.sql('CREATE OR REPLACE TEMPORARY VIEW turn AS SELECT 2 AS n');
  const after = spark.sql('SELECT n FROM turn');
  expect([await after.collect(), await before.collect()]).toEqual([[{ n: 2 }], [{ n: 1 }]]);
});

test("an error has Spark's class and state, a suggestion and a caret", async () => {
  const error = await spark.sql('SELECT totl FROM VALUES (1) t(total)').catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SparkError);
  expect(error).toMatchObject({ errorClass: 'UNRESOLVED_COLUMN.WITH_SUGGESTION', sqlState: '42703' });
  expect(error.parameters.proposal).toContain('`total`');
  const [, line, caret] = error.message.split('\n');
  expect(line.slice(caret.indexOf('^'), caret.length)).toBe('totl');
});

test('an aborted action stops, and the session goes on', async () => {
  const endless = spark.sql('SELECT max(id % 7) FROM range(1000000000000)');
  await expect(endless.collect({ signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    errorClass: 'SPARK_JOB_CANCELLED',
  });
  expect(await spark.range(3).count()).toBe(3);
});

test('the version is that of the Spark that answers for the tests', () => {
  expect(spark.version).toBe(VERSIONS.pyspark);
});
