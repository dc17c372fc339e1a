import { BIGINT, STRING, TIMESTAMP } from '../../types/data-type.js';
import { checkedTimestamp, MICROS_PER_SECOND } from '../../types/datetime/micros.js';
import { timestampFormatter } from '../../types/datetime/pattern/formatter.js';
import { sessionZone } from '../../types/datetime/zone.js';
import { defineFunction, scalar } from '../define.js';
import type { CallInfo } from '../definition.js';
import { withDefaults } from '../display.js';
import { optional } from '../parameters.js';
import { rememberingLast } from '../remember.js';

export const DEFAULT_PATTERN = 'yyyy-MM-dd HH:mm:ss';

function instantFormatter({ settings }: CallInfo): (instant: bigint, pattern: string) => string {
  const formatter = rememberingLast((pattern) => timestampFormatter(pattern, sessionZone(settings), settings));
  return (instant, pattern) => formatter(pattern)(instant);
}

export const dateFormat = defineFunction({
  name: 'date_format',
  usage: 'date_format(timestamp, fmt)',
  doc: "A date or a timestamp as text, by one of Spark's datetime patterns.",
  examples: [{ sql: "date_format('2024-02-29 13:45:00', 'EEEE d MMM, h:mm a')", result: 'Thursday 29 Feb, 1:45 PM' }],
  overloads: [scalar({ args: [TIMESTAMP, STRING], returns: STRING, bind: instantFormatter })],
});

export const fromUnixtime = defineFunction({
  name: 'from_unixtime',
  usage: 'from_unixtime(unix_time[, fmt])',
  doc: `The instant some seconds after 1970-01-01 00:00 UTC, as text by a pattern. The default is \`${DEFAULT_PATTERN}\`.`,
  examples: [{ sql: 'from_unixtime(86400)', result: '1970-01-01 16:00:00' }],
  display: withDefaults(1, DEFAULT_PATTERN),
  overloads: [
    scalar({
      args: [BIGINT, optional(STRING)],
      returns: STRING,
      nullable: true,
      bind(call) {
        const format = instantFormatter(call);
        return (seconds, pattern = DEFAULT_PATTERN) => format(checkedTimestamp(seconds * MICROS_PER_SECOND), pattern);
      },
    }),
  ],
});
