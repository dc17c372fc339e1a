// Dates and timestamps in the loose ISO form that CAST reads.

import { fitsLong } from '../long.js';
import { trimBlanks } from '../trim.js';
import { validDate } from './calendar.js';
import { fractionToMicros, validClock } from './micros.js';
import { dateAt, findZone, type TimeZone, toInstant } from './zone.js';

/** A timestamp as written: the wall clock, and the zone if the text names one. */
export interface WrittenTimestamp {
  readonly wall: bigint;
  readonly zone: TimeZone | undefined;
}

const DATE_TEXT = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T].*)?)?)?$/s;
const TIMESTAMP_TEXT = /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](.*))?)?)?$/s;
const TIME_TEXT = /^(\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?([^\d.].*)?)?)?$/s;
const STARTS_WITH_TIME = /^(?:T|\d\d?:)/;
const ISO_DATE_LENGTH = 'yyyy-MM-dd'.length;
const ISO_TIMESTAMP_LENGTH = 'yyyy-MM-dd HH:mm:ss'.length;

/** NaN unless both characters are digits. */
function twoDigits(text: string, at: number): number {
  const tens = text.charCodeAt(at) - 48;
  const ones = text.charCodeAt(at + 1) - 48;
  return tens >= 0 && tens <= 9 && ones >= 0 && ones <= 9 ? tens * 10 + ones : Number.NaN;
}

/** Nearly all data is in the fixed-width form, which needs no regular expression. */
function leadingIsoDate(text: string): number | undefined {
  if (text[4] !== '-' || text[7] !== '-') return undefined;
  return validDate(twoDigits(text, 0) * 100 + twoDigits(text, 2), twoDigits(text, 5), twoDigits(text, 8));
}

function isoWallClock(text: string): bigint | undefined {
  if (text.length !== ISO_TIMESTAMP_LENGTH || text[13] !== ':' || text[16] !== ':') return undefined;
  const days = text[10] === ' ' || text[10] === 'T' ? leadingIsoDate(text) : undefined;
  return days === undefined ? days : validClock(days, twoDigits(text, 11), twoDigits(text, 14), twoDigits(text, 17), 0);
}

function matchedDate([, year, month = '1', day = '1']: RegExpExecArray): number | undefined {
  return validDate(Number(year), Number(month), Number(day));
}

/** Reads `yyyy`, `yyyy-[m]m` or `yyyy-[m]m-[d]d`. After the last, a space or a T may start any text at all. */
export function parseDate(text: string): number | undefined {
  const days = text.length === ISO_DATE_LENGTH ? leadingIsoDate(text) : undefined;
  if (days !== undefined) return days;
  const match = DATE_TEXT.exec(trimBlanks(text));
  return match ? matchedDate(match) : undefined;
}

function readTime(text: string, dateIn: (zone: TimeZone | undefined) => number): WrittenTimestamp | undefined {
  const match = TIME_TEXT.exec(text);
  if (!match) return undefined;
  const [, hour, minute = '0', second = '0', fraction = '', zoneId] = match;
  const zone = zoneId === undefined ? undefined : findZone(zoneId.trim());
  if (zoneId !== undefined && !zone) return undefined;
  const wall = validClock(dateIn(zone), Number(hour), Number(minute), Number(second), fractionToMicros(fraction));
  return wall === undefined ? undefined : { wall, zone };
}

/** Reads a date, then as much as is there of `[h]h:[m]m:[s]s.fraction` and a zone. */
function readTimestamp(text: string): WrittenTimestamp | undefined {
  const wall = isoWallClock(text);
  if (wall !== undefined) return { wall, zone: undefined };
  const match = TIMESTAMP_TEXT.exec(trimBlanks(text));
  const days = match ? matchedDate(match) : undefined;
  return days === undefined ? undefined : readTime(match?.[4] ?? '0', () => days);
}

/** A time with no date is a time today. */
function readTimeToday(text: string, zone: TimeZone): WrittenTimestamp | undefined {
  if (!STARTS_WITH_TIME.test(text)) return undefined;
  return readTime(text.replace(/^T/, ''), (named) => dateAt(BigInt(Date.now()) * 1000n, named ?? zone));
}

/** The instant, taking `zone` where the text names none. */
export function parseTimestamp(text: string, zone: TimeZone): bigint | undefined {
  const written = readTimestamp(text) ?? readTimeToday(trimBlanks(text), zone);
  if (!written) return undefined;
  const instant = toInstant(written.wall, written.zone ?? zone);
  return fitsLong(instant) ? instant : undefined;
}

/** The wall clock. A zone in the text is ignored, as CAST ignores it, unless `allowZone` is false. */
export function parseTimestampNtz(text: string, allowZone = true): bigint | undefined {
  const written = readTimestamp(text);
  return written && (allowZone || !written.zone) && fitsLong(written.wall) ? written.wall : undefined;
}
