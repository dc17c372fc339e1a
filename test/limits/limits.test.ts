import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { describe, expect, test } from 'vitest';
import { patternMatcher } from '../../src/common/name-pattern.js';
import { functions as F } from '../../src/index.js';
import { globMatcher } from '../../src/io/glob.js';
import { testSession } from '../session.js';
import { OVER_LIMIT } from './over-limit.mjs';

test.concurrent.for(Object.keys(OVER_LIMIT))('refuses %s within 1 GB and 10 s of CPU', async (name, { expect }) => {
  const { stdout } = await promisify(execFile)(process.execPath, ['test/limits/over-limit.mjs', name]);
  const outcome = JSON.parse(stdout);
  expect(outcome).toMatchObject({
    name: 'SparkError',
    reason: expect.stringContaining(`over the limit on ${OVER_LIMIT[name][0]}, which is`),
  });
  expect(outcome.megabytes).toBeLessThan(1024);
  expect(outcome.seconds).toBeLessThan(10);
});

describe('just within the limits', () => {
  const spark = testSession({ 'firesteel.scheduler.inline': 'false' });
  const wrapped = (open: string, inner: string, close: string, count: number): string =>
    open.repeat(count) + inner + close.repeat(count);
  const times = <T>(count: number, start: T, step: (value: T) => T): T =>
    Array.from({ length: count }).reduce<T>(step, start);
  const one = spark.range(1, 2);

  test.each([
    ['parentheses', () => one.selectExpr(wrapped('(', 'id', ')', 98))],
    ['calls', () => one.selectExpr(wrapped('abs(', 'id', ')', 98))],
    ['CASEs', () => one.selectExpr(wrapped('CASE WHEN id = 0 THEN 0 ELSE ', 'id', ' END', 98))],
    ['subqueries', () => spark.sql(wrapped('SELECT * FROM (', 'SELECT 1', ')', 98))],
    ['Columns', () => one.select(times(395, F.col('id'), (each) => F.abs(each)))],
    ['joins', () => times(395, one, (df) => df.join(one, 'id', 'semi'))],
    ['operators', () => times(495, one, (df) => df.withColumn('r', F.rand()).where('r < 2')).select('id')],
    ['types', () => one.selectExpr(`size(array(CAST(NULL AS ${wrapped('ARRAY<', 'INT', '>', 250)})))`)],
  ])('%s nest', async (_, query) => {
    expect(await query().collectLines()).toEqual(['1']);
  });

  test('a result that is too large to collect can still be streamed, or collected with no limit', async () => {
    const small = spark.newSession();
    small.conf.set('spark.driver.maxResultSize', '1k');
    await expect(small.range(100).toArrow()).rejects.toMatchObject({ errorClass: 'EXCEED_LIMIT_LENGTH' });
    let count = 0;
    for await (const _ of small.range(100)) count++;
    expect(count).toBe(100);
    small.conf.set('spark.driver.maxResultSize', '0');
    expect(await small.range(100).collect()).toHaveLength(100);
  });
});

test.each([globMatcher, patternMatcher])('a pattern with many stars does not backtrack', (matcher) => {
  const matches = matcher(`${'*a'.repeat(40)}*b`);
  expect(['a'.repeat(200), `${'xa'.repeat(40)}b`, `${'a'.repeat(39)}b`].map(matches)).toEqual([false, true, false]);
});
