// Each operator gives the same rows with almost no memory as with plenty, and really goes to disk for them.

import { beforeAll, describe, expect, test } from 'vitest';
import { functions } from '../../src/index.js';
import { testSession } from '../session.js';

const VIEWS = {
  facts: `SELECT id, IF(id % 97 = 0, NULL, id * 7919 % 2003) AS k, concat('name ', id * 31 % 1511) AS s,
    CAST(id % 1013 AS DOUBLE) / 4 AS x, array(id % 3, id % 5) AS a, CAST(id AS DECIMAL(38, 0)) * 1e20BD AS wide
    FROM range(0, 3000, 1, 3)`,
  // Half of its rows have one key.
  skewed: `SELECT id AS n, CASE WHEN id % 2 = 0 THEN 1910 WHEN id % 101 = 0 THEN NULL ELSE id % 700 * 5 END AS k,
    repeat('v', id % 7) AS v FROM range(0, 2000, 1, 4)`,
};

const ORDERED = {
  sort: 'SELECT * FROM facts ORDER BY s DESC, k NULLS LAST, id',
  'sort, whose ties keep their order': 'SELECT id FROM facts ORDER BY id % 10',
  'sort by nested and wide keys': 'SELECT id FROM facts ORDER BY a, wide DESC',
};

const joins = (hint, condition) =>
  ['INNER', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI'].map((type) => [
    `${type} join with ${hint}`,
    `SELECT count(*), sum(xxhash64(*) % 1000003) FROM (SELECT /*+ ${hint} */ * FROM facts f ${type} JOIN skewed s ON ${condition})`,
  ]);

const UNORDERED = {
  aggregate:
    'SELECT s, k % 2, count(*), sum(wide), avg(x), min(a), first(id) FILTER (WHERE id > 9) FROM facts GROUP BY ALL',
  'aggregate that keeps values': 'SELECT k, collect_list(id), median(x) FROM facts GROUP BY k',
  'DISTINCT with groups': 'SELECT k, count(DISTINCT s), sum(DISTINCT id % 3), count(*) FROM facts GROUP BY k',
  'DISTINCT without groups': 'SELECT count(DISTINCT s), count(DISTINCT k, a), sum(DISTINCT id), max(s) FROM facts',
  window: `SELECT id, rank() OVER w, sum(x) OVER w, lag(s) OVER w FROM facts WINDOW w AS (PARTITION BY k % 50 ORDER BY s, id)`,
  'window of one partition':
    'SELECT id, row_number() OVER (ORDER BY s, id), count(*) OVER (ORDER BY k RANGE 5 PRECEDING) FROM facts',
  ...Object.fromEntries([
    ...joins('SHUFFLE_HASH(s)', 'f.k = s.k'),
    ...joins('SHUFFLE_HASH(f)', 'f.k = s.k AND f.id % 3 <> s.n % 3'),
    ...joins('MERGE(s)', 'f.k <=> s.k AND (f.id + s.n) % 2 = 0'),
  ]),
  'broadcast join that turns out too large': 'SELECT /*+ BROADCAST(s) */ id, n FROM facts JOIN skewed s USING (k)',
  'full join without keys':
    'SELECT /*+ SHUFFLE_HASH(s) */ id, n FROM range(5) FULL JOIN skewed s ON n BETWEEN id * 600 AND id * 600 + 2',
  EXISTS: 'SELECT id, EXISTS (SELECT 1 FROM skewed s WHERE s.k = f.k AND s.n > f.id) FROM facts f',
  'scalar subquery': 'SELECT id, (SELECT n FROM skewed s WHERE s.k = f.k AND s.n = f.id * 1200) FROM facts f',
};

function sessionWithViews(settings) {
  const spark = testSession(settings);
  beforeAll(async () => {
    for (const [name, sql] of Object.entries(VIEWS)) await spark.sql(`CREATE TEMPORARY VIEW ${name} AS ${sql}`);
  });
  return spark;
}

const roomy = sessionWithViews({});
const starved = testSession({ 'spark.driver.memory': 1 });
const answers = new Map();
/** Without its hint, so that a merge join is checked against a hash join. */
const expectedFor = (sql) =>
  answers.get(sql) ?? answers.set(sql, roomy.sql(sql.replace(/\/\*\+.*?\*\//, '')).collectLines()).get(sql);

describe.each([
  ['the calling thread', { 'spark.driver.memory': '64k' }],
  ['workers', { 'spark.driver.memory': '64k', 'firesteel.scheduler.inline': false, 'spark.sql.shuffle.partitions': 2 }],
])('on %s', (_, settings) => {
  const spark = sessionWithViews(settings);
  async function spilling(sql) {
    let spilledBytes = 0;
    const stopListening = spark.backend.state.scheduler.listen((event) => {
      spilledBytes += event.spilledBytes ?? 0;
    });
    const lines = await spark.sql(sql).collectLines();
    stopListening();
    expect(spilledBytes).toBeGreaterThan(0);
    return lines;
  }

  test.each(Object.entries(ORDERED))('%s', async (_, sql) => {
    expect((await spilling(sql)).join('\n')).toBe((await expectedFor(sql)).join('\n'));
  });

  test.each(Object.entries(UNORDERED))('%s', async (_, sql) => {
    expect((await spilling(sql)).sort().join('\n')).toBe((await expectedFor(sql)).toSorted().join('\n'));
  });

  test('a scalar subquery fails when its rows are far apart', async () => {
    const sql = 'SELECT (SELECT n FROM skewed s WHERE s.k = f.k AND s.n % 1990 = f.id + 1) FROM facts f';
    await expect(spark.sql(sql).collect()).rejects.toMatchObject({ errorClass: 'SCALAR_SUBQUERY_TOO_MANY_ROWS' });
  });
});

test('a sort of more runs than one merge reads, with a limit too large to hold', async () => {
  const sql = 'SELECT id FROM range(0, 270000, 1, 1) ORDER BY id % 3 DESC LIMIT 140000';
  const expected = Array.from({ length: 270_000 }, (_, id) => id).sort((a, b) => (b % 3) - (a % 3));
  expect((await starved.sql(sql).collectLines()).join()).toBe(expected.slice(0, 140_000).join());
});

test.each([
  ['the hint', () => roomy.sql('SELECT /*+ REPARTITION_BY_RANGE(3, k) */ * FROM (SELECT -id AS k FROM range(9))'), -1],
  ['the method', () => roomy.sql('SELECT id AS k FROM range(9)').repartitionByRange(3, functions.desc('k')), 1],
])('%s repartitions by range', async (_, frame, sign) => {
  const rows = await frame().selectExpr(`k * ${sign}`, 'spark_partition_id()').collectArrays();
  expect(rows.join(' ')).toBe('6,0 7,0 8,0 3,1 4,1 5,1 0,2 1,2 2,2');
});

test('a large sort is cut into ranges', async () => {
  const sql = 'SELECT id, spark_partition_id() FROM (SELECT id FROM range(0, 200000, 1, 3) ORDER BY id % 1000 DESC)';
  const rows = await roomy.sql(sql).collectArrays();
  const expected = Array.from({ length: 200_000 }, (_, id) => id).sort((a, b) => (b % 1000) - (a % 1000));
  expect(rows.map(([id]) => id).join()).toBe(expected.join());
  expect(rows.at(-1)[1]).toBeGreaterThan(2);
});

test('a partial aggregate that gives up grouping loses nothing', async () => {
  const groups = 'SELECT id % 300000 AS k, count(*) AS n, max(id) AS m FROM range(0, 400000, 1, 1) GROUP BY k';
  const rows = await roomy.sql(`SELECT n, count(*), min(m) FROM (${groups}) GROUP BY n ORDER BY n`).collectArrays();
  expect(rows).toEqual([
    [1, 200_000, 100_000],
    [2, 100_000, 300_000],
  ]);
});
