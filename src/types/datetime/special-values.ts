// The words that stand for a date or timestamp in a literal, or in a cast of a constant.
import type { Settings } from '../../common/config/setting.js';
import { type DataType, isDatetime } from '../data-type.js';
import { trimBlanks } from '../trim.js';
import { floorDays, midnightOf } from './micros.js';
import { findZone, sessionZone, type TimeZone, toInstant, toWallClock } from './zone.js';

const SPECIAL_VALUE = /^(epoch|now|today|tomorrow|yesterday)(?:\s+(.+))?$/i;
const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };

/** A valid zone may follow any word but `now`, and has no effect. */
function specialWord(text: string): string | undefined {
  const match = SPECIAL_VALUE.exec(trimBlanks(text));
  if (!match) return undefined;
  const word = match[1].toLowerCase();
  return match[2] === undefined || (word !== 'now' && findZone(match[2])) ? word : undefined;
}

export function specialTimestampNtz(text: string, zone: TimeZone, now: bigint): bigint | undefined {
  const word = specialWord(text);
  if (word === undefined) return undefined;
  if (word === 'epoch') return 0n;
  const wall = toWallClock(now, zone);
  return word === 'now' ? wall : midnightOf(floorDays(wall) + DAYS_FROM_TODAY[word]);
}

export function specialTimestamp(text: string, zone: TimeZone, now: bigint): bigint | undefined {
  const wall = specialTimestampNtz(text, zone, now);
  return wall === undefined || specialWord(text) === 'epoch' ? wall : toInstant(wall, zone, now);
}

export function specialDate(text: string, zone: TimeZone, now: bigint): number | undefined {
  const wall = specialTimestampNtz(text, zone, now);
  return wall === undefined ? undefined : floorDays(wall);
}

/** What the cast of a constant `text` to `type` gives, if it is one of the words. As in Spark, the clock is read afresh. */
export function specialCastValue(text: string, type: DataType, settings: Settings): number | bigint | undefined {
  if (!isDatetime(type) || specialWord(text) === undefined) return undefined;
  const read = { date: specialDate, timestamp: specialTimestamp, timestamp_ntz: specialTimestampNtz }[type.kind];
  return read(text, sessionZone(settings), BigInt(Date.now()) * 1000n);
}
