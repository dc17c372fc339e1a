import { BIGINT, DOUBLE, FLOAT } from '../../types/data-type.js';
import { DATETIME_OVERLOADS } from '../datetime/arithmetic.js';
import { datetimeOperands, displayArithmetic } from '../datetime/operands.js';
import { defineFunction, scalar, typeOfArgument } from '../define.js';
import type { Overload } from '../definition.js';
import { exactly } from '../parameters.js';
import { decimalAdd, decimalMultiply, decimalSubtract } from './decimal-arithmetic.js';
import { NARROW_INTEGER, onBigintOverflow, onOverflow, wrappingShift } from './integer-range.js';
import { numericOperands } from './operands.js';

/** Each kernel has its check written out: a check shared by several would be slower in all of them. */
interface Kernels {
  integer(shift: number, overflow: (wrapped: number) => number): (a: number, b: number) => number;
  bigint(overflow: (exact: bigint) => bigint): (a: bigint, b: bigint) => bigint;
  double(a: number, b: number): number;
}

function numericOverloads({ integer, bigint, double }: Kernels): Overload[] {
  const pair = <T>(parameter: T): [T, T] => [parameter, parameter];
  return [
    scalar({
      args: pair(NARROW_INTEGER),
      returns: typeOfArgument(0),
      bind: (call) => integer(wrappingShift(call), onOverflow(call)),
    }),
    scalar({ args: pair(exactly(BIGINT)), returns: BIGINT, bind: (call) => bigint(onBigintOverflow(call)) }),
    scalar({ args: pair(exactly(DOUBLE)), returns: DOUBLE, kernel: double }),
    scalar({ args: pair(exactly(FLOAT)), returns: FLOAT, kernel: (a, b) => Math.fround(double(a, b)) }),
  ];
}

export const add = defineFunction({
  name: '+',
  usage: 'a + b',
  doc: 'The sum of two numbers or intervals, or a date or timestamp moved by an interval.',
  examples: [{ sql: '1 + 2.50', result: '3.50' }],
  coerce: (site) => datetimeOperands(site) ?? numericOperands(site),
  display: displayArithmetic,
  overloads: [
    ...numericOverloads({
      integer: (shift, overflow) => (a, b) => {
        const wrapped = ((a + b) << shift) >> shift;
        return wrapped === a + b ? wrapped : overflow(wrapped);
      },
      bigint: (overflow) => (a, b) => {
        const sum = a + b;
        return BigInt.asIntN(64, sum) === sum ? sum : overflow(sum);
      },
      double: (a, b) => a + b,
    }),
    decimalAdd,
    ...DATETIME_OVERLOADS['+'],
  ],
});

export const subtract = defineFunction({
  name: '-',
  usage: 'a - b',
  doc: 'The difference of two numbers, intervals, dates or timestamps, or a date or timestamp moved back.',
  examples: [{ sql: '1 - 0.25', result: '0.75' }],
  coerce: (site) => datetimeOperands(site) ?? numericOperands(site),
  display: displayArithmetic,
  overloads: [
    ...numericOverloads({
      integer: (shift, overflow) => (a, b) => {
        const wrapped = ((a - b) << shift) >> shift;
        return wrapped === a - b ? wrapped : overflow(wrapped);
      },
      bigint: (overflow) => (a, b) => {
        const difference = a - b;
        return BigInt.asIntN(64, difference) === difference ? difference : overflow(difference);
      },
      double: (a, b) => a - b,
    }),
    decimalSubtract,
    ...DATETIME_OVERLOADS['-'],
  ],
});

export const multiply = defineFunction({
  name: '*',
  usage: 'a * b',
  doc: 'The product of two numbers, or of an interval and a number.',
  examples: [{ sql: '1.5 * 1.5', result: '2.25' }],
  coerce: (site) => datetimeOperands(site) ?? numericOperands(site),
  display: displayArithmetic,
  overloads: [
    ...numericOverloads({
      integer: (shift, overflow) => (a, b) => {
        const wrapped = (Math.imul(a, b) << shift) >> shift;
        return wrapped === a * b ? wrapped : overflow(wrapped);
      },
      bigint: (overflow) => (a, b) => {
        const product = a * b;
        return BigInt.asIntN(64, product) === product ? product : overflow(product);
      },
      double: (a, b) => a * b,
    }),
    decimalMultiply,
    ...DATETIME_OVERLOADS['*'],
  ],
});
