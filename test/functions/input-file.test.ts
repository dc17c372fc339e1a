import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { testSession } from '../session.js';

const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
writeFileSync(join(folder, 'a b.csv'), '1\n2\n');
writeFileSync(join(folder, 'c.csv'), '3\n');
afterAll(() => rmSync(folder, { recursive: true }));

const [first, second] = ['a%20b.csv', 'c.csv'].map((name) => `file://${folder}/${name}`);

describe.each([true, false])('inline: %s', (inline) => {
  const spark = testSession({ 'firesteel.scheduler.inline': inline });
  const lines = async (sql) => (await spark.sql(sql).collectLines()).sort();
  beforeAll(() => spark.read.schema('n INT').csv(folder).createOrReplaceTempView('t'));

  test('each row knows its file', async () => {
    expect(
      await lines('SELECT n, input_file_name(), input_file_block_start(), input_file_block_length() FROM t'),
    ).toEqual([`1\t${first}\t0\t4`, `2\t${first}\t0\t4`, `3\t${second}\t0\t2`]);
  });

  test('rows can be grouped and filtered by file', async () => {
    expect(await lines('SELECT input_file_name() AS f, sum(n + 1) FROM t GROUP BY f')).toEqual([
      `${first}\t5`,
      `${second}\t4`,
    ]);
    expect(await lines(`SELECT * FROM (SELECT n * 2 FROM t) WHERE input_file_name() = '${second}'`)).toEqual(['6']);
    expect(await lines("SELECT * FROM t WHERE input_file_name() LIKE '%b.csv' AND n > 1")).toEqual(['2']);
  });

  test('it is seen through a union, and through a join with one side from files', async () => {
    expect(await lines('SELECT n, input_file_name() FROM (TABLE t UNION ALL SELECT 4) WHERE n > 2')).toEqual([
      `3\t${second}`,
      '4\t',
    ]);
    expect(await lines('SELECT input_file_name() FROM range(3, 4) JOIN t ON n = id')).toEqual([second]);
    await expect(lines('SELECT input_file_name() FROM t JOIN t u USING (n)')).rejects.toMatchObject({
      errorClass: 'MULTI_SOURCES_UNSUPPORTED_FOR_EXPRESSION',
    });
  });
});
