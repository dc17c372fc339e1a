// The expected figures are real Spark's, for the same files.
import { expect, test } from 'vitest';
import { runExample } from './run-example.js';

test('in SQL', () => {
  expect(runExample('bin/spark-sql.cjs', '-f', 'examples/sales-report/report.sql')).toEqual([
    '2007\t25\t24399.83\t2278.50\tkettle',
    '2008\t18\t16210.16\t2240.10\tkettle',
    '2009\t17\t13109.27\t1708.92\tteapot',
  ]);
});

test('with DataFrames', () => {
  expect(runExample('examples/sales-report/report.mjs').slice(3, -1)).toEqual([
    '|2007|    25|24399.83|',
    '|2008|    18|16210.16|',
    '|2009|    17|13109.27|',
  ]);
});
