import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from '../datasource/tables.js';
import { sample } from '../stored-formats/samples.js';
import { lines, scriptArguments, sessionIn } from './warehouse.js';

test('nothing is created until something is stored', async () => {
  const warehouse = join(folderWith(), 'warehouse');
  const spark = sessionIn(warehouse);
  await lines(spark, 'CREATE TEMPORARY VIEW v AS SELECT 1', 'SHOW TABLES', 'DROP TABLE IF EXISTS t', 'SELECT * FROM v');
  expect(existsSync(warehouse)).toBe(false);
});

test("a session sees another's changes as they are made", async () => {
  const warehouse = folderWith();
  const [writer, reader] = [sessionIn(warehouse), sessionIn(warehouse)];
  await lines(writer, 'CREATE TABLE t (n INT) PARTITIONED BY (p INT)');
  expect(await lines(reader, 'SELECT * FROM t')).toEqual([]);
  await lines(writer, 'INSERT INTO t VALUES (1, 2)');
  expect(await lines(reader, 'SELECT * FROM t')).toEqual(['1\t2']);
});

test('processes that change one warehouse at once lose nothing', { timeout: 60_000 }, async () => {
  const warehouse = join(folderWith(), 'warehouse');
  const script = (who: string): string => `
    await spark.sql('CREATE TABLE IF NOT EXISTS shared (n INT) PARTITIONED BY (p STRING)');
    for (let i = 0; i < 30; i++) {
      await spark.sql('CREATE TABLE ${who}' + i + ' (n INT)');
      await spark.sql("INSERT INTO shared VALUES (1, '${who}" + i + "')");
    }`;
  await Promise.all(
    ['a', 'b', 'c'].map((who) => promisify(execFile)(process.execPath, scriptArguments(warehouse, script(who)))),
  );
  const spark = sessionIn(warehouse);
  expect(await lines(spark, 'SHOW TABLES')).toHaveLength(91);
  expect(await lines(spark, 'SELECT count(DISTINCT p) FROM shared')).toEqual(['90']);
  expect(readdirSync(join(warehouse, '.metastore'))).toHaveLength(2);
});

test('a warehouse of version 1 opens, wherever it has been moved', async () => {
  const spark = sessionIn(sample('warehouse-v1'));
  expect(await lines(spark, 'SELECT * FROM shop.totals ORDER BY year')).toEqual(['2023\t1.50', '2024\t5.00']);
  expect(
    await lines(spark, 'INSERT INTO shop.sales (year) VALUES (2025)', 'SELECT * FROM shop.sales WHERE year = 2025'),
  ).toEqual(['no \t9.99\t2025']);
});

test.for([
  ['"version":1', '"version":2', /version 2, and this release reads up to 1/],
  ['"relations"', '"lost"', /damaged/],
  ['{', '', /CANNOT_LOAD_CATALOG/],
] as const)('a snapshot with %s as %s is refused, and left alone', async ([from, to, message]) => {
  const warehouse = sample('warehouse-v1');
  const folder = join(warehouse, '.metastore');
  const snapshot = join(folder, readdirSync(folder).find((name) => name.endsWith('.json')) ?? '');
  const text = readFileSync(snapshot, 'utf8').replace(from, to);
  writeFileSync(snapshot, text);
  await expect(lines(sessionIn(warehouse), 'CREATE TABLE t (n INT)')).rejects.toThrow(message);
  expect(readFileSync(snapshot, 'utf8')).toBe(text);
});

test.for([
  'CREATE TABLE `../out` (n INT)',
  'CREATE TABLE `..` AS SELECT 1',
  'CREATE TABLE `.metastore` (n INT)',
  'CREATE VIEW `../out` AS SELECT 1',
  'CREATE DATABASE `../out`',
  'ALTER TABLE t RENAME TO `../out`',
])('%s is refused', async (statement) => {
  const parent = folderWith();
  const spark = sessionIn(join(parent, 'warehouse'));
  await expect(lines(spark, 'CREATE TABLE t AS SELECT 1', statement)).rejects.toThrow(
    'INVALID_SCHEMA_OR_RELATION_NAME',
  );
  expect(readdirSync(parent)).toEqual(['warehouse']);
});

test('odd names and partition values are just text', async () => {
  const warehouse = folderWith();
  await lines(
    sessionIn(warehouse),
    "CREATE TABLE __proto__ (n INT) PARTITIONED BY (p STRING) TBLPROPERTIES ('__proto__' = 'x')",
    "INSERT INTO __proto__ VALUES (1, '../../out')",
  );
  expect(readdirSync(join(warehouse, '__proto__')).sort()).toEqual(['_SUCCESS', 'p=..%2F..%2Fout']);
  expect(await lines(sessionIn(warehouse), 'SHOW TBLPROPERTIES __proto__')).toEqual(['__proto__\tx']);
});
