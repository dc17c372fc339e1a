// Settings that the commands read.
import { defineSetting, flag, positiveInteger } from './setting.js';

export const PRINT_HEADER = defineSetting(
  'spark.sql.cli.print.header',
  flag,
  'false',
  'spark-sql prints a line of column names before the rows.',
);

export const PROMPT_ROWS = defineSetting(
  'firesteel.cli.maxRows',
  positiveInteger,
  '40',
  'The most rows that the prompt of spark-sql shows of a result.',
);

export const SHOW_PROGRESS = defineSetting(
  'spark.ui.showConsoleProgress',
  flag,
  'true',
  'At a terminal, the commands draw a progress bar for a job that runs past a second.',
);
