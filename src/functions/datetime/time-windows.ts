// Windows of time. Each function generates the windows that a row belongs to; the analyzer makes them a column.
import { expectLayout, int64Vector, structVector, type Vector } from '../../columnar/vector.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { caseWhen, literal, structField } from '../../plan/expr-builders.js';
import {
  BIGINT,
  CALENDAR_INTERVAL,
  DAY_TIME_INTERVAL,
  type DataType,
  field,
  isIntegral,
  STRING,
  structType,
  TIMESTAMP,
} from '../../types/data-type.js';
import { MICROS_PER_DAY } from '../../types/datetime/micros.js';
import { parseCalendarInterval } from '../../types/interval/parse.js';
import { defineFunction, generator, macro } from '../define.js';
import type { BoundCall, CallSite, GeneratedRows } from '../definition.js';
import { checkArgumentCount, typeMismatch } from '../errors.js';
import { ANY, constant, type Family } from '../parameters.js';

const TIME: Family<bigint> = {
  name: 'TIMESTAMP',
  admit: (type) =>
    type.kind === 'timestamp_ntz'
      ? type
      : ['timestamp', 'date', 'string', 'void'].includes(type.kind)
        ? TIMESTAMP
        : undefined,
};

const isWindow = (type: DataType): boolean =>
  type.kind === 'struct' &&
  type.fields.map(({ name }) => name).join() === 'start,end' &&
  type.fields.every((each) => each.type.kind.startsWith('timestamp'));

const WINDOW: Family<null> = { name: 'a time window', admit: (type) => (isWindow(type) ? type : undefined) };

/** An interval without months, given as text, or else a count of microseconds. */
function durationAt(site: CallSite, index: number): bigint {
  const value = site.constant(index);
  if (isIntegral(site.types[index]) && (typeof value === 'number' || typeof value === 'bigint')) return BigInt(value);
  if (typeof value !== 'string')
    throw typeMismatch(site, 'UNEXPECTED_INPUT_TYPE', "a duration must be a constant string, such as '5 minutes'");
  const interval = parseCalendarInterval(value);
  if (!interval) throw new SparkError('CANNOT_PARSE_INTERVAL', `'${value}' is not a duration, such as '5 minutes'.`);
  const [months, days, micros] = interval;
  if (months !== 0) throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'months differ in length, so give days instead');
  return BigInt(days) * MICROS_PER_DAY + micros;
}

function windowArguments(site: CallSite): Expr[] {
  checkArgumentCount(site, 2, 4);
  const [size, slide = size, offset = 0n] = site.args.slice(1).map((_, index) => durationAt(site, index + 1));
  if (size <= 0n || slide <= 0n) throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'a duration must be positive');
  if (slide > size || offset >= slide || -offset >= slide) {
    const reason = 'the offset must be shorter than the slide, and the slide no longer than the window';
    throw typeMismatch(site, 'PARAMETER_CONSTRAINT_VIOLATION', reason);
  }
  const [time] = site.args;
  const durations = [size, slide, offset].map((micros) => literal(micros, BIGINT));
  return [isWindow(time.type) ? site.call('window_time', time) : time, ...durations];
}

function slidingWindows(call: BoundCall): (args: readonly Vector[], length: number) => GeneratedRows {
  const [size, slide, offset] = [1, 2, 3].map((index) => BigInt(String(call.constant(index))));
  const mostPerRow = Number((size + slide - 1n) / slide);
  return ([times], length) => {
    const { values, nulls } = expectLayout(times, 'int64');
    const owners = new Int32Array(length * mostPerRow);
    const starts = new BigInt64Array(owners.length);
    let count = 0;
    for (let row = 0; row < length; row++) {
      if (nulls?.[row]) continue;
      const time = values[row];
      const elapsed = (((time - offset) % slide) + slide) % slide;
      for (let start = time - elapsed; start + size > time; start -= slide) {
        owners[count] = row;
        starts[count++] = start;
      }
    }
    const used = starts.subarray(0, count);
    const bounds = [used, used.map((start) => start + size)].map((each) => int64Vector(each));
    return { owners: owners.subarray(0, count), columns: [structVector(count, bounds)] };
  };
}

export const window = defineFunction({
  name: 'window',
  usage: 'window(time, duration[, slide[, offset]])',
  doc: 'The window that holds `time`, as a column `window` with `start` and `end`. Windows start every `slide`, counted from 1970 in UTC plus `offset`; where they overlap, the row is repeated for each.',
  examples: [
    {
      sql: "SELECT window.end, count(*) FROM VALUES ('2024-03-01 09:07:00') t(at) GROUP BY window(at, '15 minutes')",
      result: '2024-03-01 09:15:00\t1',
    },
  ],
  coerce: windowArguments,
  overloads: [
    generator({
      args: [TIME, constant(BIGINT)],
      rest: constant(BIGINT),
      returns: ({ types: [time] }) =>
        structType([field('window', structType([field('start', time), field('end', time)]), false)]),
      bind: slidingWindows,
    }),
  ],
});

export const sessionWindow = defineFunction({
  name: 'session_window',
  usage: 'session_window(time, gap)',
  doc: 'The window from `time` until `gap` later, as a column `session_window` with `start` and `end`. GROUP BY merges the windows of a group that touch.',
  examples: [
    {
      sql: "SELECT session_window.end FROM VALUES ('2024-03-01 09:00:00'), ('2024-03-01 09:04:00') t(at) GROUP BY session_window(at, '5 minutes')",
      result: '2024-03-01 09:09:00',
    },
  ],
  coerce: (site) => site.args.with(0, isWindow(site.types[0]) ? site.call('window_time', site.args[0]) : site.args[0]),
  overloads: [
    macro({
      args: [TIME, ANY],
      expand([start, gap], site) {
        if (gap.type.kind !== 'string' && gap.type.kind !== 'interval')
          throw typeMismatch(site, 'UNEXPECTED_INPUT_TYPE', "the gap must be a string, such as '5 minutes'");
        const end = site.call('+', start, site.cast(gap, CALENDAR_INTERVAL));
        const bounds = site.call('named_struct', literal('start', STRING), start, literal('end', STRING), end);
        const windows = site.call('array', bounds);
        return site.call('explode', caseWhen([[site.call('>', end, start), windows]], literal(null, windows.type)));
      },
    }),
  ],
});

export const windowTime = defineFunction({
  name: 'window_time',
  usage: 'window_time(window)',
  doc: 'The last microsecond of a window.',
  examples: [{ sql: "window_time(window('2024-03-01 09:07:00', '1 hour'))", result: '2024-03-01 09:59:59.999999' }],
  overloads: [
    macro({
      args: [WINDOW],
      expand: ([bounds], site) => site.call('-', structField(bounds, 1), literal(1n, DAY_TIME_INTERVAL)),
    }),
  ],
});
