import { SparkError } from '../../common/errors.js';
import { parseCalendarInterval } from '../../types/interval/parse.js';

/** Text such as `10 seconds`. A bare number would be seconds to a user of PySpark, and milliseconds to one of Node. */
export type Duration = string;

export const Milliseconds = (count: number): Duration => `${count} milliseconds`;
export const Seconds = (count: number): Duration => `${count} seconds`;
export const Minutes = (count: number): Duration => `${count} minutes`;

const MILLIS_PER_DAY = 86_400_000;
/** As Spark counts it in a watermark. */
const DAYS_PER_MONTH = 31;

export function millisOf(duration: Duration): number {
  const [months, days, micros] = parseCalendarInterval(String(duration)) ?? [0, -1, 0n];
  const millis = (months * DAYS_PER_MONTH + days) * MILLIS_PER_DAY + Number(micros / 1000n);
  if (millis >= 0) return millis;
  throw new SparkError(
    'CANNOT_PARSE_INTERVAL',
    `A duration is text such as '10 seconds' and is not negative, unlike ${duration}.`,
  );
}
