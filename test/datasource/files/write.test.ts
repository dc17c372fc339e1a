import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { Batch } from '../../../src/columnar/batch.js';
import { abortWrite, type CommitMode, commitWrite } from '../../../src/datasource/files/write-commit.js';
import { beginWrite } from '../../../src/datasource/files/write-job.js';
import { writeFiles } from '../../../src/datasource/files/write-task.js';
import { field, STRING, structType } from '../../../src/types/data-type.js';
import { folderWith, read, write } from '../tables.js';

const SCHEMA = 'p string, v int';

async function stage(path: string) {
  const schema = structType([field('value', STRING)]);
  const job = await beginWrite({ format: 'text', path, schema, partitionBy: [], options: {}, settings: {}, warn() {} });
  return { job, files: await writeFiles(job, 0, [Batch.fromRows([STRING], [['new']])]) };
}

test('names partition folders as Hive does', async () => {
  const folder = folderWith();
  await write(
    'json',
    folder,
    SCHEMA,
    [
      ['a/b=c', 1],
      [null, 2],
      ['', 3],
    ],
    { partitionBy: ['P'] },
  );
  expect(readdirSync(folder).sort()).toEqual(['_SUCCESS', 'p=__HIVE_DEFAULT_PARTITION__', 'p=a%2Fb%3Dc']);
});

test.for<[CommitMode, number[]]>([
  [{ kind: 'append' }, [1, 2, 3]],
  [{ kind: 'overwrite' }, [3]],
  [{ kind: 'overwriteWritten', also: ['p=b'] }, [3]],
  [{ kind: 'overwriteWritten' }, [2, 3]],
])('commits with %j', async ([mode, expected]) => {
  const folder = folderWith();
  await write(
    'parquet',
    folder,
    SCHEMA,
    [
      ['a', 1],
      ['b', 2],
    ],
    { partitionBy: ['p'] },
  );
  await write('parquet', folder, SCHEMA, [['a', 3]], { partitionBy: ['p'], mode });
  expect((await read('parquet', folder, { columns: ['v'] })).rows.flat().sort()).toEqual(expected);
});

test('keeps the old data until the commit, and when the commit fails', async () => {
  const folder = folderWith({ old: 'old' });
  const { job, files } = await stage(folder);
  expect((await read('text', folder)).rows).toEqual([['old']]);
  const withLost = [...files, { path: 'lost', rowCount: 1 }];
  await expect(commitWrite(job, withLost, { kind: 'overwrite' })).rejects.toThrow('TASK_WRITE_FAILED');
  abortWrite(job);
  expect(readdirSync(folder)).toEqual(['old']);
});

test('leaves nothing behind when a first write is aborted', async () => {
  const path = join(folderWith(), 'table');
  abortWrite((await stage(path)).job);
  expect(existsSync(path)).toBe(false);
});

test('an empty result keeps its schema', async () => {
  const folder = folderWith();
  await write('parquet', folder, SCHEMA, []);
  expect(await read('parquet', folder)).toMatchObject({ schema: 'struct<p:string,v:int>', rows: [] });
});

test('honours compression, encoding and maxRecordsPerFile', async () => {
  const folder = folderWith();
  const rows = [
    ['é', 1],
    ['b', 2],
    ['c', 3],
  ];
  const options = { header: 'true', encoding: 'latin1' };
  await write('csv', folder, SCHEMA, rows, { options: { ...options, compression: 'gzip', maxRecordsPerFile: '2' } });
  expect(readdirSync(folder).filter((name) => name.endsWith('.csv.gz'))).toHaveLength(2);
  expect((await read('csv', folder, { schema: SCHEMA, options })).rows).toEqual(rows);
});

test('refuses a type that the format cannot hold', async () => {
  await expect(write('csv', folderWith(), 'a array<int>', [])).rejects.toThrow('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE');
});
