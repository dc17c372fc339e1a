import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { doubleToLong, INTEGRAL_BITS } from '../../types/cast/to-integral.js';
import {
  BIGINT,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  INT,
  isFloating,
  isIntegral,
  MAX_PRECISION,
} from '../../types/data-type.js';
import {
  boundedDecimal,
  decimalToDouble,
  decimalTypeFor,
  divideFloor,
  divideHalfEven,
  divideHalfUp,
  doubleToDecimal,
  pow10,
  roundClearOfTies,
} from '../../types/decimal.js';
import { defineFunction, macro, scalar, typeOfArgument } from '../define.js';
import type { BoundCall, CallInfo, CallSite, FunctionDefinition, Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { arithmeticOverflow, quoteType } from '../errors.js';
import { checkedDecimal } from '../operators/decimal-arithmetic.js';
import { ANY_DECIMAL, constant, exactly, family, INTEGRAL, optional } from '../parameters.js';
import { inCapitals } from './real.js';

/** Division by a positive divisor, in one of the ways to round. */
type Divide = (dividend: bigint, divisor: bigint) => bigint;

const SCALE = optional(constant(INT));
/** No double has a digit further than this from the point, so a scale beyond it acts as this one. */
const FARTHEST_DIGIT = 400;

function scaleOf(call: CallInfo): number {
  return Math.max(-FARTHEST_DIGIT, Math.min(FARTHEST_DIGIT, Number(call.constant(1) ?? 0)));
}

function decimalArgument({ types: [type] }: CallInfo): DecimalType {
  return type.kind === 'decimal' ? type : decimalType(MAX_PRECISION, 0);
}

/** Rounding may carry into one more whole digit. */
function roundedType(site: CallSite): DecimalType {
  const { precision, scale } = decimalArgument(site);
  const [wholeDigits, wanted] = [precision - scale + 1, scaleOf(site)];
  if (wanted < 0) return boundedDecimal(Math.max(wholeDigits, 1 - wanted), 0);
  return boundedDecimal(wholeDigits + Math.min(scale, wanted), Math.min(scale, wanted));
}

function decimalRounding(divide: Divide): Overload {
  return scalar({
    args: [ANY_DECIMAL, SCALE],
    returns: roundedType,
    nullable: true,
    bind(call) {
      const wanted = scaleOf(call);
      const divisor = pow10(Math.max(decimalArgument(call).scale - wanted, 0));
      if (wanted >= 0) return (value) => divide(value, divisor);
      const factor = pow10(-wanted);
      return (value) => checkedDecimal(divide(value, divisor) * factor, call.type, true);
    },
  });
}

function integerRounder(call: BoundCall, divide: Divide): (value: number | bigint) => number | bigint {
  const { type, ansi } = call;
  if (scaleOf(call) >= 0 || !isIntegral(type)) return (value) => value;
  const unit = pow10(-scaleOf(call));
  return (value) => {
    const exact = divide(BigInt(value), unit) * unit;
    const wrapped = BigInt.asIntN(INTEGRAL_BITS[type.kind], exact);
    if (ansi && wrapped !== exact) {
      throw new SparkError(
        'ARITHMETIC_OVERFLOW',
        `${value} rounds to ${exact}, which does not fit in ${quoteType(type)}.`,
      );
    }
    return type.kind === 'bigint' ? wrapped : Number(wrapped);
  };
}

/** Spark rounds the digits that a double prints as: 2.675 goes up, though the double is a little less. */
function doubleRounder(scale: number, divide: Divide): (value: number) => number {
  const factor = Number(`1e${scale}`);
  return (value) => {
    const rounded = roundClearOfTies(value, scale);
    if (!Number.isNaN(rounded)) return rounded / factor;
    const decimal = doubleToDecimal(value);
    if (!decimal || decimal.scale <= scale) return value + 0;
    return decimalToDouble(divide(decimal.unscaled, pow10(decimal.scale - scale)), scale);
  };
}

function toNearest(name: string, tie: string, result: string, divide: Divide): FunctionDefinition {
  return defineFunction({
    name,
    usage: `${name}(x[, scale])`,
    doc: `\`x\` to \`scale\` fractional digits, by default none; a negative scale rounds whole digits. A tie goes ${tie}.`,
    examples: [{ sql: `${name}(0.125, 2)`, result }],
    display: withDefaults(1, '0'),
    overloads: [
      scalar({
        args: [family<number>('NUMERIC', isFloating, DOUBLE, true), SCALE],
        returns: typeOfArgument(0),
        nullable: true,
        bind(call) {
          const round = doubleRounder(scaleOf(call), divide);
          return call.type.kind === 'float' ? (value) => Math.fround(round(value)) : round;
        },
      }),
      scalar({
        args: [INTEGRAL, SCALE],
        returns: typeOfArgument(0),
        nullable: true,
        bind: (call) => integerRounder(call, divide),
      }),
      decimalRounding(divide),
    ],
  });
}

export const round = toNearest('round', 'away from zero', '0.13', divideHalfUp);
export const bround = toNearest('bround', 'to the even digit', '0.12', divideHalfEven);

export const rint = defineFunction({
  name: 'rint',
  usage: 'rint(x)',
  doc: 'The nearest whole number, as a double. A tie goes to the even one.',
  examples: [{ sql: 'rint(2.5)', result: '2.0' }],
  overloads: [
    scalar({
      args: [DOUBLE],
      returns: DOUBLE,
      kernel: (x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x)),
    }),
  ],
});

/** The decimal type that a value takes on when it is rounded up or down to a scale. */
function scaledType(type: DataType): DataType {
  if (isIntegral(type)) return decimalTypeFor(type);
  if (isFloating(type)) return type.kind === 'float' ? decimalType(14, 7) : decimalType(30, 15);
  return type.kind === 'string' || type.kind === 'void' ? decimalType(MAX_PRECISION, 18) : type;
}

function withScale(site: CallSite): readonly Expr[] {
  if (site.args.length === 1) return site.args;
  const [value, scale] = site.args;
  if (scale.type.kind !== 'int' || typeof site.constant(1) !== 'number') {
    throw new SparkError('NON_FOLDABLE_ARGUMENT', `The scale of ${quoteName(site.name)} must be a constant INT.`);
  }
  return [site.cast(value, scaledType(value.type)), scale];
}

function directed(
  name: string,
  aliases: readonly string[],
  result: string,
  toWhole: (x: number) => number,
  divide: Divide,
): FunctionDefinition {
  const display = inCapitals(name);
  return defineFunction({
    name,
    aliases,
    usage: `${name}(x[, scale])`,
    doc: `\`x\` rounded ${name === 'ceil' ? 'up' : 'down'} to a whole number, or to a decimal with \`scale\` fractional digits.`,
    examples: [{ sql: `${name}(-1.25, 1)`, result }],
    coerce: withScale,
    display: (args, site) => (args.length === 1 ? display(args, site) : `${site.name}(${args.join(', ')})`),
    overloads: [
      scalar({
        args: [DOUBLE],
        returns: BIGINT,
        nullable: true,
        bind:
          ({ ansi }) =>
          (x) =>
            ansi && (x >= 2 ** 63 || x < -(2 ** 63)) ? arithmeticOverflow(BIGINT) : doubleToLong(toWhole(x)),
      }),
      macro({ args: [exactly(BIGINT)], expand: ([whole]) => whole }),
      macro({
        args: [family('DECIMAL', (type) => type.kind === 'decimal' && type.scale === 0, BIGINT)],
        expand: ([whole]) => whole,
      }),
      decimalRounding(divide),
    ],
  });
}

export const ceil = directed(
  'ceil',
  ['ceiling'],
  '-1.2',
  Math.ceil,
  (dividend, divisor) => -divideFloor(-dividend, divisor),
);
export const floor = directed('floor', [], '-1.3', Math.floor, divideFloor);
