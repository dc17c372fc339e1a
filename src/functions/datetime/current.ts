// The clock is read once for a query, so each of these is a constant within it.
import { TIME_ZONE } from '../../common/config/dialect.js';
import { literal } from '../../plan/expr-builders.js';
import { DATE, STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../types/data-type.js';
import { dateAt, sessionZone, toWallClock } from '../../types/datetime/zone.js';
import { defineFunction, macro } from '../define.js';

const now: typeof literal = (value, type) => ({ ...literal(value, type), isNow: true });

export const currentTimestamp = defineFunction({
  name: 'current_timestamp',
  aliases: ['now'],
  usage: 'current_timestamp()',
  doc: 'The instant at which the query started.',
  examples: [{ sql: 'current_timestamp() = now()', result: 'true' }],
  overloads: [macro({ args: [], expand: (_, { session }) => now(session.now, TIMESTAMP) })],
});

export const currentDate = defineFunction({
  name: 'current_date',
  aliases: ['curdate'],
  usage: 'current_date()',
  doc: "The date in the session's time zone when the query started.",
  examples: [{ sql: 'current_date() = date(now())', result: 'true' }],
  display: () => 'current_date()',
  overloads: [
    macro({
      args: [],
      expand: (_, { session, settings }) => now(dateAt(session.now, sessionZone(settings)), DATE),
    }),
  ],
});

export const localTimestamp = defineFunction({
  name: 'localtimestamp',
  usage: 'localtimestamp()',
  doc: "What a clock in the session's time zone showed when the query started.",
  examples: [{ sql: 'localtimestamp() = to_timestamp_ntz(now())', result: 'true' }],
  overloads: [
    macro({
      args: [],
      expand: (_, { session, settings }) => now(toWallClock(session.now, sessionZone(settings)), TIMESTAMP_NTZ),
    }),
  ],
});

export const currentTimezone = defineFunction({
  name: 'current_timezone',
  usage: 'current_timezone()',
  doc: "The id of the session's time zone.",
  examples: [{ sql: 'current_timezone()', result: 'America/Los_Angeles' }],
  overloads: [
    macro({
      args: [],
      expand: (_, { settings }) => literal(TIME_ZONE.get(settings) || sessionZone(settings).id, STRING),
    }),
  ],
});
