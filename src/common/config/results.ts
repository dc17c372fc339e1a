// Settings for how values reach the caller, as JavaScript or as text.
import { defineSetting, oneOf } from './setting.js';

export const BINARY_OUTPUT_STYLE = defineSetting(
  'spark.sql.binaryOutputStyle',
  oneOf('', 'UTF-8', 'BASIC', 'BASE64', 'HEX', 'HEX_DISCRETE'),
  '',
  'How binary values are printed. Empty means UTF-8 in the spark-sql command and HEX_DISCRETE elsewhere.',
);

export const BIGINT_ROWS = defineSetting(
  'firesteel.rows.bigint',
  oneOf('auto', 'always'),
  'auto',
  'With `auto`, a BIGINT is a number while it is a safe integer and a bigint beyond. With `always`, it is always a bigint.',
);
