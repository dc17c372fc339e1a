// Queries that programs write, as large as `n` makes them. Each gives the lines that it should print, worked out here.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ROWS = 100;
const upTo = (n) => Array.from({ length: n }, (_, i) => i);
const list = (n, item, separator = ', ') => upTo(n).map(item).join(separator);
const sum = (n, term) => upTo(n).reduce((total, i) => total + term(i), 0);
const repeat = (n, start, step) => upTo(n).reduce(step, start);

const countWhere = (condition) => `SELECT count(*) FROM range(${ROWS}) WHERE ${condition}`;
const total = (value, from = `range(${ROWS})`) => `SELECT sum(${value}) FROM ${from}`;
const multiples = (step, n) => Math.min(n, Math.ceil(ROWS / step));
const IDS = sum(ROWS, (id) => id);

const wide = (n) => `SELECT ${list(n, (i) => `id + ${i} AS c${i}`)} FROM range(${ROWS})`;
const wideRow = (n, id) => list(n, (i) => id + i, '\t');

function roundTrip(format, header = {}) {
  return async (n, { spark, folder }) => {
    await spark.sql(wide(n)).write.options(header).format(format).save(folder);
    const read = spark.read.options(header).format(format).load(folder);
    return [read.select(...upTo(n).map((i) => `c${i}`)).where('c0 = 7'), wideRow(n, 7)];
  };
}

function writeFiles(n, folder, pathOf) {
  return upTo(n).map((i) => {
    const file = join(folder, pathOf(i));
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `{"a":${i}}\n`);
    return file;
  });
}

const smallFiles =
  (pathOf) =>
  (n, { spark, folder }) => {
    writeFiles(n, folder, pathOf);
    return [spark.read.json(folder).selectExpr('sum(a)'), sum(n, (i) => i)];
  };

const joined = (type) => (n) => [
  `SELECT sum(t${n - 1}.id) FROM range(${ROWS}) t0 ${list(n - 1, (i) => `${type} JOIN range(${ROWS}) t${i + 1} ON t${i}.id = t${i + 1}.id`, ' ')}`,
  IDS,
];

/** By name: the size that must work, and a function from a size to SQL or a DataFrame, and its one line. */
export const LARGE_QUERIES = {
  'IN list': [10_000, (n) => [countWhere(`id IN (${list(n, (i) => 3 * i)})`), multiples(3, n)]],
  'IN strings': [
    10_000,
    (n) => [countWhere(`string(id) NOT IN (${list(n, (i) => `'${3 * i}'`)})`), ROWS - multiples(3, n)],
  ],
  'IN pairs': [
    1000,
    (n) => [countWhere(`(id, id + 1) IN (${list(n, (i) => `(${3 * i}L, ${3 * i + 1}L)`)})`), multiples(3, n)],
  ],
  VALUES: [5000, (n) => [total('a', `VALUES ${list(n, (i) => `(${i}, 'x')`)} t(a, b)`), sum(n, (i) => i)]],
  'OR chain': [5000, (n) => [countWhere(list(n, (i) => `id = ${3 * i}`, ' OR ')), multiples(3, n)]],
  'AND chain': [5000, (n) => [countWhere(list(n, (i) => `id <> ${3 * i}`, ' AND ')), ROWS - multiples(3, n)]],
  '+ chain': [5000, (n) => [total(list(n, () => 'id', ' + ')), n * IDS]],
  '|| chain': [1000, (n) => [total(`length(${list(n, () => 'string(id % 10)', ' || ')})`), n * ROWS]],
  'CASE WHEN': [
    5000,
    (n) => [total(`CASE ${list(n, (i) => `WHEN id = ${n - 1 - i} THEN ${2 * (n - 1 - i)}`, ' ')} END`), 2 * IDS],
  ],
  'Column.or': [
    5000,
    (n, { spark, F }) => {
      const condition = repeat(n, F.lit(false), (all, i) => all.or(F.col('id').equalTo(3 * i)));
      return [spark.range(ROWS).where(condition).selectExpr('count(*)'), multiples(3, n)];
    },
  ],
  'Column.plus': [
    5000,
    (n, { spark, F }) => [
      spark.range(ROWS).select(F.sum(repeat(n, F.lit(0), (all) => all.plus(F.col('id'))))),
      n * IDS,
    ],
  ],
  'Column.when': [
    5000,
    (n, { spark, F }) => {
      const value = repeat(n, F.when(F.lit(false), 0), (all, i) => all.when(F.col('id').equalTo(i), 2 * i));
      return [spark.range(ROWS).select(F.sum(value)), 2 * IDS];
    },
  ],
  'UNION ALL': [1000, (n) => [total('a', `(${list(n, (i) => `SELECT ${i} AS a`, ' UNION ALL ')})`), sum(n, (i) => i)]],
  UNION: [1000, (n) => [total('a', `(${list(n, (i) => `SELECT ${i % ROWS} AS a`, ' UNION ')})`), IDS]],
  'df.union': [
    1000,
    (n, { spark }) => [
      repeat(n, spark.range(0), (all, i) => all.union(spark.range(i, i + 1))).selectExpr('sum(id)'),
      sum(n, (i) => i),
    ],
  ],
  'df.unionByName': [
    1000,
    (n, { spark }) => [
      repeat(n, spark.range(0), (all, i) => all.unionByName(spark.range(i, i + 1))).selectExpr('sum(id)'),
      sum(n, (i) => i),
    ],
  ],
  'union of files': [
    1000,
    (n, { spark, folder }) => {
      const files = writeFiles(n, folder, (i) => `${i}.json`).map((file) => spark.read.schema('a INT').json(file));
      return [files.reduce((all, df) => all.union(df)).selectExpr('sum(a)'), sum(n, (i) => i)];
    },
  ],
  withColumn: [
    1000,
    (n, { spark, F }) => [
      repeat(n, spark.range(7, 8), (df, i) => df.withColumn(`c${i}`, F.col('id').plus(i + 1))),
      wideRow(n + 1, 7),
    ],
  ],
  'withColumn of last': [
    1000,
    (n, { spark, F }) => [
      repeat(n, spark.range(7, 8).toDF('c0'), (df, i) => df.withColumn(`c${i + 1}`, F.col(`c${i}`).plus(1))),
      wideRow(n + 1, 7),
    ],
  ],
  'withColumn again': [
    1000,
    (n, { spark, F }) => [repeat(n, spark.range(7, 8), (df) => df.withColumn('id', F.col('id').plus(1))), n + 7],
  ],
  'withColumn, where': [
    500,
    (n, { spark, F }) => {
      const step = (df, i) => df.withColumn(`c${i + 1}`, F.col(`c${i}`).plus(1)).where(F.col(`c${i + 1}`).gt(i + 7));
      return [repeat(n, spark.range(8).toDF('c0'), step), wideRow(n + 1, 7)];
    },
  ],
  where: [
    1000,
    (n, { spark }) => [
      repeat(n, spark.range(ROWS), (df, i) => df.where(`id <> ${3 * i}`)).selectExpr('count(*)'),
      ROWS - multiples(3, n),
    ],
  ],
  select: [1000, (n, { spark }) => [repeat(n, spark.range(7, 8), (df) => df.selectExpr('id + 1 AS id')), n + 7]],
  withColumnRenamed: [
    1000,
    (n, { spark }) => [
      repeat(n, spark.sql(wide(n)), (df, i) => df.withColumnRenamed(`c${i}`, `d${i}`)).where('d0 = 7'),
      wideRow(n, 7),
    ],
  ],
  'wide select': [2000, (n) => [`SELECT ${list(n, (i) => `c${i}`)} FROM (${wide(n)}) WHERE c0 = 7`, wideRow(n, 7)]],
  'wide sums': [
    2000,
    (n) => [`SELECT ${list(n, (i) => `sum(c${i})`)} FROM (${wide(n)}) GROUP BY c0 HAVING c0 = 7`, wideRow(n, 7)],
  ],
  'wide keys': [
    2000,
    (n) => [`SELECT * FROM (${wide(n)}) GROUP BY ${list(n, (i) => `c${i}`)} ORDER BY c0 LIMIT 1`, wideRow(n, 0)],
  ],
  'wide CSV': [2000, roundTrip('csv', { header: true })],
  'wide JSON': [2000, roundTrip('json')],
  'wide Parquet': [2000, roundTrip('parquet')],
  joins: [30, joined('INNER')],
  'left joins': [30, joined('LEFT')],
  CTEs: [
    100,
    (n) => [
      `WITH t0 AS (SELECT id FROM range(${ROWS})), ${list(n, (i) => `t${i + 1} AS (SELECT id + 1 AS id FROM t${i} WHERE id >= 0)`)} ${total('id', `t${n}`)}`,
      IDS + n * ROWS,
    ],
  ],
  'small files': [10_000, smallFiles((i) => `${i}.json`)],
  'small folders': [1000, smallFiles((i) => `part=${i}/0.json`)],
  LIKE: [1000, (n) => [countWhere(`repeat('a', ${2 * n}) || id LIKE '${'%a'.repeat(n)}%_7'`), ROWS / 10]],
  'LIKE with _': [1000, (n) => [countWhere(`repeat('a', ${3 * n}) || id ILIKE '${'%A_'.repeat(n)}%b%'`), 0]],
};

/** Builds and runs one of them, and gives the lines that it printed and those that it should have. */
export async function runLargeQuery(name, environment, n = LARGE_QUERIES[name][0]) {
  const [query, line] = await LARGE_QUERIES[name][1](n, environment);
  const actual = await (typeof query === 'string' ? environment.spark.sql(query) : query).collectLines();
  return { actual, expected: [String(line)] };
}
