// Spark's precision and scale for each operator on decimals, and exact kernels for them.
import { DECIMAL_PRECISION_LOSS } from '../../common/config/dialect.js';
import { internalError, SparkError } from '../../common/errors.js';
import { type DecimalType, decimalType, MAX_PRECISION } from '../../types/data-type.js';
import {
  adjustedDecimal,
  boundedDecimal,
  divideHalfUp,
  fitsPrecision,
  formatDecimal,
  pow10,
  rescale,
} from '../../types/decimal.js';
import { scalar } from '../define.js';
import type { CallInfo, CallSite, Overload } from '../definition.js';
import { divideByZero, quoteType, remainderByZero } from '../errors.js';
import { ANY_DECIMAL } from '../parameters.js';

type DecimalKernel = (a: bigint, b: bigint) => bigint | null;

function operandTypes({ types: [left, right] }: CallInfo): [DecimalType, DecimalType] {
  if (left.kind === 'decimal' && right.kind === 'decimal') return [left, right];
  throw internalError('A decimal operator has an operand of another type.');
}

const wholeDigits = (type: DecimalType): number => type.precision - type.scale;

/** `value` if `type` holds it. Otherwise an error, or NULL outside ANSI mode. */
export function checkedDecimal(value: bigint, type: DecimalType, ansi: boolean): bigint | null {
  if (fitsPrecision(value, type.precision)) return value;
  if (!ansi) return null;
  const reason = `${formatDecimal(value, type.scale)} does not fit in ${quoteType(type)}. To get NULL instead, set spark.sql.ansi.enabled to false.`;
  throw new SparkError('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', reason);
}

/**
 * An operator whose exact result has the type that `exactType` gives, which may be more than 38 digits wide.
 * With `mayNotFit`, the result can outgrow even that type.
 */
function exactOperator(
  exactType: (left: DecimalType, right: DecimalType) => DecimalType,
  exactKernel: (leftFactor: bigint, rightFactor: bigint, ansi: boolean) => DecimalKernel,
  { mayNotFit = false } = {},
): Overload {
  return scalar({
    args: [ANY_DECIMAL, ANY_DECIMAL],
    nullable: true,
    returns: (site: CallSite): DecimalType => {
      const { precision, scale } = exactType(...operandTypes(site));
      return (DECIMAL_PRECISION_LOSS.get(site.settings) ? adjustedDecimal : boundedDecimal)(precision, scale);
    },
    bind(call) {
      const [left, right] = operandTypes(call);
      const { type, ansi } = call;
      const exact = exactType(left, right);
      const kernel = exactKernel(pow10(exact.scale - left.scale), pow10(exact.scale - right.scale), ansi);
      if (!mayNotFit && exact.precision <= MAX_PRECISION) return kernel;
      if (!mayNotFit && exact.scale === type.scale) {
        // Most values fit in 64 bits, and then there is no need to compare them with a 128-bit limit.
        return (a, b) => {
          const value = kernel(a, b);
          return value === null || BigInt.asIntN(64, value) === value ? value : checkedDecimal(value, type, ansi);
        };
      }
      return (a, b) => {
        const value = kernel(a, b);
        return value === null ? null : checkedDecimal(rescale(value, exact.scale, type.scale), type, ansi);
      };
    },
  });
}

function sumType(left: DecimalType, right: DecimalType): DecimalType {
  const scale = Math.max(left.scale, right.scale);
  return decimalType(Math.max(wholeDigits(left), wholeDigits(right)) + scale + 1, scale);
}

function remainderType(left: DecimalType, right: DecimalType): DecimalType {
  const scale = Math.max(left.scale, right.scale);
  return decimalType(Math.min(wholeDigits(left), wholeDigits(right)) + scale, scale);
}

export const decimalAdd = exactOperator(sumType, (x, y) => (x === y ? (a, b) => a + b : (a, b) => a * x + b * y));
export const decimalSubtract = exactOperator(sumType, (x, y) => (x === y ? (a, b) => a - b : (a, b) => a * x - b * y));

export const decimalMultiply = exactOperator(
  (left, right) => decimalType(left.precision + right.precision + 1, left.scale + right.scale),
  () => (a, b) => a * b,
);

export const decimalRemainder = exactOperator(remainderType, (x, y, ansi) => (a, b) => {
  if (b === 0n) return ansi ? remainderByZero() : null;
  return (a * x) % (b * y);
});

/** It has the type of a remainder, though adding a wide divisor to a negative one makes it as wide as the divisor. */
export const decimalPositiveRemainder = exactOperator(
  remainderType,
  (x, y, ansi) => (a, b) => {
    if (b === 0n) return ansi ? remainderByZero() : null;
    const remainder = (a * x) % (b * y);
    return remainder < 0n ? (remainder + b * y) % (b * y) : remainder;
  },
  { mayNotFit: true },
);

function quotientType(call: CallInfo): DecimalType {
  const [left, right] = operandTypes(call);
  const whole = wholeDigits(left) + right.scale;
  const scale = Math.max(6, left.scale + right.precision + 1);
  if (DECIMAL_PRECISION_LOSS.get(call.settings)) return adjustedDecimal(whole + scale, scale);
  // Hive's rule: the whole and the fractional part share the loss.
  const bounded = Math.min(scale, MAX_PRECISION);
  const excess = Math.min(whole, MAX_PRECISION) + bounded - MAX_PRECISION;
  return excess > 0
    ? decimalType(MAX_PRECISION, bounded - (excess >> 1) - 1)
    : boundedDecimal(whole + bounded, bounded);
}

export const decimalDivide = scalar({
  args: [ANY_DECIMAL, ANY_DECIMAL],
  returns: quotientType,
  nullable: true,
  bind(call) {
    const [left, right] = operandTypes(call);
    const { type, ansi } = call;
    const shift = type.scale - left.scale + right.scale;
    const [x, y] = [pow10(Math.max(shift, 0)), pow10(Math.max(-shift, 0))];
    return (a, b) => {
      if (b === 0n) return ansi ? divideByZero() : null;
      return checkedDecimal(divideHalfUp(a * x, b * y), type, ansi);
    };
  },
});

/** The factors that bring two decimal operands to one scale. */
export function alignmentFactors(call: CallInfo): [bigint, bigint] {
  const [left, right] = operandTypes(call);
  const scale = Math.max(left.scale, right.scale);
  return [pow10(scale - left.scale), pow10(scale - right.scale)];
}
