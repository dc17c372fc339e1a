import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { lines, scriptArguments, sessionIn } from '../catalog/warehouse.js';
import { folderWith } from '../datasource/tables.js';
import { testSession } from '../session.js';

const filesIn = (folder: string): string[] => readdirSync(folder, { recursive: true }).map(String).sort();

describe.each([true, false])('with inline stages %s', (inline) => {
  const spark = testSession({ 'firesteel.scheduler.inline': inline });
  const ids = async (path: string): Promise<string> =>
    (await spark.read.parquet(path).select('id').orderBy('id').collectLines()).join();

  test('the four modes', async () => {
    const path = join(folderWith(), 'out');
    await spark.range(2).write.parquet(path);
    await expect(spark.range(9).write.parquet(path)).rejects.toThrow('PATH_ALREADY_EXISTS');
    await spark.range(9).write.mode('ignore').parquet(path);
    await spark.range(5, 6).write.mode('append').parquet(path);
    expect(await ids(path)).toBe('0,1,5');
    await spark.range(7, 8).write.mode('overwrite').save(path);
    expect(await ids(path)).toBe('7');
    expect(filesIn(path)).toEqual(['_SUCCESS', expect.stringMatching(/^part-.*\.snappy\.parquet$/)]);
  });

  test('partitions, dynamic overwrite and maxRecordsPerFile', async () => {
    const path = join(folderWith(), 'out');
    const rows = (from: number, to: number) => spark.range(from, to, 1, 1).selectExpr('id', 'id % 2 AS odd').write;
    await rows(0, 6).partitionBy('odd').option('maxRecordsPerFile', 2).parquet(path);
    expect(readdirSync(join(path, 'odd=1'))).toHaveLength(2);
    await rows(7, 8).partitionBy('odd').mode('overwrite').option('partitionOverwriteMode', 'dynamic').parquet(path);
    expect(await ids(path)).toBe('0,2,4,7');
    await rows(9, 10).partitionBy('odd').mode('overwrite').parquet(path);
    expect(await ids(path)).toBe('9');
  });

  test('a write that fails half way changes nothing', async () => {
    const path = join(folderWith(), 'out');
    await spark.range(2).write.parquet(path);
    await spark.range(2).write.mode('overwrite').saveAsTable('kept');
    const before = filesIn(path);
    const failing = spark.range(0, 40_000, 1, 4).selectExpr('1 / (id - 35000) AS r').write.mode('overwrite');
    await expect(failing.saveAsTable('kept')).rejects.toThrow('DIVIDE_BY_ZERO');
    await expect(failing.parquet(path)).rejects.toThrow('DIVIDE_BY_ZERO');
    const aborted = spark.range(9).write.mode('overwrite').parquet(path, { signal: AbortSignal.abort() });
    await expect(aborted).rejects.toThrow('SPARK_JOB_CANCELLED');
    expect(filesIn(path)).toEqual(before);
    expect(await lines(spark, 'SELECT id FROM kept ORDER BY id')).toEqual(['0', '1']);
  });

  test('overwriting what is being read loses nothing', async () => {
    const path = join(folderWith(), 'out');
    await spark.range(3).write.parquet(path);
    const read = spark.read.parquet(path);
    await read.selectExpr('id + 10 AS id').write.mode('overwrite').parquet(path);
    expect(await read.orderBy('id').collectLines()).toEqual(['10', '11', '12']);
    await read.write.saveAsTable('own');
    await spark
      .table('own')
      .selectExpr('id % 2 AS p', 'id AS n')
      .write.mode('overwrite')
      .partitionBy('p')
      .saveAsTable('own');
    expect(await lines(spark, 'SELECT * FROM own ORDER BY n')).toEqual(['10\t0', '11\t1', '12\t0']);
  });

  test('saveAsTable appends by name, and insertInto by position', async () => {
    const swapped = spark.sql('SELECT 4 AS b, 3 AS a');
    await spark.sql('SELECT 1 AS a, 2 AS b').write.format('json').saveAsTable('pairs');
    await expect(swapped.write.saveAsTable('pairs')).rejects.toThrow('TABLE_OR_VIEW_ALREADY_EXISTS');
    await expect(swapped.write.mode('append').format('csv').saveAsTable('pairs')).rejects.toThrow('stored as json');
    await swapped.write.mode('append').saveAsTable('pairs');
    await swapped.write.insertInto('pairs');
    expect(await lines(spark, 'SELECT * FROM pairs ORDER BY a')).toEqual(['1\t2', '3\t4', '4\t3']);
    await swapped.write.mode('overwrite').insertInto('pairs');
    expect(await lines(spark, 'SELECT * FROM pairs')).toEqual(['4\t3']);
  });
});

test('a killed overwrite leaves the old table whole', { timeout: 60_000 }, async () => {
  const warehouse = folderWith();
  const spark = sessionIn(warehouse);
  await lines(spark, 'CREATE TABLE t USING csv AS SELECT 7L AS id');
  const endless = "await spark.sql('INSERT OVERWRITE t SELECT * FROM range(1000000000000)');";
  const child = spawn(process.execPath, scriptArguments(warehouse, endless));
  try {
    await vi.waitUntil(() => filesIn(join(warehouse, 't')).some((name) => /^\.staging.*part-/.test(name)), 50_000);
  } finally {
    child.kill('SIGKILL');
  }
  await once(child, 'exit');
  expect(await lines(spark, 'SELECT * FROM t')).toEqual(['7']);
  expect(await lines(spark, 'INSERT OVERWRITE t VALUES (8)', 'SELECT * FROM t')).toEqual(['8']);
});

test.each([2, 4, 5])(
  'an overwrite that is killed before rename %i of its commit is undone by the next reader',
  async (fatal) => {
    const path = join(folderWith(), 'days');
    await sessionIn(folderWith()).sql('SELECT id, id AS day FROM range(2)').write.partitionBy('day').csv(path);
    const dying = `const fs = (await import('node:fs')).default;
    const rename = fs.renameSync;
    let renames = 0;
    fs.renameSync = (...args) => (renames++ === ${fatal} ? process.kill(process.pid, 'SIGKILL') : rename(...args));
    await spark.sql('SELECT id + 10, id AS day FROM range(3)').write.mode('overwrite').partitionBy('day').csv(${JSON.stringify(path)});`;
    const [, signal] = await once(spawn(process.execPath, scriptArguments(folderWith(), dying)), 'exit');
    expect([signal, await sessionIn(folderWith()).read.csv(path).collectLines()]).toEqual([
      'SIGKILL',
      ['0\t0', '1\t1'],
    ]);
  },
);

test('a read and a write that name no format follow spark.sql.sources.default', async () => {
  const session = sessionIn(folderWith(), { 'spark.sql.sources.default': 'json' });
  const path = join(folderWith(), 'out');
  await session.range(1).write.save(path);
  expect(await session.read.load(path).collect()).toEqual([{ id: 0 }]);
  expect(await session.read.text(path).collect()).toEqual([{ value: '{"id":0}' }]);
});

test('an option that is undefined is unset', async () => {
  const read = sessionIn(folderWith()).read.option('nullValue', 'a').options({ nullValue: undefined });
  expect(await read.csv(folderWith({ 'a.csv': 'a,undefined' })).collectArrays()).toEqual([['a', 'undefined']]);
});
