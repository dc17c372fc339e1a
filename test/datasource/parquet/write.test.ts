import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encodeHybridRuns, HybridRuns } from '../../../src/datasource/parquet/encodings/hybrid-runs.js';
import { duckdb, fixture, folderWith, read, write } from '../tables.js';

test.for(['snappy', 'gzip', 'zstd', 'none'])(
  "DuckDB reads a %s copy of Spark's file as the original",
  async (compression) => {
    const original = await read('parquet', fixture('spark.parquet'));
    const folder = folderWith();
    await write('parquet', folder, original.table.schema, original.rows, { options: { compression } });
    const select = (path: string) => duckdb(`SELECT * REPLACE (epoch_us(n) AS n, j::TEXT AS j) FROM '${path}'`);
    expect(await select(`${folder}/*.parquet`)).toEqual(await select(fixture('spark.parquet')));
    expect(await read('parquet', folder)).toMatchObject({ schema: original.schema, rows: original.rows });
  },
);

test('writes row groups, pages, dictionaries and statistics', async () => {
  const rows = Array.from({ length: 140_000 }, (_, i) => [
    i - 5,
    i % 4 ? `k${i % 3}` : null,
    i % 3 === 0,
    Array(i % 3).fill(i),
    `v${i}`,
  ]);
  const folder = folderWith();
  await write('parquet', folder, 'a int, b string, c boolean, d array<int>, e string', rows);
  expect(JSON.stringify(await duckdb(`FROM '${folder}/*.parquet'`))).toBe(JSON.stringify(rows));
  expect(JSON.stringify((await read('parquet', folder)).rows)).toBe(JSON.stringify(rows));
  const chunks = await duckdb(`SELECT stats_min_value, stats_max_value, stats_null_count, encodings LIKE '%DICTIONARY%'
    FROM parquet_metadata('${folder}/*.parquet') WHERE column_id < 2 ORDER BY row_group_id, column_id`);
  expect(chunks).toEqual([
    ['-5', '131066', 0n, false],
    ['k0', 'k2', 32_768n, true],
    ['131067', '139994', 0n, false],
    ['k0', 'k2', 2232n, true],
  ]);
});

test('runs of every width read back from any position', () => {
  const run = fc.tuple(fc.nat(), fc.constantFrom(1, 1, 1, 7, 40));
  const property = fc.property(fc.integer({ min: 1, max: 24 }), fc.array(run), fc.nat(20), (width, runs, start) => {
    const values = Int32Array.from(runs.flatMap(([value, count]) => Array(count).fill(value % 2 ** width)));
    const decoded = new HybridRuns(encodeHybridRuns(values, width), width, values.length);
    const tail = values.subarray(start);
    expect(decoded.read(start, new Int32Array(tail.length))).toEqual(tail);
    const backwards = Int32Array.from(tail.keys()).reverse();
    expect(decoded.readAt(backwards, start, new Int32Array(tail.length))).toEqual(tail.toReversed());
  });
  fc.assert(property, { seed: 1 });
});
