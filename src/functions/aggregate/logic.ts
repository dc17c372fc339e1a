import { caseWhen, literal, TRUE } from '../../plan/expr-builders.js';
import { BOOLEAN } from '../../types/data-type.js';
import { aggregate, defineFunction, macro, typeOfArgument } from '../define.js';
import type { Overload } from '../definition.js';
import { INTEGRAL } from '../parameters.js';
import { folding } from './fold.js';

export const countIf = defineFunction({
  name: 'count_if',
  usage: 'count_if(condition)',
  doc: 'The number of rows in which `condition` is true.',
  examples: [{ sql: 'SELECT count_if(x > 4) FROM VALUES (4), (6), (NULL) t(x)', result: '1' }],
  overloads: [
    macro({
      args: [BOOLEAN],
      expand: ([condition], site) => site.call('count', caseWhen([[condition, TRUE]], literal(null, BOOLEAN))),
    }),
  ],
});

export const boolAnd = defineFunction({
  name: 'bool_and',
  aliases: ['every'],
  usage: 'bool_and(condition)',
  doc: 'Whether `condition` is true in every row where it is not NULL.',
  examples: [{ sql: 'SELECT bool_and(x > 4) FROM VALUES (4), (6) t(x)', result: 'false' }],
  overloads: [macro({ args: [BOOLEAN], expand: (args, site) => site.call('min', ...args) })],
});

export const boolOr = defineFunction({
  name: 'bool_or',
  aliases: ['any', 'some'],
  usage: 'bool_or(condition)',
  doc: 'Whether `condition` is true in some row.',
  examples: [{ sql: 'SELECT bool_or(x > 4) FROM VALUES (4), (6) t(x)', result: 'true' }],
  overloads: [macro({ args: [BOOLEAN], expand: (args, site) => site.call('max', ...args) })],
});

function bitwise(combine: (a: bigint, b: bigint) => bigint): Overload {
  const merge = (a: bigint | null, b: bigint | null): bigint | null =>
    a === null || b === null ? (a ?? b) : combine(a, b);
  return aggregate({
    args: [INTEGRAL],
    returns: typeOfArgument(0),
    bind: (call) =>
      folding<bigint | null, [number | bigint]>(call, {
        zero: () => null,
        add: (bits, value) => merge(bits, BigInt(value)),
        merge,
        finish: (bits) => (bits === null || call.type.kind === 'bigint' ? bits : Number(bits)),
      }),
  });
}

export const bitAnd = defineFunction({
  name: 'bit_and',
  usage: 'bit_and(integer)',
  doc: 'The bits that are set in every value.',
  examples: [{ sql: 'SELECT bit_and(x) FROM VALUES (12), (10) t(x)', result: '8' }],
  overloads: [bitwise((a, b) => a & b)],
});

export const bitOr = defineFunction({
  name: 'bit_or',
  usage: 'bit_or(integer)',
  doc: 'The bits that are set in some value.',
  examples: [{ sql: 'SELECT bit_or(x) FROM VALUES (12), (10) t(x)', result: '14' }],
  overloads: [bitwise((a, b) => a | b)],
});

export const bitXor = defineFunction({
  name: 'bit_xor',
  usage: 'bit_xor(integer)',
  doc: 'The bits that are set in an odd number of values.',
  examples: [{ sql: 'SELECT bit_xor(x) FROM VALUES (12), (10) t(x)', result: '6' }],
  overloads: [bitwise((a, b) => a ^ b)],
});
