import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { commonType } from '../../types/coercion.js';
import { arrayType, type DataType, INT, isAnsiInterval, isDatetime, isIntegral } from '../../types/data-type.js';
import { addMonths } from '../../types/datetime/calendar.js';
import { floorDays, MICROS_PER_DAY, midnightOf } from '../../types/datetime/micros.js';
import {
  dateAt,
  sessionZone,
  startOfDay,
  type TimeZone,
  toInstant,
  toWallClock,
  UTC,
} from '../../types/datetime/zone.js';
import { splitIntoDays } from '../../types/literals.js';
import type { CalendarInterval, Value } from '../../types/value.js';
import { defineFunction, scalar } from '../define.js';
import type { BoundCall, CallSite } from '../definition.js';
import { typeMismatch } from '../errors.js';
import { ANY, family, optional } from '../parameters.js';
import { checkedSize } from './size.js';

type Bound = number | bigint;

function coerceSequence(site: CallSite): Expr[] {
  const step = site.types.at(2);
  const stepsInTime = step !== undefined && (step.kind === 'interval' || isAnsiInterval(step));
  const unified = stepsInTime ? 2 : 3;
  const type = commonType(site.types.slice(0, unified), site.ansi);
  if (type && (isIntegral(type) ? !stepsInTime : isDatetime(type) && (stepsInTime || !step)))
    return site.args.map((arg, index) => (index < unified ? site.cast(arg, type) : arg));
  throw typeMismatch(site, 'SEQUENCE_WRONG_INPUT_TYPES', 'it takes integers, or dates or timestamps and an interval');
}

/** How many values there are, or at most when `step` is the least that a step can be. */
function lengthOf(start: bigint, stop: bigint, step: bigint): number {
  if (start === stop) return 1;
  if (step !== 0n && step > 0n === stop > start) return checkedSize(Number((stop - start) / step) + 1);
  throw new SparkError('INVALID_OPERATION', 'The step of a sequence must lead from its start towards its stop.');
}

function integers(start: bigint, stop: bigint, step = stop >= start ? 1n : -1n): bigint[] {
  return Array.from({ length: lengthOf(start, stop, step) }, (_, index) => start + BigInt(index) * step);
}

/** Each is measured from the start, so that a short month does not pull the later ones back. */
function instants(start: bigint, stop: bigint, [months, days, micros]: CalendarInterval, zone: TimeZone): bigint[] {
  if (months === 0 && days === 0) return integers(start, stop, micros);
  const roughStep = BigInt(months * 28 + days) * MICROS_PER_DAY + micros;
  if (lengthOf(start, stop, roughStep) === 1 && roughStep === 0n) return [start];
  const wall = toWallClock(start, zone);
  const day = floorDays(wall);
  const values: bigint[] = [];
  for (let value = start; roughStep > 0n ? value <= stop : value >= stop; ) {
    const steps = checkedSize(values.push(value));
    const shifted = wall + midnightOf(addMonths(day, steps * months) + steps * days - day);
    value = toInstant(shifted, zone, start) + BigInt(steps) * micros;
  }
  return values;
}

function intervalOf(step: Value, type: DataType): CalendarInterval {
  if (typeof step === 'bigint') return splitIntoDays(step);
  // What is neither kind of ANSI interval is a calendar interval.
  return type.kind === 'year_month_interval' ? [Number(step), 0, 0n] : (step as CalendarInterval);
}

function dates(start: number, stop: number, step: CalendarInterval, zone: TimeZone): number[] {
  const [months, days, micros] = step;
  if (months === 0 && micros === 0n) return integers(BigInt(start), BigInt(stop), BigInt(days)).map(Number);
  if (months === 0 && days === 0)
    throw new SparkError('INVALID_OPERATION', 'A sequence of dates needs a step of at least a day.');
  return instants(startOfDay(start, zone), startOfDay(stop, zone), step, zone).map((instant) => dateAt(instant, zone));
}

function sequenceKernel({ types, settings }: BoundCall): (start: Bound, stop: Bound, step?: Value) => Value[] {
  const [{ kind }] = types;
  if (isIntegral(types[0])) {
    return (start, stop, step) => {
      const values = integers(BigInt(start), BigInt(stop), step === undefined ? undefined : BigInt(String(step)));
      return kind === 'bigint' ? values : values.map(Number);
    };
  }
  const zone = kind === 'timestamp_ntz' ? UTC : sessionZone(settings);
  return (start, stop, given) => {
    const step: CalendarInterval = given === undefined ? [0, stop >= start ? 1 : -1, 0n] : intervalOf(given, types[2]);
    return kind === 'date'
      ? dates(Number(start), Number(stop), step, zone)
      : instants(BigInt(start), BigInt(stop), step, zone);
  };
}

const BOUND = family<Bound>('INTEGRAL, DATE or TIMESTAMP', (type) => isIntegral(type) || isDatetime(type), INT);

export const sequence = defineFunction({
  name: 'sequence',
  usage: 'sequence(start, stop[, step])',
  doc: 'The integers, dates or timestamps from `start` to `stop`, both included. The default step is one, or one day.',
  examples: [
    { sql: 'sequence(9, 2, -3)', result: '[9,6,3]' },
    {
      sql: "sequence(DATE '2024-01-31', DATE '2024-04-01', INTERVAL 1 MONTH)",
      result: '[2024-01-31,2024-02-29,2024-03-31]',
    },
  ],
  coerce: coerceSequence,
  overloads: [
    scalar({
      args: [BOUND, BOUND, optional(ANY)],
      returns: ({ types }) => arrayType(types[0], false),
      bind: sequenceKernel,
    }),
  ],
});
