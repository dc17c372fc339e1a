// Settings that change how values are shown.
import { defineSetting, oneOf } from './setting.js';

export const BINARY_OUTPUT_STYLE = defineSetting(
  'spark.sql.binaryOutputStyle',
  oneOf('', 'UTF-8', 'BASIC', 'BASE64', 'HEX', 'HEX_DISCRETE'),
  '',
  'How binary values are printed. Empty means UTF-8 in the spark-sql command and HEX_DISCRETE elsewhere.',
);
