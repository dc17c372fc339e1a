import { aggregate, defineFunction, typeOfArgument } from '../define.js';
import { ORDERABLE } from '../parameters.js';
import { ExtremePicker, GREATEST, LEAST } from './extreme-picker.js';

export const min = defineFunction({
  name: 'min',
  usage: 'min(value)',
  doc: 'The least value that is not NULL.',
  examples: [{ sql: "SELECT min(x) FROM VALUES ('b'), (NULL), ('a') t(x)", result: 'a' }],
  overloads: [
    aggregate({ args: [ORDERABLE], returns: typeOfArgument(0), bind: ({ type }) => new ExtremePicker(type, LEAST) }),
  ],
});

export const max = defineFunction({
  name: 'max',
  usage: 'max(value)',
  doc: 'The greatest value that is not NULL.',
  examples: [{ sql: 'SELECT max(x) FROM VALUES (1), (NULL), (3) t(x)', result: '3' }],
  overloads: [
    aggregate({ args: [ORDERABLE], returns: typeOfArgument(0), bind: ({ type }) => new ExtremePicker(type, GREATEST) }),
  ],
});
