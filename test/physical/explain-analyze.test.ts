import { describe, expect, test } from 'vitest';
import { ON_WORKERS, testSession } from '../session.js';

/** Each operator's name and rows, from the top of the plan down. */
const rowsIn = (text: string): string[] =>
  [...text.matchAll(/(\w+) \(([\d,]+) rows?;/g)].map(([, name, rows]) => `${name} ${rows}`);

describe.each([
  ['the calling thread', {}],
  ['workers', ON_WORKERS],
])('on %s', (_, settings) => {
  const spark = testSession(settings);
  const analyze = async (sql: string) => (await spark.sql(`EXPLAIN ANALYZE ${sql}`).collectLines())[0];

  test('rows are summed over the tasks, and one operator is the slowest', async () => {
    const text = await analyze('SELECT id % 5, count(*) FROM range(0, 30000, 1, 3) WHERE id % 3 = 0 GROUP BY 1');
    const counts = ['Result 5', 'HashAggregate 5', 'Exchange 15', 'HashAggregate 15', 'Filter 10,000', 'Range 30,000'];
    expect(rowsIn(text).filter((each) => !each.startsWith('Project'))).toEqual(counts);
    expect(text.match(/; slowest\)/g)).toHaveLength(1);
  });

  test.each(['BROADCAST', 'SHUFFLE_HASH'])('a %s join counts both sides', async (hint) => {
    const rows = rowsIn(await analyze(`SELECT /*+ ${hint}(b) */ * FROM range(100) a LEFT JOIN range(7) b USING (id)`));
    expect(rows).toEqual(
      expect.arrayContaining([expect.stringMatching(/Join 100$/), 'Range 100', 'Range 7', 'Result 100']),
    );
  });

  test('a limit, and all the rounds of a recursion, are counted', async () => {
    expect(rowsIn(await spark.range(100).limit(3).explainString('analyze')).slice(0, 2)).toEqual([
      'Result 3',
      'Limit 3',
    ]);
    const recursion = 'WITH RECURSIVE r(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM r WHERE n < 4) SELECT * FROM r';
    expect(rowsIn(await analyze(recursion))).toEqual(expect.arrayContaining(['UnionLoop 4', 'Filter 3']));
  });
});

describe('with little memory', () => {
  const spark = testSession({ 'spark.driver.memory': '1m' });

  test('spill is shown', async () => {
    expect(await spark.range(200_000).repartition(2).explainString('analyze')).toMatch(/Exchange \(.* [KM]iB spilled/);
  });

  test('EXPLAIN ANALYZE TABLE still explains the command', async () => {
    expect((await spark.sql('EXPLAIN ANALYZE TABLE t COMPUTE STATISTICS').collectLines())[0]).toContain(
      'Execute Analyze',
    );
  });
});
