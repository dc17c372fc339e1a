// The operators on intervals alone, and on an interval and a number.
import { SparkError } from '../../common/errors.js';
import { doubleToInt, doubleToLong } from '../../types/cast/to-integral.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isFloating,
  isNumeric,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { MICROS_PER_DAY } from '../../types/datetime/micros.js';
import { divideHalfUp, pow10 } from '../../types/decimal.js';
import { type AnsiIntervalType, fitsInt, intervalValue } from '../../types/interval/units.js';
import { fitsLong } from '../../types/long.js';
import type { CalendarInterval } from '../../types/value.js';
import { scalar, typeOfArgument } from '../define.js';
import type { Overload } from '../definition.js';
import { arithmeticOverflow, divideByZero } from '../errors.js';
import { ANY_DAY_TIME, ANY_YEAR_MONTH, exactly, family } from '../parameters.js';

type Operator = '+' | '-' | '*' | '/' | 'div' | 'negative' | 'abs';
/** Months or microseconds. */
type Count = number | bigint;

export const ANSI_INTERVAL = family<Count>('an interval', isAnsiInterval, DAY_TIME_INTERVAL);
const NUMBER = family<Count>('NUMERIC', isNumeric, DOUBLE);
const CALENDAR = exactly(CALENDAR_INTERVAL);

function intervalOverflow(): never {
  throw new SparkError(
    'INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION',
    'The interval is too long. A try_ function gives NULL instead.',
  );
}

function intervalDividedByZero(): never {
  throw new SparkError(
    'INTERVAL_DIVIDED_BY_ZERO',
    'An interval is divided by zero. To get NULL instead, use try_divide.',
  );
}

export function checkedMicros(micros: bigint): bigint {
  return fitsLong(micros) ? micros : intervalOverflow();
}

function checkedMonths(months: number): number {
  return months === (months | 0) ? months | 0 : intervalOverflow();
}

/** A calendar interval from exact parts. One that overflows is an error in ANSI mode, and otherwise wraps around. */
function calendarInterval(months: number, days: number, micros: bigint, ansi: boolean): CalendarInterval {
  const fits = months === (months | 0) && days === (days | 0) && fitsLong(micros);
  return fits || !ansi ? [months | 0, days | 0, BigInt.asIntN(64, micros)] : arithmeticOverflow(CALENDAR_INTERVAL);
}

function sumOverloads(sign: 1 | -1): Overload[] {
  const longSign = BigInt(sign);
  const returns = typeOfArgument(0);
  return [
    scalar({ args: [ANY_YEAR_MONTH, ANY_YEAR_MONTH], returns, kernel: (a, b) => checkedMonths(a + sign * b) }),
    scalar({ args: [ANY_DAY_TIME, ANY_DAY_TIME], returns, kernel: (a, b) => checkedMicros(a + longSign * b) }),
    scalar({
      args: [CALENDAR, CALENDAR],
      returns,
      bind:
        ({ ansi }) =>
        (a, b) =>
          calendarInterval(a[0] + sign * b[0], a[1] + sign * b[1], a[2] + longSign * b[2], ansi),
    }),
  ];
}

function withAllFields(type: DataType): AnsiIntervalType {
  return type.kind === 'year_month_interval' ? YEAR_MONTH_INTERVAL : DAY_TIME_INTERVAL;
}

function roundHalfUp(value: number): bigint {
  return Number.isFinite(value) ? BigInt(Math.sign(value) * Math.round(Math.abs(value))) : intervalOverflow();
}

/** Fractions of a month are dropped, and fractions of a day become microseconds. */
function fromFractions(months: number, days: number, micros: number, ansi: boolean): CalendarInterval {
  if (ansi && !(fitsInt(doubleToLong(months)) && fitsInt(doubleToLong(days)))) arithmeticOverflow(CALENDAR_INTERVAL);
  const wholeDays = doubleToInt(days);
  return [
    doubleToInt(months),
    wholeDays,
    doubleToLong(Math.round(micros + Number(MICROS_PER_DAY) * (days - wholeDays))),
  ];
}

function scaleOverloads(operator: '*' | '/'): Overload[] {
  const divides = operator === '/';
  const apply = (value: Count, factor: number): number => (divides ? Number(value) / factor : Number(value) * factor);
  return [
    scalar({
      args: [ANSI_INTERVAL, NUMBER],
      returns: ({ types }) => withAllFields(types[0]),
      bind({ type, types: [, factorType] }) {
        const resultType = withAllFields(type);
        const unit = pow10(factorType.kind === 'decimal' ? factorType.scale : 0);
        const scaled = (count: Count, factor: Count): bigint => {
          if (isFloating(factorType)) return roundHalfUp(apply(count, Number(factor)));
          return divides
            ? divideHalfUp(BigInt(count) * unit, BigInt(factor))
            : divideHalfUp(BigInt(count) * BigInt(factor), unit);
        };
        return (count, factor) =>
          divides && Number(factor) === 0
            ? intervalDividedByZero()
            : (intervalValue(scaled(count, factor), resultType) ?? intervalOverflow());
      },
    }),
    scalar({
      args: [CALENDAR, DOUBLE],
      returns: CALENDAR_INTERVAL,
      nullable: true,
      bind:
        ({ ansi }) =>
        ([months, days, micros], factor) => {
          if (divides && factor === 0) return ansi ? intervalDividedByZero() : null;
          return fromFractions(apply(months, factor), apply(days, factor), apply(micros, factor), ansi);
        },
    }),
  ];
}

export const INTERVAL_OVERLOADS: Readonly<Record<Operator, readonly Overload[]>> = {
  '+': sumOverloads(1),
  '-': sumOverloads(-1),
  '*': scaleOverloads('*'),
  '/': scaleOverloads('/'),
  div: [
    scalar({
      args: [ANSI_INTERVAL, ANSI_INTERVAL],
      returns: BIGINT,
      nullable: true,
      bind:
        ({ ansi }) =>
        (a, b) => {
          if (Number(b) === 0) return ansi ? divideByZero() : null;
          const quotient = BigInt(a) / BigInt(b);
          return fitsLong(quotient) || !ansi ? BigInt.asIntN(64, quotient) : arithmeticOverflow(BIGINT);
        },
    }),
  ],
  negative: [
    scalar({ args: [ANY_YEAR_MONTH], returns: typeOfArgument(0), kernel: (months) => checkedMonths(-months) }),
    scalar({ args: [ANY_DAY_TIME], returns: typeOfArgument(0), kernel: (micros) => checkedMicros(-micros) }),
    scalar({
      args: [CALENDAR],
      returns: CALENDAR_INTERVAL,
      bind:
        ({ ansi }) =>
        ([months, days, micros]) =>
          calendarInterval(-months, -days, -micros, ansi),
    }),
  ],
  abs: [
    scalar({
      args: [ANSI_INTERVAL],
      returns: typeOfArgument(0),
      bind:
        ({ type }) =>
        (count) =>
          intervalValue(BigInt(count < 0 ? -count : count), withAllFields(type)) ?? arithmeticOverflow(type),
    }),
  ],
};
