// The limits that a user may move.
import { byteSize, defineSetting } from './setting.js';

export const MAX_RESULT_SIZE = defineSetting(
  'spark.driver.maxResultSize',
  byteSize,
  '1g',
  'The most that one action may collect to the caller, by the estimated size of its values. With 0, there is no limit.',
);

export const MAX_RECORD_SIZE = defineSetting(
  'firesteel.files.maxRecordSize',
  byteSize,
  '200m',
  'The longest record of a CSV, JSON or text file, or the longest file that is read as one record. With 0, there is no limit.',
);
