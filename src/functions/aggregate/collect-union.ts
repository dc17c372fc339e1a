import { defineFunction, macro } from '../define.js';
import { ANY_ARRAY } from '../parameters.js';

export const collectUnion = defineFunction({
  name: 'collect_union',
  usage: 'collect_union(array)',
  doc: 'An array of the distinct elements of all the arrays, less NULL, in no defined order.',
  examples: [{ sql: 'SELECT collect_union(x) FROM VALUES (array(4, NULL)), (array(4)) t(x)', result: '[4]' }],
  overloads: [
    macro({
      args: [ANY_ARRAY],
      expand: ([array], { call }) =>
        call('array_distinct', call('array_compact', call('flatten', call('collect_set', array)))),
    }),
  ],
});
