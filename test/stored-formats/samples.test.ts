// The other samples are opened beside the tests of their features, which have the programs that wrote them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { History } from '../../src/cli/terminal/history.js';
import { lines, sessionIn } from '../catalog/warehouse.js';
import { folderWith } from '../datasource/tables.js';
import { sample } from './samples.js';

test('each sample is opened by a test', () => {
  const tests = join(import.meta.dirname, '..');
  const paths = readdirSync(tests, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.test.ts'));
  const code = paths.map((path) => readFileSync(join(tests, path), 'utf8')).join();
  const names = readdirSync(join(import.meta.dirname, 'fixtures'));
  expect(names.filter((name) => !code.includes(`sample('${name}')`))).toEqual([]);
});

test('a warehouse of version 1 keeps each type, and each kind of table, view and function', async () => {
  const spark = sessionIn(sample('warehouse-v1-every-kind'), { 'spark.sql.session.timeZone': 'UTC' });
  const shown = async (sql: string) => (await lines(spark, sql)).join('\n');
  expect((await shown('SELECT * FROM depot.typed')).split('\t')).toEqual([
    ...'true 1 2 3 0.5 1.5 five A 2024-02-29'.split(' '),
    ...['2024-02-29 01:02:03.000004', '2024-02-29 05:00:00', '1-2', '1 02:03:04.000000000'],
    ...['[1,null]', '{"k":2}', '{"n":3}'],
  ]);
  expect(await shown('SELECT * FROM depot.hive ORDER BY id')).toBe('1\t["a","b"]\tx/y\n2\tNULL\tNULL');
  expect(await shown('SELECT ratio, depot.scaled(id) FROM depot.lenient, depot.ids_from(2)')).toBe('NULL\t20');
  expect(await shown('DESCRIBE EXTENDED depot.typed')).toMatch(/the key.*varchar\(5\).*Each type.*k=v.*1 rows/s);
  expect(await shown('SHOW CREATE TABLE depot.bucketed')).toMatch(/SORTED BY \(id\)\s+INTO 4 BUCKETS/);
  expect(await shown('SHOW CREATE TABLE depot.clustered')).toContain('CLUSTER BY (id)');
  expect(await shown('DESCRIBE DATABASE EXTENDED depot')).toMatch(/Tools.*team,ops/s);
});

test('a commit journal of version 1 is undone, once its process is known to have ended', async () => {
  const target = sample('half-committed-v1');
  const journal = join(target, readdirSync(target).sort()[0], '.commit.json');
  const ofThisProcess = { host: hostname(), pid: process.pid };
  writeFileSync(journal, JSON.stringify({ ...JSON.parse(readFileSync(journal, 'utf8')), ...ofThisProcess }));
  expect(await sessionIn(folderWith()).read.text(target).collectLines()).toEqual(['old']);
});

test("the prompt's history of version 1 opens", () => {
  expect(new History(sample('prompt-history-v1')).entries).toEqual(['SELECT 1;', "SELECT 'a'\nFROM t;"]);
});
