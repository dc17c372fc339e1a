// The optimizer turns each call into a column of the scan below it. What is left are calls over rows from no file.
import { BIGINT, STRING } from '../../types/data-type.js';
import { defineFunction, scalar } from '../define.js';

export const inputFileName = defineFunction({
  name: 'input_file_name',
  usage: 'input_file_name()',
  doc: 'The URI of the file that the row was read from, or the empty string.',
  examples: [{ sql: 'length(input_file_name())', result: '0' }],
  volatile: true,
  overloads: [scalar({ args: [], returns: STRING, kernel: () => '' })],
});

export const inputFileBlockStart = defineFunction({
  name: 'input_file_block_start',
  usage: 'input_file_block_start()',
  doc: '0 for a row from a file, since a file counts as one block, and otherwise -1.',
  examples: [{ sql: 'input_file_block_start()', result: '-1' }],
  volatile: true,
  overloads: [scalar({ args: [], returns: BIGINT, kernel: () => -1n })],
});

export const inputFileBlockLength = defineFunction({
  name: 'input_file_block_length',
  usage: 'input_file_block_length()',
  doc: 'The size in bytes of the file that the row was read from, or -1.',
  examples: [{ sql: 'input_file_block_length()', result: '-1' }],
  volatile: true,
  overloads: [scalar({ args: [], returns: BIGINT, kernel: () => -1n })],
});
