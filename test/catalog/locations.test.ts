// Commands whose effect is on files. test/sql/catalog has those that show in Spark's answers.
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../datasource/tables.js';
import { lines, sessionIn } from './warehouse.js';

function textIn(folder: string): string {
  const names = readdirSync(folder).filter((name) => name !== '_SUCCESS');
  return names.map((name) => readFileSync(join(folder, name), 'utf8')).join('');
}

test("DROP deletes a managed table's files, and keeps an external one's", async () => {
  const [warehouse, outside] = [folderWith(), folderWith({ 'rows.csv': '1\n' })];
  const spark = sessionIn(warehouse);
  await lines(
    spark,
    'CREATE DATABASE d',
    `CREATE TABLE d.e (n INT) USING csv LOCATION '${outside}'`,
    'CREATE TABLE d.m AS SELECT * FROM d.e',
  );
  await expect(lines(spark, 'TRUNCATE TABLE d.e')).rejects.toThrow('CANNOT_TRUNCATE_EXTERNAL_TABLE');
  await lines(spark, 'DROP DATABASE d CASCADE');
  expect([readdirSync(warehouse), readdirSync(outside)]).toEqual([['.metastore'], ['rows.csv']]);
});

test('a new table does not take over files that are in its way', async () => {
  const warehouse = folderWith({ 't/mine.txt': 'x' });
  const spark = sessionIn(warehouse);
  for (const rest of ['(n INT)', 'AS SELECT 1', `LOCATION '${warehouse}/t' AS SELECT 1`])
    await expect(lines(spark, `CREATE TABLE t ${rest}`)).rejects.toThrow('LOCATION_ALREADY_EXISTS');
  expect(textIn(join(warehouse, 't'))).toBe('x');
});

test('MSCK REPAIR follows the folders', async () => {
  const data = folderWith({ 'y=1/a.json': '{"n":1}', 'y=02/a.json': '{"n":2}', 'stray/a.json': '{"n":3}' });
  const spark = sessionIn(folderWith());
  expect(await lines(spark, `CREATE TABLE t USING json LOCATION '${data}'`, 'SELECT * FROM t')).toEqual([]);
  expect(await lines(spark, 'MSCK REPAIR TABLE t', 'SELECT * FROM t ORDER BY n')).toEqual(['1\t1', '2\t2']);
  expect(await lines(spark, 'INSERT OVERWRITE t PARTITION (y = 2) VALUES (4)', 'SELECT * FROM t ORDER BY n')).toEqual([
    '1\t1',
    '4\t2',
  ]);
  rmSync(join(data, 'y=1'), { recursive: true });
  expect(await lines(spark, 'MSCK REPAIR TABLE t SYNC PARTITIONS', 'SHOW PARTITIONS t')).toEqual(['y=2']);
});

test('a partition is read and written at its own location', async () => {
  const own = join(folderWith({ 'p/old.csv': '1\n' }), 'p');
  const spark = sessionIn(folderWith());
  await lines(
    spark,
    'CREATE TABLE t (n INT, p INT) USING csv PARTITIONED BY (p)',
    `ALTER TABLE t ADD PARTITION (p = 1) LOCATION '${own}'`,
  );
  await lines(spark, 'INSERT INTO t VALUES (2, 1), (3, 2)', 'ALTER TABLE t RENAME TO u');
  expect(textIn(own)).toBe('1\n2\n');
  expect(await lines(spark, 'SELECT * FROM u ORDER BY n')).toEqual(['1\t1', '2\t1', '3\t2']);
});

test("LOAD DATA copies or moves Hive's text", async () => {
  const input = join(folderWith({ 'rows.txt': '1|a,b|k:1,l:\\N|x\\|y\nbad|||\\N|extra\n3\n' }), 'rows.txt');
  const spark = sessionIn(folderWith());
  await lines(
    spark,
    `CREATE TABLE t (n INT, l ARRAY<STRING>, m MAP<STRING, INT>, s STRING) PARTITIONED BY (p INT)
     ROW FORMAT DELIMITED FIELDS TERMINATED BY '|' ESCAPED BY '\\\\' COLLECTION ITEMS TERMINATED BY ',' MAP KEYS TERMINATED BY ':'`,
    `LOAD DATA LOCAL INPATH '${input}' INTO TABLE t PARTITION (p = 1)`,
  );
  const rows = ['1\t["a","b"]\t{"k":1,"l":null}\tx|y\t1', 'NULL\t[]\t{}\tNULL\t1', '3\tNULL\tNULL\tNULL\t1'];
  expect(await lines(spark, 'SELECT * FROM t')).toEqual(rows);
  expect(await lines(spark, 'INSERT OVERWRITE t SELECT * FROM t', 'SELECT * FROM t')).toEqual(rows);
  const load = `LOAD DATA LOCAL INPATH '${input}' INTO TABLE t PARTITION (p = 1)`;
  expect(await lines(spark, load, load, 'SELECT * FROM t')).toHaveLength(9);
  expect(
    await lines(spark, `LOAD DATA INPATH '${input}' OVERWRITE INTO TABLE t PARTITION (p = 1)`, 'SELECT * FROM t'),
  ).toEqual(rows);
  expect(existsSync(input)).toBe(false);
  await expect(lines(spark, load)).rejects.toThrow('LOAD_DATA_PATH_NOT_EXISTS');
});

test('INSERT OVERWRITE DIRECTORY writes Hive text unless it names a format', async () => {
  const out = folderWith({ old: 'old' });
  const spark = sessionIn(folderWith());
  await lines(spark, `INSERT OVERWRITE LOCAL DIRECTORY '${out}' SELECT 1, NULL, array(2, 3), map('k', 'v')`);
  expect(textIn(out)).toBe('1\x01\\N\x012\x023\x01k\x03v\n');
  await lines(spark, `INSERT OVERWRITE DIRECTORY '${out}' USING json SELECT 1 AS n`);
  await expect(lines(spark, `INSERT OVERWRITE DIRECTORY '${out}' SELECT 'a\\nb'`)).rejects.toThrow('line break');
  await expect(lines(spark, "INSERT OVERWRITE DIRECTORY '' SELECT 1")).rejects.toThrow('INVALID_EMPTY_LOCATION');
  expect(textIn(out)).toBe('{"n":1}\n');
});

test('SHOW CREATE TABLE gives a statement that makes the same table', async () => {
  const spark = sessionIn(folderWith());
  for (const storage of ['USING json', 'STORED AS PARQUET', "ROW FORMAT DELIMITED FIELDS TERMINATED BY '\\t'"]) {
    const shown = await lines(
      spark,
      `CREATE TABLE t (c CHAR(2), l ARRAY<STRING>) ${storage} PARTITIONED BY (p INT)`,
      'SHOW CREATE TABLE t',
    );
    expect(await lines(spark, 'DROP TABLE t', shown[0], 'SHOW CREATE TABLE t')).toEqual(shown);
    await lines(spark, 'DROP TABLE t');
  }
});
