import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { expectLayout } from '../../../src/columnar/vector.js';
import { SparkError } from '../../../src/common/errors.js';
import type { SourceFilter } from '../../../src/plan/table-source.js';
import { duckdb, fixture, folderWith, read, scan, write } from '../tables.js';

async function duckdbFile(query: string, options = '', path = join(folderWith(), 'a.parquet')): Promise<string> {
  await duckdb(`COPY (${query}) TO '${path}' (FORMAT parquet${options})`);
  return path;
}

test.for(['delta-v2-zstd', 'split-brotli', 'plain-lz4', 'dictionary-overflow-gzip'])('reads %s', async (name) => {
  const row = (i: number) => [
    i % 3 === 0,
    (i % 2 ? -i : i) * 10_000_000,
    (-3n) ** BigInt(i % 40),
    i / 4,
    `wörd${Math.floor(i / 3)}`,
    (-7n) ** BigInt(i % 30),
    BigInt(2 ** 32 - 1 - i),
    BigInt(i - 100) * 1000n,
  ];
  const expected = Array.from({ length: 200 }, (_, i) => (i % 7 === 3 ? Array(8).fill(null) : row(i)));
  const { rows, types } = await read('parquet', fixture(`${name}.parquet`));
  expect(rows).toEqual(expected);
  for (const picked of [[], [3], [0, 49, 50, 51, 199], [199, 0, 0, 101]]) {
    const [batch] = (await scan('parquet', fixture(`${name}.parquet`))).batches;
    expect(batch.take(Int32Array.from(picked)).toRows(types)).toEqual(picked.map((i) => expected[i]));
  }
});

test.for(['V1', 'V2'])('reads what DuckDB writes as %s, whole and by selection', async (version) => {
  const query = `SELECT i, (i % 11)::INT, CASE WHEN i % 5 > 0 THEN i * 7919 % 900 END, (i // 100)::DOUBLE, 'k' || i % 3,
    CASE WHEN i % 9 > 0 THEN 'v' || i END, [i, NULL][1:i % 3] FROM range(20000) t(i)`;
  const path = await duckdbFile(query, `, PARQUET_VERSION ${version}`);
  const expected = await duckdb(query);
  expect((await read('parquet', path)).rows).toEqual(expected);
  const { batches, types } = await scan('parquet', path);
  const picked = Int32Array.from({ length: 400 }, (_, i) => i * 19);
  expect(batches[1].take(picked).toRows(types)).toEqual(Array.from(picked, (row) => expected[8192 + row]));
});

test('shares one dictionary among the batches of a chunk, and has no NULL flags without NULLs', async () => {
  const { batches } = await scan('parquet', await duckdbFile("SELECT 'k' || i % 3 FROM range(20000) t(i)"));
  const vectors = batches.map((batch) => expectLayout(batch.vector(0), 'dictionary'));
  expect(new Set(vectors.map(({ dictionary }) => dictionary)).size).toBe(1);
  expect(vectors.map(({ nulls }) => nulls)).toEqual([null, null, null]);
});

test('shares one large row group among splits, in order', async () => {
  const path = await duckdbFile('SELECT i::INT FROM range(300000) t(i)', ', ROW_GROUP_SIZE 1000000');
  const { splits, rows } = await read('parquet', path, { settings: { 'spark.sql.files.maxPartitionBytes': '100k' } });
  expect([splits.length, rows.length, rows.every(([value], i) => value === i)]).toEqual([2, 300_000, true]);
});

describe('statistics', () => {
  const query = `SELECT i, (i + 2147480000)::UINTEGER u, CASE WHEN i >= 4096 THEN 'é' ELSE 'a' END s,
    CASE WHEN i < 2048 THEN i % 10 END n FROM range(6144) t(i)`;

  test.for<[SourceFilter, number]>([
    [{ kind: '<', column: 'i', value: 2048n }, 1],
    [{ kind: '<=', column: 'i', value: 2048n }, 2],
    [{ kind: '>', column: 'u', value: 2n ** 31n }, 2],
    [{ kind: '>', column: 's', value: 'z' }, 1],
    [{ kind: 'startsWith', column: 's', value: 'b' }, 0],
    [{ kind: 'isNull', column: 'n' }, 2],
    [{ kind: 'not', operand: { kind: '=', column: 'n', value: 3n } }, 1],
  ])('keep the row groups that may pass filter %#', async ([filter, groups]) => {
    const { batches } = await scan('parquet', await duckdbFile(query, ', ROW_GROUP_SIZE 2048'), { filters: [filter] });
    expect(batches).toHaveLength(groups);
  });

  test('never rule out a NaN', async () => {
    const folder = folderWith();
    await write('parquet', folder, 'x double', [[1], [Number.NaN]]);
    const { rows } = await read('parquet', folder, { filters: [{ kind: '>', column: 'x', value: 5 }] });
    expect(rows).toContainEqual([Number.NaN]);
  });

  test('describe the table', async () => {
    const path = await duckdbFile('SELECT i % 10 + 5 x FROM range(6144) t(i)');
    const { rowCount, columns } = (await scan('parquet', path)).table.statistics;
    expect([rowCount, columns.get('x')]).toEqual([6144, { min: 5n, max: 14n, distinctCount: 10 }]);
  });
});

describe('a schema that differs from the file', () => {
  const query = "SELECT 1::INT a, 1.5::DECIMAL(4,1) b, {'x': 1, 'y': 2} c";

  test('widens, and gives NULL for what is missing', async () => {
    const schema = 'A bigint, b decimal(20,3), c struct<z:int>, d string';
    expect((await read('parquet', await duckdbFile(query), { schema })).rows).toEqual([[1n, 1500n, [null], null]]);
  });

  test.for(['a string', 'b decimal(3,1)', 'b int', 'c array<int>'])('cannot be %s', async (schema) => {
    await expect(read('parquet', await duckdbFile(query), { schema })).rejects.toThrow('DATA_TYPE_MISMATCH');
  });

  test('comes from the first file unless mergeSchema is set', async () => {
    const folder = folderWith();
    await duckdbFile('SELECT 1 a', '', join(folder, '1.parquet'));
    await duckdbFile('SELECT 2 b, 3 a', '', join(folder, '2.parquet'));
    expect(await read('parquet', folder)).toMatchObject({ rows: [[1], [3]], warnings: [expect.stringMatching('`b`')] });
    expect((await read('parquet', folder, { options: { mergeSchema: 'true' } })).rows.flat()).toEqual([1, null, 3, 2]);
  });
});

describe('a damaged file', () => {
  test.for([3, 100, -1])('that is cut at %i is named in the error', async (end) => {
    const folder = folderWith({ 'cut.parquet': readFileSync(fixture('spark.parquet')).subarray(0, end) });
    await expect(read('parquet', folder)).rejects.toThrow(/CANNOT_READ_FILE_FOOTER.*cut\.parquet/);
  });

  test.for(['spark', 'delta-v2-zstd', 'plain-lz4'])('from %s either reads or gives a SparkError', async (name) => {
    const bytes = readFileSync(fixture(`${name}.parquet`));
    const path = join(folderWith(), 'bad.parquet');
    const failures: unknown[] = [];
    for (let at = 4; at < bytes.length; at += 41) {
      writeFileSync(path, bytes.with(at, bytes[at] ^ 0x55));
      await scan('parquet', path)
        .then(({ batches }) => batches.map((batch) => batch.vectors()))
        .catch((error) => failures.push(error));
    }
    expect(failures).not.toEqual([]);
    expect(failures.filter((error) => !(error instanceof SparkError))).toEqual([]);
  });
});
