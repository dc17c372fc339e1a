// dataframe-answers.py records what the same jobs print in PySpark.
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import answers from './dataframe-answers.json' with { type: 'json' };
import { runExample } from './run-example.js';

const scratch = scratchFolder();

test.each(Object.entries(answers).filter(([script]) => !script.startsWith('warehouse')))('%s', (script, lines) => {
  const loader = script.endsWith('.ts') ? ['--import', 'tsx'] : [];
  expect(runExample(...loader, `examples/${script}`)).toEqual(lines);
});

test('a warehouse that spark-sql loads, and that later processes read', () => {
  const sparkSql = (...args: string[]): string[] =>
    runExample('bin/spark-sql.cjs', '--conf', `spark.sql.warehouse.dir=${scratch}`, ...args);
  const visits = `visits=${resolve('examples/warehouse/visits')}`;
  expect(sparkSql('--conf', visits, '-f', 'examples/warehouse/load.sql')).toEqual(answers['warehouse/load.sql']);
  expect(sparkSql('-e', 'SELECT count(*) FROM visits')).toEqual(['4']);
  expect(runExample('examples/warehouse/report.mjs', scratch)).toEqual(answers['warehouse/report.mjs']);
});
