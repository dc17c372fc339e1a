// Dates and timestamps as counts from 1970-01-01.
import { SparkError } from '../../common/errors.js';
import { doubleToLong } from '../../types/cast/to-integral.js';
import { BIGINT, DATE, DOUBLE, INT, isFloating, TIMESTAMP } from '../../types/data-type.js';
import { checkedTimestamp, MICROS_PER, MICROS_PER_SECOND } from '../../types/datetime/micros.js';
import { divideFloor, formatDecimal, pow10 } from '../../types/decimal.js';
import { defineFunction, scalar } from '../define.js';
import type { FunctionDefinition, Overload } from '../definition.js';
import { ANY_DECIMAL, exactly, family, INTEGRAL } from '../parameters.js';

type Unit = 'second' | 'millisecond' | 'microsecond';

export const unixDate = defineFunction({
  name: 'unix_date',
  usage: 'unix_date(date)',
  doc: 'The days since 1970-01-01.',
  examples: [{ sql: "unix_date(DATE '1971-01-01')", result: '365' }],
  overloads: [scalar({ args: [exactly(DATE)], returns: INT, kernel: (days) => days })],
});

export const dateFromUnixDate = defineFunction({
  name: 'date_from_unix_date',
  usage: 'date_from_unix_date(days)',
  doc: 'The date some days after 1970-01-01.',
  examples: [{ sql: 'date_from_unix_date(-1)', result: '1969-12-31' }],
  overloads: [scalar({ args: [INT], returns: DATE, kernel: (days) => days })],
});

function counter(name: string, unit: Unit, sample: string): FunctionDefinition {
  const size = MICROS_PER[unit];
  return defineFunction({
    name,
    usage: `${name}(timestamp)`,
    doc: `The ${unit}s since 1970-01-01 00:00 UTC, rounded down.`,
    examples: [{ sql: `${name}(TIMESTAMP '1970-01-01 00:00:01.5Z')`, result: sample }],
    overloads: [
      scalar({ args: [exactly(TIMESTAMP)], returns: BIGINT, kernel: (instant) => divideFloor(instant, size) }),
    ],
  });
}

export const unixSeconds = counter('unix_seconds', 'second', '1');
export const unixMillis = counter('unix_millis', 'millisecond', '1500');
export const unixMicros = counter('unix_micros', 'microsecond', '1500000');

function fromCount(name: string, unit: Unit, sample: string, ...fractional: Overload[]): FunctionDefinition {
  const size = MICROS_PER[unit];
  return defineFunction({
    name,
    usage: `${name}(${unit}s)`,
    doc: `The instant some ${unit}s after 1970-01-01 00:00 UTC.`,
    examples: [{ sql: `${name}(1)`, result: `1969-12-31 16:00:${sample}` }],
    overloads: [
      scalar({ args: [INTEGRAL], returns: TIMESTAMP, kernel: (count) => checkedTimestamp(BigInt(count) * size) }),
      ...fractional,
    ],
  });
}

export const timestampSeconds = fromCount(
  'timestamp_seconds',
  'second',
  '01',
  scalar({
    args: [ANY_DECIMAL],
    returns: TIMESTAMP,
    bind({ types: [type] }) {
      const scale = type.kind === 'decimal' ? type.scale : 0;
      return (seconds) => {
        const scaled = seconds * MICROS_PER_SECOND;
        if (scaled % pow10(scale) === 0n) return checkedTimestamp(scaled / pow10(scale));
        throw new SparkError(
          'INVALID_FRACTION_OF_SECOND',
          `${formatDecimal(seconds, scale)} seconds is not a whole number of microseconds.`,
        );
      };
    },
  }),
  scalar({
    args: [family<number>('DOUBLE', isFloating, DOUBLE)],
    returns: TIMESTAMP,
    nullable: true,
    kernel: (seconds) => (Number.isFinite(seconds) ? doubleToLong(seconds * 1e6) : null),
  }),
);
export const timestampMillis = fromCount('timestamp_millis', 'millisecond', '00.001');
export const timestampMicros = fromCount('timestamp_micros', 'microsecond', '00.000001');
