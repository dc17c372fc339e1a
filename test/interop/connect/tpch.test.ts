import { expect, test } from 'vitest';
import { loadSuite, setUpStatements } from '../../../bench/suites.mjs';
import { workspace } from '../../cli/commands.js';
import { CONNECT_URL } from '../services/cluster.js';

const SCALE = 0.02;

const { run, file } = workspace();

// `npm run bench` checks our own answers against DuckDB's.
test('spark-sql --remote prints for TPC-H what it prints on this machine', async () => {
  const suite = await loadSuite('tpch', SCALE);
  const queries = suite.queries.flatMap(({ number, sql }) => [`SELECT 'Q${number}'`, sql]);
  const args = ['-S', '-f', file('tpch.sql', [...setUpStatements(suite), ...queries].join(';\n'))];
  const here = run('spark-sql', args);
  expect(here.stdout.match(/^Q\d+\n[^Q]/gm)).toHaveLength(22);
  expect(run('spark-sql', ['--remote', CONNECT_URL, ...args])).toEqual({ stdout: here.stdout, stderr: '', status: 0 });
});
