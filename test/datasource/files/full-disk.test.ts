import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith, read } from '../tables.js';

// A limit on the size of a process's files makes its writes fail as they do on a full disk.
test('an overwrite that runs out of room says so, and leaves the old files and no others', async () => {
  const folder = folderWith({ 'old.csv': 'old\n' });
  const sql = `INSERT OVERWRITE DIRECTORY '${folder}' USING csv SELECT id FROM range(1000000)`;
  const command = [process.execPath, 'bin/spark-sql.cjs', '-e', sql];
  const { status, stderr } = spawnSync('sh', ['-c', 'ulimit -f 64; exec "$@"', 'sh', ...command], { encoding: 'utf8' });
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^\[(?!INTERNAL_ERROR).*file too large.*\n$/)]);
  expect([readdirSync(folder), (await read('csv', folder)).rows]).toEqual([['old.csv'], [['old']]]);
});
