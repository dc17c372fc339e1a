// Each engine writes the same rows as Parquet, and the others must find them there.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { duckdb } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { runPyarrow } from './services/python.js';
import { ourAnswer, sparkAnswers } from './services/spark.js';

/** Each column in Spark's SQL and in DuckDB's, as a function of the row's `id`. */
const SHARED_COLUMNS: readonly (readonly [spark: string, duck?: string])[] = [
  ['id % 2 = 0'],
  ['CAST(id % 256 - 128 AS TINYINT)'],
  ['CAST(-id AS SMALLINT)'],
  ['CAST(id * 100003 AS INT)'],
  ['9223372036854775807 - id'],
  ['CAST(id / 8 AS FLOAT)'],
  ["IF(id % 5 = 1, CAST('NaN' AS DOUBLE), id / 3)"],
  ['CAST(id * -0.01 AS DECIMAL(9,2))'],
  ["CAST(concat('-', id, '00000000.000001') AS DECIMAL(18,6))"],
  ["CAST(concat('-', id, repeat('7', 24), '.0000000001') AS DECIMAL(38,10))"],
  ["concat('北京😀', id % 10)"],
  ["repeat('x', CAST(id % 300 AS INT))"],
  ['CAST(CAST(id AS STRING) AS BINARY)', 'encode(CAST(id AS STRING))'],
  ["DATE '1500-01-01' + CAST(id * 100 AS INT)"],
  ['timestamp_micros(id * 1000000000007 - 900000000000000)', 'make_timestamptz(id * 1000000000007 - 900000000000000)'],
  [
    "CAST(concat(1000 + id, '-02-03 04:05:06.789012') AS TIMESTAMP_NTZ)",
    "CAST(concat(1000 + id, '-02-03 04:05:06.789012') AS TIMESTAMP)",
  ],
  ['array(array(id, NULL), array(), NULL)', '[[id, NULL], [], NULL]'],
  ["map('a', array(id), 'b', NULL)", "MAP {'a': [id], 'b': NULL}"],
  ["named_struct('n', id, 'inner', array(named_struct('s', 'x'), NULL))", '{n: id, "inner": [{s: \'x\'}, NULL]}'],
];
/** DuckDB has other intervals. */
const SPARK_COLUMNS = ['make_ym_interval(0, CAST(-id AS INT))', 'make_dt_interval(CAST(id AS INT), 1, 2, 3.000004)'];
const CODECS = ['none', 'snappy', 'gzip', 'zstd', 'lz4', 'lz4_raw', 'brotli'];
/** Spark's Brotli codec is a separate download. */
const SPARK_CODECS = CODECS.slice(0, -1);
/** DuckDB lacks Hadoop's framing of LZ4. */
const DUCKDB_CODECS = CODECS.filter((codec) => codec !== 'lz4');

function rowsSql(columns: readonly string[], source: string): string {
  const list = columns.map((sql, index) => `CASE WHEN id % 7 <> ${index % 7} THEN ${sql} END AS c${index}`);
  return `SELECT id, ${list.join(', ')}, CASE id % 3 WHEN 0 THEN 'a/b=c' WHEN 1 THEN '北 京' END AS part FROM ${source}`;
}

const sparkShared = SHARED_COLUMNS.map(([sql]) => sql);
const SHARED_ROWS = rowsSql(sparkShared, 'range(3000)');
const ALL_ROWS = rowsSql([...sparkShared, ...SPARK_COLUMNS], 'range(3000)');
const DUCKDB_ROWS = rowsSql(
  SHARED_COLUMNS.map(([sql, duck = sql]) => duck),
  'range(3000) AS r(id)',
);

const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
const spark = testSession();
const readSql = (name: string): string => `SELECT * FROM parquet.\`${join(folder, name)}\` ORDER BY id`;
let expected: string[];
let readBySpark: string[][];

beforeAll(async () => {
  for (const codec of CODECS) {
    await spark.sql(ALL_ROWS).write.option('compression', codec).partitionBy('part').parquet(join(folder, codec));
  }
  const create = `CREATE TABLE t USING parquet PARTITIONED BY (part) LOCATION '${join(folder, 'spark')}' AS ${ALL_ROWS}`;
  [expected, ...readBySpark] = sparkAnswers([
    [create, `${ALL_ROWS} ORDER BY id`],
    ...SPARK_CODECS.map((codec) => [readSql(codec)]),
  ]);
  expect(expected).toHaveLength(3001);
});
afterAll(() => rmSync(folder, { recursive: true }));

test.for(SPARK_CODECS)('Spark reads ours, compressed with %s', (codec) => {
  expect(readBySpark[SPARK_CODECS.indexOf(codec)]).toEqual(expected);
});

test("we read Spark's", async () => {
  expect(await ourAnswer(spark.sql(readSql('spark')))).toEqual(expected);
});

test.for(DUCKDB_CODECS)('DuckDB reads ours, compressed with %s', async (codec) => {
  const columns = sparkShared.map((_, index) => `c${index}`);
  const part = "nullif(part, '__HIVE_DEFAULT_PARTITION__')";
  const ours = `SELECT id, ${columns}, ${part} FROM read_parquet('${folder}/${codec}/*/*.parquet', hive_partitioning = true)`;
  expect(await duckdb(`${ours} ORDER BY id`)).toEqual(await duckdb(`${DUCKDB_ROWS} ORDER BY id`));
});

test.for(['V1', 'V2'])("we read DuckDB's %s", async (version) => {
  await duckdb(
    `COPY (${DUCKDB_ROWS}) TO '${folder}/${version}' (FORMAT parquet, PARTITION_BY part, PARQUET_VERSION ${version})`,
  );
  expect(await ourAnswer(spark.sql(readSql(version)))).toEqual(
    await ourAnswer(spark.sql(`${SHARED_ROWS} ORDER BY id`)),
  );
});

test('pyarrow reads pages that take several LZ4 blocks', async () => {
  const path = join(folder, 'long');
  await spark
    .sql('SELECT repeat(md5(string(id)), 20) AS s FROM range(0, 5000, 1, 1)')
    .write.option('compression', 'lz4')
    .parquet(path);
  const program = `import sys, hashlib, pyarrow.parquet as pq
print(pq.read_table(sys.argv[1])['s'].to_pylist() == [hashlib.md5(b'%d' % i).hexdigest() * 20 for i in range(5000)])`;
  expect(runPyarrow(program, path).trim()).toBe('True');
});
