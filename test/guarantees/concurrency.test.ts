import { execFile } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { folderWith } from '../datasource/tables.js';

const ANSWERS = {
  aggregate: '5000\t4',
  join: `20000\t${(19_999 * 20_000) / 2}`,
  window: '20000',
  write: '20000',
  rdd: '25',
};
const ERRORS = { fails: 'USER_RAISED_EXCEPTION', 'is cancelled': 'SPARK_JOB_CANCELLED' };

test('fifty queries at once, some failing and some cancelled, give their answers and leave nothing', async () => {
  const [cwd, temporary] = [folderWith(), folderWith()];
  const program = ['--expose-gc', join(import.meta.dirname, 'fifty-queries.mjs')];
  const env = { ...process.env, TMPDIR: temporary };
  const { stdout, stderr } = await promisify(execFile)(process.execPath, program, { cwd, env });
  const { outcomes, hasSpilled, idle, afterwards, stopped } = JSON.parse(stdout);

  expect(outcomes).toHaveLength(50);
  expect(outcomes).toEqual(outcomes.map(({ kind, fate }) => ({ kind, fate, answer: ERRORS[fate] ?? ANSWERS[kind] })));
  expect([hasSpilled, stderr]).toEqual([true, '']);
  expect(afterwards.threads).toBeLessThanOrEqual(idle.threads);
  expect(afterwards.files).toBeLessThanOrEqual(idle.files);
  expect(stopped).toEqual({ threads: 0, files: 0 });

  const written = outcomes.flatMap(({ kind, fate }, index) =>
    kind === 'write' && fate === 'succeeds' ? `${index}` : [],
  );
  const files = readdirSync(join(cwd, 'out'), { recursive: true }).map(String);
  expect(files.filter((path) => !/\/(_SUCCESS|part=\d(\/part-[^/]+)?)$/.test(path)).sort()).toEqual(written.sort());
  expect([readdirSync(cwd), readdirSync(temporary)]).toEqual([['out'], []]);
}, 180_000);
