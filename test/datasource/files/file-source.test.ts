import { expect, test } from 'vitest';
import { packSplits, splitCount } from '../../../src/datasource/files/splits.js';
import type { SourceFilter } from '../../../src/plan/table-source.js';
import { folderWith, read } from '../tables.js';

const PARTITIONED = {
  'year=2023/city=New%2FYork/day=2023-01-05/a': 'one',
  'year=2024/city=__HIVE_DEFAULT_PARTITION__/day=2024-02-29/a': 'two',
  'year=2024/city=oslo/day=2024-03-01/a': 'three',
  _SUCCESS: 'x',
  '_temporary/a': 'x',
  'year=2023/city=New%2FYork/day=2023-01-05/.a.crc': 'x',
};

test('takes typed columns from partition folders, and skips hidden files', async () => {
  const { schema, cells, warnings } = await read('text', `file://${folderWith(PARTITIONED)}`);
  expect(schema).toBe('struct<value:string,year:int,city:string,day:date>');
  expect(cells).toEqual([
    ['one', '2023', 'New/York', '2023-01-05'],
    ['two', '2024', null, '2024-02-29'],
    ['three', '2024', 'oslo', '2024-03-01'],
  ]);
  expect(warnings).toEqual([]);
});

test('takes the types of partition columns from a given schema', async () => {
  const folder = folderWith({ 'code=007/a': 'x' });
  expect((await read('csv', folder, { schema: 'code string, v string' })).rows).toEqual([['x', '007']]);
  await expect(read('csv', folder, { schema: 'code date, v string' })).rejects.toThrow('INVALID_PARTITION_VALUE');
});

test.for<[SourceFilter, string[]]>([
  [{ kind: '>', column: 'year', value: 2023 }, ['two', 'three']],
  [{ kind: 'isNull', column: 'city' }, ['two']],
  [{ kind: 'not', operand: { kind: 'in', column: 'city', values: ['oslo'] } }, ['one']],
  [{ kind: 'not', operand: { kind: 'contains', column: 'city', value: '/' } }, ['three']],
])('prunes folders exactly by %j', async ([filter, expected]) => {
  const { table, rows } = await read('text', folderWith(PARTITIONED), { columns: ['value'], filters: [filter] });
  expect(table.pushdown(filter)).toBe('exact');
  expect(rows.flat()).toEqual(expected);
});

test('chooses files by glob and by option', async () => {
  const folder = folderWith({ 'a1.txt': 'a', 'b1.txt': 'b', 'c1.log': 'c', 'p=1/d.txt': 'd' });
  const values = async (path: string, options = {}) => (await read('text', path, { options })).rows.flat();
  expect(await values(`${folder}/{a,c}?.*`)).toEqual(['a', 'c']);
  expect(await values(`${folder}/[^a]*.txt`)).toEqual(['b']);
  expect(await values(folder, { recursiveFileLookup: 'true', PATHGLOBFILTER: '*.txt' })).toEqual(['a', 'b', 'd']);
  expect(await values(`${folder}/p=1`)).toEqual(['d']);
  expect(await values(`${folder}/p=1`, { basePath: folder })).toEqual(['d', 1]);
});

test('an empty folder is an empty table when its schema is given', async () => {
  expect((await read('parquet', folderWith(), { schema: 'a int' })).rows).toEqual([]);
  await expect(read('parquet', folderWith())).rejects.toThrow('UNABLE_TO_INFER_SCHEMA');
});

test('refuses what it cannot list', async () => {
  await expect(read('csv', `${folderWith()}/*.csv`)).rejects.toThrow('PATH_NOT_FOUND');
  await expect(read('csv', 's3a://bucket/key')).rejects.toThrow('NOT_IMPLEMENTED');
  await expect(read('csv', folderWith({ 'a=1/x': '1', 'b=1/x': '1' }))).rejects.toThrow('CONFLICTING_PARTITION');
});

test('plans one split for a small table, and a few for each thread within the cap for a large one', () => {
  const [megabyte, cap] = [2 ** 20, 128 * 2 ** 20];
  expect([1, 200, 3000].map((size) => splitCount(size * megabyte, 1, 4, cap))).toEqual([1, 12, 24]);
  const pieces = [4, 1, 1, 2].map((size) => ({ bytes: size * megabyte }));
  expect(packSplits(pieces, 2).map((split) => split.length)).toEqual([1, 3]);
});
