// Moving timestamps, and measuring between them, in a named unit.
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { BIGINT, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { monthsFromWallClock, shiftTimestamp } from '../../types/datetime/arithmetic.js';
import { MICROS_PER } from '../../types/datetime/micros.js';
import { toWallClock } from '../../types/datetime/zone.js';
import { defineFunction, scalar } from '../define.js';
import type { CallInfo, CallSite } from '../definition.js';
import { constant, toFamily } from '../parameters.js';
import { ANY_TIMESTAMP, asTimestamp, zoneFor } from './parameters.js';

interface Unit {
  readonly months?: number;
  readonly days?: number;
  readonly micros?: bigint;
}

const UNITS: ReadonlyMap<string, Unit> = new Map<string, Unit>([
  ['year', { months: 12 }],
  ['quarter', { months: 3 }],
  ['month', { months: 1 }],
  ['week', { days: 7 }],
  ['day', { days: 1 }],
  ['dayofyear', { days: 1 }],
  ...(['hour', 'minute', 'second', 'millisecond', 'microsecond'] as const).map(
    (name) => [name, { micros: MICROS_PER[name] }] as const,
  ),
]);

function unitOf(call: CallInfo): Unit {
  const name = String(call.constant(0));
  const unit = UNITS.get(name.toLowerCase());
  if (unit) return unit;
  throw new SparkError(
    'INVALID_PARAMETER_VALUE.DATETIME_UNIT',
    `The unit must be one of ${[...UNITS.keys()].join(', ')}, not '${name}'.`,
  );
}

export const timestampAdd = defineFunction({
  name: 'timestampadd',
  usage: 'timestampadd(unit, quantity, timestamp)',
  doc: 'A timestamp some units later. Days and longer units follow the calendar; shorter ones are elapsed time.',
  examples: [{ sql: "timestampadd(QUARTER, 1, TIMESTAMP '2023-11-30 12:00:00')", result: '2024-02-29 12:00:00' }],
  coerce: (site) =>
    site.args.with(
      2,
      site.types[2].kind === 'date' ? site.cast(site.args[2], TIMESTAMP) : asTimestamp(site, site.args[2]),
    ),
  overloads: [
    scalar({
      args: [constant(STRING), BIGINT, ANY_TIMESTAMP],
      returns: ({ types }) => (types[2].kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ),
      bind(call) {
        const { months = 0, days = 0, micros = 0n } = unitOf(call);
        const zone = zoneFor(call.type, call);
        return (_, quantity, start) =>
          shiftTimestamp(start, months * Number(quantity), days * Number(quantity), micros * quantity, zone);
      },
    }),
  ],
});

/** Two wall clocks are compared as they are; any other pair becomes instants. */
function comparableTimestamps(site: CallSite): readonly Expr[] {
  const [unit, ...points] = site.args;
  if (points.every(({ type }) => type.kind === 'timestamp_ntz')) return site.args;
  return [
    unit,
    ...points.map((point) => (toFamily(TIMESTAMP).admit(point.type, site.ansi) ? site.cast(point, TIMESTAMP) : point)),
  ];
}

export const timestampDiff = defineFunction({
  name: 'timestampdiff',
  usage: 'timestampdiff(unit, start, end)',
  doc: "The complete units from `start` to `end`, on the clocks of the session's time zone.",
  examples: [{ sql: "timestampdiff(MONTH, TIMESTAMP '2024-01-15 12:00:00', DATE '2024-03-15')", result: '1' }],
  coerce: comparableTimestamps,
  overloads: [
    scalar({
      args: [constant(STRING), ANY_TIMESTAMP, ANY_TIMESTAMP],
      returns: BIGINT,
      bind(call) {
        const { months, days = 0, micros = BigInt(days) * MICROS_PER.day } = unitOf(call);
        const zone = zoneFor(call.types[1], call);
        return (_, start, end) => {
          const [from, to] = [toWallClock(start, zone), toWallClock(end, zone)];
          return months ? BigInt(Math.trunc(monthsFromWallClock(from, to) / months)) : (to - from) / micros;
        };
      },
    }),
  ],
});
