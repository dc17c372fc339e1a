import type { Expr } from '../../plan/expr.js';
import { BIGINT, DOUBLE, decimalType, isFloating, isIntegral, MAX_PRECISION } from '../../types/data-type.js';
import { DATETIME_OVERLOADS } from '../datetime/arithmetic.js';
import { datetimeOperands, displayArithmetic } from '../datetime/operands.js';
import { defineFunction, infix, scalar, typeOfArgument } from '../define.js';
import type { CallSite } from '../definition.js';
import { divideByZero, remainderByZero } from '../errors.js';
import { ANY_DECIMAL, exactly, FLOATING } from '../parameters.js';
import { alignmentFactors, checkedDecimal, decimalDivide, decimalRemainder } from './decimal-arithmetic.js';
import { NARROW_INTEGER, onBigintOverflow } from './integer-range.js';
import { numericOperands, quotientOperands, wrongOperandType } from './operands.js';

const LONG = exactly(BIGINT);
const WIDEST_WHOLE = decimalType(MAX_PRECISION, 0);

const onZero = (ansi: boolean, fail: () => never): (() => null) => (ansi ? fail : () => null);

export const divide = defineFunction({
  name: '/',
  usage: 'a / b',
  doc: 'The quotient: a decimal when both sides are exact and one is a decimal, and otherwise a double.',
  examples: [
    { sql: '7 / 2', result: '3.5' },
    { sql: '1.0 / 3', result: '0.333333' },
  ],
  coerce: (site) => datetimeOperands(site) ?? quotientOperands(site),
  display: displayArithmetic,
  overloads: [
    decimalDivide,
    scalar({
      args: [DOUBLE, DOUBLE],
      returns: DOUBLE,
      nullable: true,
      bind({ ansi }) {
        const zero = onZero(ansi, divideByZero);
        return (a, b) => (b === 0 ? zero() : a / b);
      },
    }),
    ...DATETIME_OVERLOADS['/'],
  ],
});

function wholeOperands(site: CallSite): readonly Expr[] {
  const operands = numericOperands(site);
  const { type } = operands[0];
  if (isFloating(type) && site.types.some(({ kind }) => kind !== 'void'))
    throw wrongOperandType(site, type, 'integers, decimals or intervals');
  return isIntegral(type) || isFloating(type) ? operands.map((operand) => site.cast(operand, BIGINT)) : operands;
}

export const integralDivide = defineFunction({
  name: 'div',
  usage: 'a div b',
  doc: 'The quotient without its fraction, as a BIGINT.',
  examples: [{ sql: '-7 div 2', result: '-3' }],
  coerce: (site) => datetimeOperands(site) ?? wholeOperands(site),
  display: infix('div'),
  overloads: [
    scalar({
      args: [LONG, LONG],
      returns: BIGINT,
      nullable: true,
      bind(call) {
        const [zero, overflow] = [onZero(call.ansi, divideByZero), onBigintOverflow(call)];
        return (a, b) => (b === 0n ? zero() : b === -1n && a === -(2n ** 63n) ? overflow(-a) : a / b);
      },
    }),
    scalar({
      args: [ANY_DECIMAL, ANY_DECIMAL],
      returns: BIGINT,
      nullable: true,
      bind(call) {
        const [x, y] = alignmentFactors(call);
        const zero = onZero(call.ansi, divideByZero);
        return (a, b) => {
          const quotient = b === 0n ? zero() : checkedDecimal((a * x) / (b * y), WIDEST_WHOLE, call.ansi);
          return quotient === null ? null : BigInt.asIntN(64, quotient);
        };
      },
    }),
    ...DATETIME_OVERLOADS.div,
  ],
});

export const remainder = defineFunction({
  name: '%',
  aliases: ['mod'],
  usage: 'a % b',
  doc: 'The remainder of `a` divided by `b`, with the sign of `a`.',
  examples: [
    { sql: '-7 % 3', result: '-1' },
    { sql: 'mod(5.5, 2)', result: '1.5' },
  ],
  coerce: numericOperands,
  display: (args, { name }) => (name === 'mod' ? `mod(${args.join(', ')})` : infix('%')(args)),
  overloads: [
    scalar({
      args: [NARROW_INTEGER, NARROW_INTEGER],
      returns: typeOfArgument(0),
      nullable: true,
      bind({ ansi }) {
        const zero = onZero(ansi, remainderByZero);
        return (a, b) => (b === 0 ? zero() : (a % b) | 0);
      },
    }),
    scalar({
      args: [LONG, LONG],
      returns: BIGINT,
      nullable: true,
      bind({ ansi }) {
        const zero = onZero(ansi, remainderByZero);
        return (a, b) => (b === 0n ? zero() : a % b);
      },
    }),
    scalar({
      args: [FLOATING, FLOATING],
      returns: typeOfArgument(0),
      nullable: true,
      bind({ ansi }) {
        const zero = onZero(ansi, remainderByZero);
        return (a, b) => (b === 0 ? zero() : a % b);
      },
    }),
    decimalRemainder,
  ],
});
