// Settings that change what single functions give.
import { defineSetting, flag, oneOf } from './setting.js';

export const MAP_KEY_DEDUP_POLICY = defineSetting(
  'spark.sql.mapKeyDedupPolicy',
  oneOf('EXCEPTION', 'LAST_WIN'),
  'EXCEPTION',
  'What happens when a function builds a map with the same key twice: an error, or the later value stays.',
);

export const LEGACY_SIZE_OF_NULL = defineSetting(
  'spark.sql.legacy.sizeOfNull',
  flag,
  'true',
  'Outside ANSI mode, the size of a NULL array or map is -1.',
);

export const LEGACY_NEGATIVE_INSERT = defineSetting(
  'spark.sql.legacy.negativeIndexInArrayInsert',
  flag,
  'false',
  'In array_insert, position -1 is before the last element instead of after it.',
);

export const CONCAT_BINARY_AS_STRING = defineSetting(
  'spark.sql.function.concatBinaryAsString',
  flag,
  'false',
  'concat gives a string even when all its arguments are binary.',
);

export const ELT_OUTPUT_AS_STRING = defineSetting(
  'spark.sql.function.eltOutputAsString',
  flag,
  'false',
  'elt gives a string even when all its choices are binary.',
);

export const LEGACY_CHARSETS = defineSetting(
  'spark.sql.legacy.javaCharsets',
  flag,
  'false',
  'encode and decode accept any known charset, not only the seven standard ones.',
);

export const LEGACY_CODING_ERRORS = defineSetting(
  'spark.sql.legacy.codingErrorAction',
  flag,
  'false',
  'encode and decode replace what they cannot convert instead of failing.',
);

export const LEGACY_PERCENTILE_DISC = defineSetting(
  'spark.sql.legacy.percentileDiscCalculation',
  flag,
  'false',
  'percentile_disc takes the lower of the two values that percentile_cont would interpolate between.',
);

export const LEGACY_PARAMETERLESS_COUNT = defineSetting(
  'spark.sql.legacy.allowParameterlessCount',
  flag,
  'false',
  'count() gives 0 instead of failing.',
);
