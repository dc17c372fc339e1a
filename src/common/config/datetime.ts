// Settings that bring back older behaviour of dates, times and intervals.
import { defineSetting, flag, oneOf } from './setting.js';

export const LEGACY_INTERVALS = defineSetting(
  'spark.sql.legacy.interval.enabled',
  flag,
  'false',
  'Interval literals and the differences of dates and timestamps are calendar intervals, which mix months with days.',
);

export const TIME_PARSER_POLICY = defineSetting(
  'spark.sql.legacy.timeParserPolicy',
  oneOf('CORRECTED', 'LEGACY', 'EXCEPTION'),
  'CORRECTED',
  'LEGACY reads datetime patterns as Spark 2 did. EXCEPTION fails on text that only Spark 2 could parse.',
);
