// Settings that change what a statement means.
import { defineSetting, flag, limitOrNone, oneOf, text, wholeNumber } from './setting.js';

export const ANSI_MODE = defineSetting(
  'spark.sql.ansi.enabled',
  flag,
  'true',
  'Overflow, division by zero and invalid casts are errors. When false they wrap or give NULL, as in Spark 3.',
);

export const CASE_SENSITIVE = defineSetting(
  'spark.sql.caseSensitive',
  flag,
  'false',
  'Names that differ only in case are different names.',
);

export const TIME_ZONE = defineSetting(
  'spark.sql.session.timeZone',
  text,
  '',
  "The zone in which timestamps are read and shown: a region such as Asia/Shanghai, or an offset. Empty means the machine's.",
);

export const TIMESTAMP_TYPE = defineSetting(
  'spark.sql.timestampType',
  oneOf('TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'),
  'TIMESTAMP_LTZ',
  'The type that the word TIMESTAMP stands for.',
);

export const DECIMAL_PRECISION_LOSS = defineSetting(
  'spark.sql.decimalOperations.allowPrecisionLoss',
  flag,
  'true',
  'A decimal result that needs more than 38 digits gives up fractional digits, down to six, before whole ones.',
);

export const GROUP_BY_ORDINAL = defineSetting(
  'spark.sql.groupByOrdinal',
  flag,
  'true',
  'A number in GROUP BY is a position in the SELECT list.',
);

export const GROUP_BY_ALIASES = defineSetting(
  'spark.sql.groupByAliases',
  flag,
  'true',
  'GROUP BY can use the aliases of the SELECT list.',
);

export const ORDER_BY_ORDINAL = defineSetting(
  'spark.sql.orderByOrdinal',
  flag,
  'true',
  'A number in ORDER BY is a position in the SELECT list.',
);

export const RECURSION_LEVEL_LIMIT = defineSetting(
  'spark.sql.cteRecursionLevelLimit',
  limitOrNone,
  '100',
  'WITH RECURSIVE fails when it goes deeper than this. -1 means no limit.',
);

export const RECURSION_ROW_LIMIT = defineSetting(
  'spark.sql.cteRecursionRowLimit',
  limitOrNone,
  '1000000',
  'WITH RECURSIVE fails when it reaches this many rows, unless a LIMIT ends it. -1 means no limit.',
);

export const CTE_PRECEDENCE = defineSetting(
  'spark.sql.legacy.ctePrecedencePolicy',
  oneOf('CORRECTED', 'LEGACY', 'EXCEPTION'),
  'CORRECTED',
  'When a nested WITH repeats an outer name: the inner table wins, the outer one wins, or the query fails.',
);

export const COUNT_TABLE_STAR = defineSetting(
  'spark.sql.legacy.allowStarWithSingleTableIdentifierInCount',
  flag,
  'false',
  '`count(t.*)` counts the rows in which no column of `t` is NULL, instead of failing.',
);

export const PIVOT_MAX_VALUES = defineSetting(
  'spark.sql.pivotMaxValues',
  wholeNumber,
  '10000',
  'The most values that `pivot` finds for itself, when it is given none.',
);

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
