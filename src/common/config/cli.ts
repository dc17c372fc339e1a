// Settings that the spark-sql command reads.
import { defineSetting, flag } from './setting.js';

export const PRINT_HEADER = defineSetting(
  'spark.sql.cli.print.header',
  flag,
  'false',
  'spark-sql prints a line of column names before the rows.',
);
