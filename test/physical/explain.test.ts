import { expect, test } from 'vitest';
import { testSession } from '../session.js';

const spark = testSession();
const explained = async (sql) => (await spark.sql(`EXPLAIN ${sql}`).collectLines()).join('\n');
const large = 'range(100000000)';

test('a join is broadcast by its size or by a hint, and shuffled otherwise', async () => {
  expect(await explained(`SELECT * FROM ${large} a JOIN range(10) b USING (id)`)).toContain('BroadcastHashJoin');
  const join = `* FROM ${large} a JOIN ${large} b USING (id)`;
  expect(await explained(`SELECT /*+ BROADCAST(a) */ ${join}`)).toMatch(/BroadcastHashJoin.*BuildLeft/);
  expect(await explained(`SELECT ${join}`)).toMatch(/ShuffledHashJoin.*\n.*Exchange hashpartitioning/);
});

test('a scan shows the filters pushed into it', async () => {
  const path = 'examples/sales-report/orders.csv';
  expect(await explained(`SELECT _c0 FROM csv.\`${path}\` WHERE _c1 = 'x'`)).toMatch(/PushedFilters: \[.*_c1/);
});

test('each mode has its sections', async () => {
  const query = 'SELECT id + 1 FROM range(3)';
  expect((await explained(`EXTENDED ${query}`)).match(/(?<=== )\w+/g)).toEqual([
    'Parsed',
    'Analyzed',
    'Optimized',
    'Physical',
  ]);
  expect(await explained(`FORMATTED ${query}`)).toContain('(1) Range');
  expect(await explained(`CODEGEN ${query}`)).toContain('function loop(');
});

test('grouping sets copy groups, not rows, unless a function depends on the order of its rows', async () => {
  const rollup = (call) => explained(`SELECT ${call} FROM range(100) GROUP BY ROLLUP (id % 2, id % 3)`);
  expect(await rollup('avg(id)')).toMatch(/Mode: merge\n.*Expand.*\n.*Mode: partial/);
  expect(await rollup('last(id)')).toMatch(/Mode: partial\n.*Expand/);
});
