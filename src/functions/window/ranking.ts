import { int32Vector } from '../../columnar/vector.js';
import { INT } from '../../types/data-type.js';
import { defineFunction, windowed } from '../define.js';

export const rowNumber = defineFunction({
  name: 'row_number',
  usage: 'row_number()',
  doc: "The row's position in its partition, from 1.",
  examples: [{ sql: 'SELECT row_number() OVER (ORDER BY x) FROM VALUES (5), (5) t(x)', result: '1\n2' }],
  overloads: [
    windowed({
      args: [],
      returns: INT,
      nullable: false,
      bind:
        () =>
        (_, { partitions }) =>
          int32Vector(partitions.starts.map((start, row) => row - start + 1)),
    }),
  ],
});
