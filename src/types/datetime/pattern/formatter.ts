// Writes dates and timestamps by a pattern.
import { TIME_PARSER_POLICY } from '../../../common/config/dialect.js';
import type { Settings } from '../../../common/config/setting.js';
import { SparkError } from '../../../common/errors.js';
import { type CivilDate, civilFromDays, dayOfYear, weekdayOf } from '../calendar.js';
import { formatYear, zeroPad } from '../format.js';
import { type ClockReading, floorSeconds, midnightOf, readClock } from '../micros.js';
import { formatOffset, offsetParts, type TimeZone, toWallClock, UTC } from '../zone.js';
import { FIELD_NAMES, zoneName } from './names.js';
import { fieldsIn, type Pattern, type PatternField, type PatternItem, readPattern } from './syntax.js';

interface Moment {
  readonly date: CivilDate;
  readonly clock: ClockReading;
  readonly instant: bigint;
}

type Writer = (moment: Moment) => string;

const ZONE_LETTERS = 'VvzOXxZ';
const TIME_LETTERS = 'ahHkKmsS';
/** SimpleDateFormat knows no offsets from before 1900. */
const FIRST_LEGACY_OFFSET = Date.UTC(1900, 0, 2) / 1000;

const daysSinceSunday = (days: number): number => (weekdayOf(days) + 1) % 7;
/** A US week belongs to the year that holds its Saturday. */
const endOfWeek = ({ clock }: Moment): number => clock.days - daysSinceSunday(clock.days) + 6;
const quarter = ({ date }: Moment): number => Math.ceil(date.month / 3);

const NUMBERS: Readonly<Record<string, (moment: Moment) => number>> = {
  M: ({ date }) => date.month,
  L: ({ date }) => date.month,
  d: ({ date }) => date.day,
  D: ({ clock }) => dayOfYear(clock.days),
  Q: quarter,
  q: quarter,
  F: ({ date }) => ((date.day - 1) % 7) + 1,
  H: ({ clock }) => clock.hour,
  k: ({ clock }) => clock.hour || 24,
  K: ({ clock }) => clock.hour % 12,
  h: ({ clock }) => clock.hour % 12 || 12,
  m: ({ clock }) => clock.minute,
  s: ({ clock }) => clock.second,
};

const LEGACY_NUMBERS: typeof NUMBERS = {
  ...NUMBERS,
  F: ({ date }) => Math.ceil(date.day / 7),
  S: ({ clock }) => Math.floor(clock.micro / 1000),
  u: ({ clock }) => weekdayOf(clock.days) + 1,
  w: (moment) => Math.ceil(dayOfYear(endOfWeek(moment)) / 7),
  W: ({ date, clock }) => Math.ceil((date.day + daysSinceSunday(clock.days - date.day + 1)) / 7),
};

function fieldWriter(field: PatternField, pattern: Pattern, zone: TimeZone): Writer {
  const { letter, count } = field;
  const named = (key: string, index: (moment: Moment) => number, isFull = count >= 4): Writer => {
    const names = FIELD_NAMES[key][Number(isFull)];
    return (moment) => names[index(moment)];
  };
  if (ZONE_LETTERS.includes(letter)) return zoneWriter(field, pattern, zone);
  if (letter === 'y' || letter === 'Y') return yearWriter(field, pattern);
  if (letter === 'G') return named('G', ({ date }) => Number(date.year > 0), count === 4 && !pattern.isLegacy);
  if (letter === 'E') return named('E', ({ clock }) => weekdayOf(clock.days));
  if (letter === 'a') return named('a', ({ clock }) => Number(clock.hour >= 12));
  if (letter === 'S' && !pattern.isLegacy) return ({ clock }) => `${zeroPad(clock.micro, 6)}000`.slice(0, count);
  const number = (pattern.isLegacy ? LEGACY_NUMBERS : NUMBERS)[letter];
  if (count >= 3 && 'ML'.includes(letter)) return named('M', (moment) => number(moment) - 1);
  if (count >= 3 && 'Qq'.includes(letter)) return named('Q', (moment) => number(moment) - 1);
  return (moment) => zeroPad(number(moment), count);
}

function yearWriter({ letter, count }: PatternField, { hasEra, isLegacy }: Pattern): Writer {
  return (moment) => {
    const proleptic = letter === 'Y' ? civilFromDays(endOfWeek(moment)).year : moment.date.year;
    const year = hasEra && proleptic < 1 ? 1 - proleptic : proleptic;
    if (count === 2) return zeroPad(Math.abs(year) % 100, 2);
    return (count < 4 || isLegacy) && year >= 0 ? zeroPad(year, count) : formatYear(year, count);
  };
}

function zoneWriter({ letter, count }: PatternField, { isLegacy }: Pattern, zone: TimeZone): Writer {
  if (letter === 'V') return () => zone.id;
  if (letter === 'z') return ({ instant }) => zoneName(zone, floorSeconds(instant), count >= 4);
  if (letter === 'v') return ({ instant }) => genericName(zoneName(zone, floorSeconds(instant), count >= 4));
  const write = offsetWriter(letter, letter === 'Z' && isLegacy ? 1 : count);
  if (!isLegacy) return ({ instant }) => write(zone.offsetAt(floorSeconds(instant)));
  const unit = letter === 'X' && count === 1 ? 3600 : 60;
  return ({ instant }) =>
    write(Math.trunc(zone.offsetAt(Math.max(floorSeconds(instant), FIRST_LEGACY_OFFSET)) / unit) * unit);
}

/** A zone's name in any season: `PT`, `Pacific Time`. */
function genericName(name: string): string {
  return name.replace(/ (Standard|Daylight|Summer) /, ' ').replace(/^(\w+?)[SD]T$/, '$1T');
}

function offsetWriter(letter: string, count: number): (offset: number) => string {
  if (letter === 'Z')
    return count === 5 ? offsetWriter('X', 5) : count === 4 ? offsetWriter('O', 4) : offsetWriter('x', 2);
  if (letter === 'O') {
    const shorten = (text: string): string => (count === 1 ? text.replace(/^(.)0/, '$1').replace(/:00$/, '') : text);
    return (offset) => (offset === 0 ? 'GMT' : `GMT${shorten(formatOffset(offset))}`);
  }
  return (offset) => {
    if (offset === 0 && letter === 'X') return 'Z';
    const [sign, hours, minutes, seconds] = offsetParts(offset);
    const parts =
      count === 1 && minutes === '00'
        ? [hours]
        : count >= 4 && seconds !== '00'
          ? [hours, minutes, seconds]
          : [hours, minutes];
    return sign + parts.join(count === 3 || count === 5 ? ':' : '');
  };
}

/** `absent` has the letters that the values have no field for. An optional section that uses one is left out. */
function compile(text: string, absent: string, zone: TimeZone, settings: Settings): (instant: bigint) => string {
  const pattern = readPattern(text, 'format', TIME_PARSER_POLICY.get(settings) === 'LEGACY');
  const isAbsent = (item: PatternItem): boolean =>
    item.kind === 'field' && !pattern.isLegacy && absent.includes(item.letter);
  const writersOf = (items: readonly PatternItem[]): readonly Writer[] =>
    items.flatMap((item) => {
      if (item.kind === 'optional') return item.items.some(isAbsent) ? [] : writersOf(item.items);
      return item.kind === 'text' ? () => item.text : fieldWriter(item, pattern, zone);
    });
  const [missing] = fieldsIn(pattern.items.filter(isAbsent));
  const writers = writersOf(pattern.items);
  return (instant) => {
    if (missing) {
      throw new SparkError(
        'INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER',
        `The value has no field for the ${missing.letter} in '${text}'.`,
      );
    }
    const clock = readClock(toWallClock(instant, zone));
    const moment = { date: civilFromDays(clock.days), clock, instant };
    let result = '';
    for (const write of writers) result += write(moment);
    return result;
  };
}

/** Writes instants as they look in `zone`, or wall clocks when it is undefined. */
export function timestampFormatter(
  pattern: string,
  zone: TimeZone | undefined,
  settings: Settings,
): (micros: bigint) => string {
  return compile(pattern, zone ? '' : ZONE_LETTERS, zone ?? UTC, settings);
}

export function dateFormatter(pattern: string, settings: Settings): (days: number) => string {
  const format = compile(pattern, TIME_LETTERS + ZONE_LETTERS, UTC, settings);
  return (days) => format(midnightOf(days));
}
