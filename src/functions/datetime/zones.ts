// Moving a time from one zone's clocks to another's.
import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { checkedTimestamp } from '../../types/datetime/micros.js';
import { toInstant, toWallClock, zoneOf } from '../../types/datetime/zone.js';
import { defineFunction, macro, scalar } from '../define.js';

export const fromUtcTimestamp = defineFunction({
  name: 'from_utc_timestamp',
  usage: 'from_utc_timestamp(timestamp, timezone)',
  doc: 'Takes `timestamp` for a time in UTC, and gives the time in `timezone` then.',
  examples: [{ sql: "from_utc_timestamp('2024-07-01 12:00:00', 'Europe/Paris')", result: '2024-07-01 14:00:00' }],
  overloads: [
    scalar({
      args: [TIMESTAMP, STRING],
      returns: TIMESTAMP,
      kernel: (time, zone) => checkedTimestamp(toWallClock(time, zoneOf(zone))),
    }),
  ],
});

export const toUtcTimestamp = defineFunction({
  name: 'to_utc_timestamp',
  usage: 'to_utc_timestamp(timestamp, timezone)',
  doc: 'Takes `timestamp` for a time in `timezone`, and gives the time in UTC then.',
  examples: [{ sql: "to_utc_timestamp('2024-07-01 12:00:00', '+05:30')", result: '2024-07-01 06:30:00' }],
  overloads: [
    scalar({
      args: [TIMESTAMP, STRING],
      returns: TIMESTAMP,
      kernel: (time, zone) => checkedTimestamp(toInstant(time, zoneOf(zone))),
    }),
  ],
});

export const convertTimezone = defineFunction({
  name: 'convert_timezone',
  usage: 'convert_timezone([sourceTz, ]targetTz, sourceTs)',
  doc: "What clocks in `targetTz` show when those in `sourceTz`, by default the session's zone, show `sourceTs`.",
  examples: [{ sql: "convert_timezone('Asia/Tokyo', 'UTC', '2024-01-01 06:00:00')", result: '2023-12-31 21:00:00' }],
  display: (args) => `convert_timezone(${['current_timezone()', ...args].slice(-3).join(', ')})`,
  overloads: [
    scalar({
      args: [STRING, STRING, TIMESTAMP_NTZ],
      returns: TIMESTAMP_NTZ,
      kernel: (source, target, wall) => checkedTimestamp(toWallClock(toInstant(wall, zoneOf(source)), zoneOf(target))),
    }),
    macro({
      args: [STRING, TIMESTAMP_NTZ],
      expand: (args, site) => site.call('convert_timezone', site.call('current_timezone'), ...args),
    }),
  ],
});
