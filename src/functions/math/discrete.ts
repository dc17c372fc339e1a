import { doubleToLong } from '../../types/cast/to-integral.js';
import { BIGINT, DOUBLE, INT } from '../../types/data-type.js';
import { MAX_LONG } from '../../types/long.js';
import { defineFunction, scalar, typeOfArgument } from '../define.js';
import { remainderByZero } from '../errors.js';
import { decimalPositiveRemainder } from '../operators/decimal-arithmetic.js';
import { NARROW_INTEGER } from '../operators/integer-range.js';
import { numericOperands } from '../operators/operands.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, exactly, FLOATING } from '../parameters.js';

const LONG = exactly(BIGINT);

function positiveRemainder(a: number, n: number): number {
  const remainder = a % n;
  return remainder < 0 ? (remainder + n) % n : remainder;
}

/** The sum wraps, as it does in Spark, when `n` is very negative. */
const positiveIntRemainder = (a: number, n: number): number => (a % n < 0 ? (((a % n) + n) | 0) % n : a % n) | 0;
const positiveLongRemainder = (a: bigint, n: bigint): bigint =>
  a % n < 0n ? BigInt.asIntN(64, (a % n) + n) % n : a % n;

const byZero = (ansi: boolean): null => (ansi ? remainderByZero() : null);

export const pmod = defineFunction({
  name: 'pmod',
  usage: 'pmod(a, n)',
  doc: 'The remainder of `a` divided by `n`, which is never negative when `n` is positive.',
  examples: [{ sql: 'pmod(-7, 3)', result: '2' }],
  coerce: numericOperands,
  overloads: [
    scalar({
      args: [NARROW_INTEGER, NARROW_INTEGER],
      returns: typeOfArgument(0),
      nullable: true,
      bind:
        ({ ansi }) =>
        (a, n) =>
          n === 0 ? byZero(ansi) : positiveIntRemainder(a, n),
    }),
    scalar({
      args: [LONG, LONG],
      returns: BIGINT,
      nullable: true,
      bind:
        ({ ansi }) =>
        (a, n) =>
          n === 0n ? byZero(ansi) : positiveLongRemainder(a, n),
    }),
    scalar({
      args: [FLOATING, FLOATING],
      returns: typeOfArgument(0),
      nullable: true,
      bind({ ansi, type }) {
        const narrow = type.kind === 'float' ? Math.fround : Number;
        return (a, n) => (n === 0 ? byZero(ansi) : narrow(positiveRemainder(a, n)));
      },
    }),
    decimalPositiveRemainder,
  ],
});

export const factorial = defineFunction({
  name: 'factorial',
  usage: 'factorial(n)',
  doc: 'The product of 1 to `n`. It is NULL unless `n` is from 0 to 20.',
  examples: [{ sql: 'factorial(20)', result: '2432902008176640000' }],
  overloads: [
    scalar({
      args: [INT],
      returns: BIGINT,
      nullable: true,
      kernel(n) {
        if (n < 0 || n > 20) return null;
        let product = 1n;
        for (let factor = 2; factor <= n; factor++) product *= BigInt(factor);
        return product;
      },
    }),
  ],
});

function bucketOf(
  position: number | bigint,
  first: number | bigint,
  last: number | bigint,
  count: bigint,
): bigint | null {
  const [value, start, end] = [Number(position), Number(first), Number(last)];
  const hasBuckets = count > 0n && count < MAX_LONG && start !== end && Number.isFinite(start) && Number.isFinite(end);
  if (!hasBuckets || Number.isNaN(value)) return null;
  if (start < end ? value < start : value > start) return 0n;
  if (start < end ? value >= end : value <= end) return count + 1n;
  return doubleToLong((Number(count) * (value - start)) / (end - start)) + 1n;
}

export const widthBucket = defineFunction({
  name: 'width_bucket',
  usage: 'width_bucket(value, min_value, max_value, num_bucket)',
  doc: 'Which of `num_bucket` equal parts of a range holds `value`, from 1. Before the range is 0, and after it is one more than the last.',
  examples: [{ sql: 'width_bucket(35, 0, 100, 10)', result: '4' }],
  overloads: [DOUBLE, ANY_YEAR_MONTH, ANY_DAY_TIME].map((point) =>
    scalar({ args: [point, point, point, BIGINT], returns: BIGINT, nullable: true, kernel: bucketOf }),
  ),
});
