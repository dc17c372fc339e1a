// These have a place among the aggregates, but no accumulator: the analyzer reads them off the row's grouping set.
import { internalError } from '../../common/errors.js';
import { BIGINT, TINYINT } from '../../types/data-type.js';
import { aggregate, defineFunction } from '../define.js';
import { ANY } from '../parameters.js';

function bind(): never {
  throw internalError('A grouping function outlived analysis.');
}

export const grouping = defineFunction({
  name: 'grouping',
  usage: 'grouping(key)',
  doc: "1 when the row's grouping set leaves `key` out, and 0 when it has it.",
  examples: [{ sql: 'SELECT grouping(x) FROM VALUES (7) t(x) GROUP BY ROLLUP (x) ORDER BY 1', result: '0\n1' }],
  overloads: [aggregate({ args: [ANY], returns: TINYINT, nullable: false, bind })],
});

export const groupingId = defineFunction({
  name: 'grouping_id',
  usage: 'grouping_id([key, ...])',
  doc: 'The `grouping` bits of all the keys as one number, with the first key highest.',
  examples: [
    { sql: 'SELECT grouping_id() FROM VALUES (7, 8) t(x, y) GROUP BY ROLLUP (x, y) ORDER BY 1', result: '0\n1\n3' },
  ],
  overloads: [aggregate({ args: [], rest: ANY, returns: BIGINT, nullable: false, bind })],
});
