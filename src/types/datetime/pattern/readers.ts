// The steps that a pattern compiles to for parsing.
import { notImplemented } from '../../../common/errors.js';
import { findZone, type TimeZone } from '../zone.js';
import { FIELD_NAMES, zoneNamed } from './names.js';
import { agrees, type FieldName, type ParsedFields } from './parsed-fields.js';
import type { Pattern, PatternField, PatternItem } from './syntax.js';

/** Reads from `at` into `fields`, and gives the position after what it read, or NO_MATCH. */
export type Reader = (text: string, at: number, fields: ParsedFields) => number;

export const NO_MATCH = -1;

interface Width {
  readonly min: number;
  readonly max: number;
}

/** The field of each numeric letter, and its range. On a clock face the top of the range stands for zero. */
const NUMBERS: Readonly<Record<string, readonly [FieldName, min: number, max: number, isClockFace?: boolean]>> = {
  M: ['month', 1, 12],
  L: ['month', 1, 12],
  d: ['day', 1, 31],
  D: ['dayOfYear', 1, 366],
  H: ['hour', 0, 23],
  k: ['hour', 1, 24, true],
  K: ['hourOfHalf', 0, 11],
  h: ['hourOfHalf', 1, 12, true],
  m: ['minute', 0, 59],
  s: ['second', 0, 59],
};
const NAMED_FIELDS: Readonly<Record<string, FieldName>> = { G: 'era', M: 'month', E: 'weekday', a: 'half' };
const MAX_DIGITS = 19;
/** By the count of X or x. */
const OFFSET_FORMS = [/[+-]\d\d(\d\d)?/, /[+-]\d{4}/, /[+-]\d\d:\d\d/, /[+-]\d{4}(\d\d)?/, /[+-]\d\d:\d\d(:\d\d)?/];
const ZONE_ID = /(UTC|GMT|UT)?[+-]\d\d:\d\d(:\d\d)?|[a-z]+(\/[a-z][\w+-]*)+|[a-z]+(\d[a-z]{3})?/;
const FULL_ZONE_NAME = /([a-z]+ ){1,4}?Time/;

/** How many digits a field takes, if it is a number. */
function widthOf(item: PatternItem | undefined, isLegacy: boolean): Width | undefined {
  if (item?.kind !== 'field') return undefined;
  const { letter, count } = item;
  if (!(letter in NUMBERS || 'yS'.includes(letter)) || ('ML'.includes(letter) && count > 2)) return undefined;
  if (isLegacy) return { min: 1, max: MAX_DIGITS };
  if (letter === 'S') return { min: 1, max: count };
  if (count === 1 || (letter === 'y' && count > 2)) return { min: count, max: MAX_DIGITS };
  return { min: count, max: letter === 'D' ? 3 : count };
}

/** The digits that a number must leave for the fixed-width numbers right after it, as the year in `yyyyMMdd`. */
function reservedDigits(following: readonly PatternItem[]): number {
  let reserved = 0;
  for (const item of following) {
    const width = widthOf(item, false);
    if (!width) break;
    if (width.min !== width.max) return 0;
    reserved += width.max;
  }
  return reserved;
}

function store(fields: ParsedFields, name: FieldName, value: number): boolean {
  const isConsistent = agrees(fields[name], value);
  fields[name] = value;
  return isConsistent;
}

type Accept = (fields: ParsedFields, value: number, digits: number, sign: string) => boolean;

function digitsReader({ min, max }: Width, reserved: number, isSigned: boolean, accept: Accept): Reader {
  return (text, at, fields) => {
    const sign = isSigned && (text[at] === '-' || text[at] === '+') ? text[at] : '';
    const start = at + sign.length;
    let available = 0;
    while (
      available < max + reserved &&
      text.charCodeAt(start + available) >= 48 &&
      text.charCodeAt(start + available) <= 57
    )
      available++;
    if (available < min) return NO_MATCH;
    const digits = Math.max(min, available - reserved);
    let value = 0;
    for (let i = 0; i < digits; i++) value = value * 10 + text.charCodeAt(start + i) - 48;
    return accept(fields, value, digits, sign) ? start + digits : NO_MATCH;
  };
}

function acceptYear(count: number, isLegacy: boolean): Accept {
  if (isLegacy) {
    // Two digits name a year from 80 years ago to 20 years ahead.
    const earliest = new Date().getUTCFullYear() - 80;
    return (fields, value, digits) =>
      value > 0 || (count <= 2 && digits === 2)
        ? store(
            fields,
            'year',
            count <= 2 && digits === 2 ? earliest + ((value + 100 - (earliest % 100)) % 100) : value,
          )
        : false;
  }
  if (count === 2) return (fields, value) => store(fields, 'year', 2000 + value);
  return (fields, value, digits, sign) => {
    if (sign === '-') return value > 0 && store(fields, 'year', -value);
    const needsPlus = count >= 4 && digits > count;
    return needsPlus === (sign === '+') && store(fields, 'year', value);
  };
}

function acceptNumber({ letter, count }: PatternField, isLegacy: boolean): Accept {
  if (letter === 'y') return acceptYear(count, isLegacy);
  if (letter === 'S' && isLegacy) return (fields, millis) => millis < 1000 && store(fields, 'micro', millis * 1000);
  if (letter === 'S')
    return (fields, value, digits) => store(fields, 'micro', Math.floor((value * 10 ** (9 - digits)) / 1000));
  const [name, min, max, isClockFace] = NUMBERS[letter];
  return (fields, value) => value >= min && value <= max && store(fields, name, isClockFace ? value % max : value);
}

function numberReader(field: PatternField, width: Width, following: readonly PatternItem[], isLegacy: boolean): Reader {
  const accept = acceptNumber(field, isLegacy);
  if (!isLegacy) {
    const isOpen = width.min !== width.max && field.letter !== 'S';
    return digitsReader(width, isOpen ? reservedDigits(following) : 0, field.letter === 'y' && isOpen, accept);
  }
  // SimpleDateFormat heeds the count only between two numbers, and skips spaces before one.
  const read = digitsReader(widthOf(following[0], true) ? { min: 1, max: field.count } : width, 0, false, accept);
  return (text, at, fields) => {
    let start = at;
    while (text[start] === ' ') start++;
    return read(text, start, fields);
  };
}

function matchesAt(text: string, at: number, lowerCase: string): boolean {
  return text.startsWith(lowerCase, at) || text.slice(at, at + lowerCase.length).toLowerCase() === lowerCase;
}

function nameReader({ letter, count }: PatternField, isLegacy: boolean): Reader {
  const key = letter === 'L' ? 'M' : letter;
  const [short, full] = FIELD_NAMES[key];
  const names = (isLegacy ? [...full, ...short] : count === 4 ? full : short).map((name) => name.toLowerCase());
  return (text, at, fields) => {
    const index = names.findIndex((name) => matchesAt(text, at, name));
    const value = (index % short.length) + Number(key === 'M');
    return index >= 0 && store(fields, NAMED_FIELDS[key], value) ? at + names[index].length : NO_MATCH;
  };
}

function zoneForm({ letter, count }: PatternField, isLegacy: boolean): string {
  if (letter === 'X') return `Z|${OFFSET_FORMS[count - 1].source}`;
  if (letter === 'x') return OFFSET_FORMS[count - 1].source;
  if (isLegacy) return `${OFFSET_FORMS[1].source}|${FULL_ZONE_NAME.source}|${ZONE_ID.source}`;
  if (letter === 'Z' && count !== 4) return count === 5 ? `Z|${OFFSET_FORMS[4].source}` : OFFSET_FORMS[1].source;
  if (letter === 'Z' || letter === 'O')
    return `GMT(${count === 4 ? OFFSET_FORMS[4].source : /[+-]\d\d?(:\d\d){0,2}/.source})?`;
  return count === 4 ? `${FULL_ZONE_NAME.source}|${ZONE_ID.source}` : ZONE_ID.source;
}

function zoneReader(field: PatternField, isLegacy: boolean): Reader {
  const form = new RegExp(zoneForm(field, isLegacy), 'iy');
  const takesNames = isLegacy || 'zv'.includes(field.letter);
  const lookUp = (name: string): TimeZone | undefined =>
    (takesNames ? zoneNamed(name) : undefined) ?? findZone(name) ?? findZone(name.toUpperCase());
  return (text, at, fields) => {
    form.lastIndex = at;
    const name = form.exec(text)?.[0];
    const zone = name === undefined ? undefined : lookUp(name);
    if (!zone) return NO_MATCH;
    // An offset says more than a region does.
    if (fields.zone?.fixedMicros === undefined) fields.zone = zone;
    return form.lastIndex;
  };
}

function itemReader(item: PatternItem, following: readonly PatternItem[], isLegacy: boolean): Reader {
  if (item.kind === 'text') {
    const expected = item.text.toLowerCase();
    return (text, at) => (matchesAt(text, at, expected) ? at + expected.length : NO_MATCH);
  }
  if (item.kind === 'optional') {
    const read = sequenceReader({ items: item.items, isLegacy });
    return (text, at, fields) => {
      const attempt = { ...fields };
      const end = read(text, at, attempt);
      if (end === NO_MATCH) return at;
      Object.assign(fields, attempt);
      return end;
    };
  }
  const width = widthOf(item, isLegacy);
  if (width) return numberReader(item, width, following, isLegacy);
  if ('GMLEa'.includes(item.letter)) return nameReader(item, isLegacy);
  if ('VvzOXxZ'.includes(item.letter)) return zoneReader(item, isLegacy);
  throw notImplemented(`Parsing with the legacy pattern letter ${item.letter}`);
}

export function sequenceReader({ items, isLegacy }: Pick<Pattern, 'items' | 'isLegacy'>): Reader {
  const readers = items.map((item, i) => itemReader(item, items.slice(i + 1), isLegacy));
  return (text, start, fields) => {
    let at = start;
    for (let i = 0; i < readers.length && at !== NO_MATCH; i++) at = readers[i](text, at, fields);
    return at;
  };
}
