// Settings for the JavaScript values that rows hold.
import { defineSetting, oneOf } from './setting.js';

export const BIGINT_ROWS = defineSetting(
  'firesteel.rows.bigint',
  oneOf('auto', 'always'),
  'auto',
  'With `auto`, a BIGINT is a number while it is a safe integer and a bigint beyond. With `always`, it is always a bigint.',
);
