import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { INTEGRAL_BITS } from '../../types/cast/to-integral.js';
import { BIGINT, BOOLEAN, INT, isIntegral, TINYINT } from '../../types/data-type.js';
import { defineFunction, infix, scalar, typeOfArgument } from '../define.js';
import type { CallSite, FunctionDefinition } from '../definition.js';
import { differingTypes } from '../errors.js';
import { NARROW_INTEGER } from '../operators/integer-range.js';
import { toCommonType, wrongOperandType } from '../operators/operands.js';
import { exactly, INTEGRAL } from '../parameters.js';

const LONG = exactly(BIGINT);

function integerOperands(site: CallSite): readonly Expr[] {
  // Outside ANSI mode a string operand becomes a DOUBLE, which no integer goes with here.
  if (!site.ansi && site.types.some(isIntegral) && site.types.some(({ kind }) => kind === 'string'))
    throw differingTypes(site, site.types, 'BINARY_OP_DIFF_TYPES');
  const operands = toCommonType(site);
  const { type } = operands[0];
  if (isIntegral(type) || type.kind === 'void') return operands;
  throw wrongOperandType(site, type, 'integers');
}

function combining(
  name: string,
  doc: string,
  result: string,
  narrow: (a: number, b: number) => number,
  long: (a: bigint, b: bigint) => bigint,
): FunctionDefinition {
  return defineFunction({
    name,
    usage: `a ${name} b`,
    doc,
    examples: [{ sql: `12 ${name} 10`, result }],
    coerce: integerOperands,
    display: infix(name),
    overloads: [
      scalar({ args: [NARROW_INTEGER, NARROW_INTEGER], returns: typeOfArgument(0), kernel: narrow }),
      scalar({ args: [LONG, LONG], returns: BIGINT, kernel: long }),
    ],
  });
}

export const bitwiseAnd = combining(
  '&',
  'The bits set in both.',
  '8',
  (a, b) => a & b,
  (a, b) => a & b,
);
export const bitwiseOr = combining(
  '|',
  'The bits set in either.',
  '14',
  (a, b) => a | b,
  (a, b) => a | b,
);
export const bitwiseXor = combining(
  '^',
  'The bits set in one but not the other.',
  '6',
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

export const bitwiseNot = defineFunction({
  name: '~',
  usage: '~a',
  doc: 'Every bit flipped.',
  examples: [{ sql: '~5', result: '-6' }],
  display: ([operand]) => `~${operand}`,
  overloads: [
    scalar({ args: [NARROW_INTEGER], returns: typeOfArgument(0), kernel: (a) => ~a }),
    scalar({ args: [LONG], returns: BIGINT, kernel: (a) => ~a }),
  ],
});

function shift(
  name: string,
  operator: string,
  doc: string,
  result: string,
  int: (value: number, count: number) => number,
  long: (value: bigint, count: bigint) => bigint,
): FunctionDefinition {
  return defineFunction({
    name,
    aliases: [operator],
    usage: `${name}(value, count)`,
    doc: `${doc} As in Java, \`count\` is taken modulo the width of the type. Also written \`value ${operator} count\`.`,
    examples: [{ sql: `${name}(-8, 1)`, result }],
    display: (args, site) => (site.name === operator ? infix(operator)(args) : `${name}(${args.join(', ')})`),
    overloads: [
      scalar({ args: [INT, INT], returns: INT, kernel: int }),
      scalar({
        args: [LONG, INT],
        returns: BIGINT,
        kernel: (value, count) => BigInt.asIntN(64, long(value, BigInt(count & 63))),
      }),
    ],
  });
}

export const shiftLeft = shift(
  'shiftleft',
  '<<',
  'The bits moved left.',
  '-16',
  (a, n) => a << n,
  (a, n) => a << n,
);
export const shiftRight = shift(
  'shiftright',
  '>>',
  'The bits moved right, keeping the sign.',
  '-4',
  (a, n) => a >> n,
  (a, n) => a >> n,
);
export const shiftRightUnsigned = shift(
  'shiftrightunsigned',
  '>>>',
  'The bits moved right, with zeros coming in.',
  '2147483644',
  (a, n) => (a >>> n) | 0,
  (a, n) => BigInt.asUintN(64, a) >> n,
);

function countOnes(word: number): number {
  let count = 0;
  for (let rest = word; rest !== 0; rest &= rest - 1) count++;
  return count;
}

export const bitCount = defineFunction({
  name: 'bit_count',
  usage: 'bit_count(value)',
  doc: 'The number of bits that are set in `value` as a 64-bit integer.',
  examples: [{ sql: 'bit_count(255)', result: '8' }],
  overloads: [
    scalar({ args: [NARROW_INTEGER], returns: INT, kernel: (value) => countOnes(value) + (value < 0 ? 32 : 0) }),
    scalar({
      args: [LONG],
      returns: INT,
      kernel: (value) => countOnes(Number(BigInt.asIntN(32, value))) + countOnes(Number(value >> 32n)),
    }),
    scalar({ args: [exactly(BOOLEAN)], returns: INT, kernel: Number }),
  ],
});

export const bitGet = defineFunction({
  name: 'bit_get',
  aliases: ['getbit'],
  usage: 'bit_get(value, position)',
  doc: 'One bit, counting from 0 at the right.',
  examples: [{ sql: 'bit_get(4, 2)', result: '1' }],
  overloads: [
    scalar({
      args: [INTEGRAL, INT],
      returns: TINYINT,
      bind({ types: [type] }) {
        const width = INTEGRAL_BITS[isIntegral(type) ? type.kind : 'int'];
        return (value, position) => {
          if (position >= 0 && position < width) return Number((BigInt(value) >> BigInt(position)) & 1n);
          throw new SparkError(
            'INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE',
            `The position must be from 0 to ${width - 1}, not ${position}.`,
          );
        };
      },
    }),
  ],
});
