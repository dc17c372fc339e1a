// Settings that change how SQL text is read.
import { defineSetting, flag } from './setting.js';

export const ENFORCE_RESERVED_KEYWORDS = defineSetting(
  'spark.sql.ansi.enforceReservedKeywords',
  flag,
  'false',
  'In ANSI mode, a word that the SQL standard reserves is a name only inside backticks.',
);

export const DOUBLE_QUOTED_IDENTIFIERS = defineSetting(
  'spark.sql.ansi.doubleQuotedIdentifiers',
  flag,
  'false',
  'In ANSI mode, text in double quotes is a name instead of a string.',
);

export const KEEP_STRING_ESCAPES = defineSetting(
  'spark.sql.parser.escapedStringLiterals',
  flag,
  'false',
  'A backslash in a string literal stands for itself.',
);

export const SUBSTITUTE_VARIABLES = defineSetting(
  'spark.sql.variable.substitute',
  flag,
  'true',
  'A setting named in braces after a dollar sign is replaced by its value before a statement is parsed.',
);

export const BANG_EQUALS_NOT = defineSetting(
  'spark.sql.legacy.bangEqualsNot',
  flag,
  'false',
  'An exclamation mark may stand for NOT inside a predicate, as in `a ! IN (1)`.',
);

export const FLAT_SET_OPERATORS = defineSetting(
  'spark.sql.legacy.setopsPrecedence.enabled',
  flag,
  'false',
  'INTERSECT binds no tighter than UNION and EXCEPT.',
);

export const HAVING_AS_WHERE = defineSetting(
  'spark.sql.legacy.parser.havingWithoutGroupByAsWhere',
  flag,
  'false',
  'HAVING without GROUP BY filters rows, instead of making the query an aggregation.',
);

export const REGEX_COLUMN_NAMES = defineSetting(
  'spark.sql.parser.quotedRegexColumnNames',
  flag,
  'false',
  'In a SELECT list, a name in backticks is a regular expression, and stands for the columns that match it.',
);
