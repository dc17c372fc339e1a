// How an operator reads its operands when one is a date, a timestamp or an interval.
import type { Expr } from '../../plan/expr.js';
import { tightestCommonType } from '../../types/coercion.js';
import {
  DATE,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isDatetime,
  isTimestamp,
  TIMESTAMP,
} from '../../types/data-type.js';
import type { CallSite } from '../definition.js';
import { unexpectedInput } from '../errors.js';

type Pair = readonly [Expr, Expr];

function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'interval';
}

export function isTemporal(type: DataType): boolean {
  return isDatetime(type) || isInterval(type);
}

/** INTERVAL DAY, the one day-time type that leaves a date a date. */
function isWholeDays(type: DataType): boolean {
  return type.kind === 'day_time_interval' && type.end === 'day';
}

/** Whether the two sides of `+` or `*` are to be exchanged, so that what is moved or scaled comes first. */
function isReversed(operator: string, [left, right]: readonly DataType[]): boolean {
  if (operator === '*') return isInterval(right) && !isInterval(left);
  if (operator !== '+') return false;
  return isInterval(left) ? isDatetime(right) || right.kind === 'string' : right.kind === 'date' && !isDatetime(left);
}

function inOrder<T>({ name, types }: CallSite, [left, right]: readonly T[]): readonly [T, T] {
  return isReversed(name, types) ? [right, left] : [left, right];
}

function intervalPair(site: CallSite, [left, right]: Pair): Pair | undefined {
  const type = tightestCommonType(left.type, right.type);
  return type && isInterval(type) ? [site.cast(left, type), site.cast(right, type)] : undefined;
}

function shiftOperands(site: CallSite, [start, amount]: Pair): Pair | undefined {
  if (start.type.kind === 'date' && amount.type.kind === 'day_time_interval' && !isWholeDays(amount.type)) {
    return [site.cast(start, TIMESTAMP), amount];
  }
  if (start.type.kind === 'date') return [start, amount];
  if (amount.type.kind === 'year_month_interval') return isTimestamp(start.type) ? [start, amount] : undefined;
  return isInterval(amount.type) ? [start, amount] : undefined;
}

function differenceOperands(site: CallSite, pair: Pair): Pair | undefined {
  const [left, right] = pair.map(({ type }) => type);
  // Elsewhere the two kinds meet as instants. Here they meet on the wall clock.
  const timestamp = [left, right].find(({ kind }) => kind === 'timestamp_ntz') ?? [left, right].find(isTimestamp);
  const takesText = site.ansi || (!timestamp && left.kind === 'string');
  const isPoint = (type: DataType): boolean =>
    isDatetime(type) || type.kind === 'void' || (type.kind === 'string' && takesText);
  if (!isDatetime(left) && !isDatetime(right)) return undefined;
  if (isPoint(left) && isPoint(right)) {
    const type = timestamp ?? DATE;
    return [site.cast(pair[0], type), site.cast(pair[1], type)];
  }
  if (isInterval(right) || (left.kind === 'date' && !timestamp)) return undefined;
  throw unexpectedInput(site, isPoint(left) ? 1 : 0, timestamp ? 'a timestamp' : 'a date');
}

/** The operands, ready for an overload, when one is a date, a timestamp or an interval. `site.name` is the operator. */
export function datetimeOperands(site: CallSite): readonly Expr[] | undefined {
  if (!site.types.some(isTemporal)) return undefined;
  const pair = inOrder(site, site.args);
  const [left, right] = pair;
  switch (site.name) {
    case '+': {
      const isDateAndNull = left.type.kind === 'date' && right.type.kind === 'void';
      return (
        intervalPair(site, pair) ??
        shiftOperands(site, isDateAndNull ? [left, site.cast(right, DAY_TIME_INTERVAL)] : pair)
      );
    }
    case '-':
      return intervalPair(site, pair) ?? differenceOperands(site, pair) ?? shiftOperands(site, pair);
    case 'div':
      return intervalPair(site, pair);
    default:
      if (!isInterval(left.type)) return undefined;
      return right.type.kind === 'string' || right.type.kind === 'void' ? [left, site.cast(right, DOUBLE)] : pair;
  }
}

/** For `display`. Spark names the column after the expression that it turns the operator into. */
export function displayArithmetic(args: readonly string[], site: CallSite): string {
  const operator = site.name;
  const [a, b] = inOrder(site, args);
  const [left, right] = inOrder(site, site.types);
  if (operator === '*' || operator === '/') {
    if (left.kind === 'interval') return `${operator === '*' ? 'multiply' : 'divide'}_interval(${a}, ${b})`;
  } else if (left.kind === 'date' && isWholeDays(right)) {
    const days = `extractansiintervaldays(${b})`;
    return `date_add(${a}, ${operator === '+' ? days : `(- ${days})`})`;
  } else if (isInterval(right) && (isDatetime(left) || left.kind === 'string')) {
    return `${a} ${operator} ${b}`;
  } else if (left.kind === 'date' && !isDatetime(right) && right.kind !== 'string') {
    if (right.kind !== 'void') return `date_${operator === '+' ? 'add' : 'sub'}(${a}, ${b})`;
    if (operator === '+') return `${a} + ${b}`;
  }
  return `(${a} ${operator} ${b})`;
}
