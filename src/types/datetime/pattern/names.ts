// The words that pattern letters stand for, in Java's US locale.
import { MONTH_NAMES, WEEKDAY_NAMES } from '../calendar.js';
import { findZone, formatOffset, type TimeZone } from '../zone.js';

const abbreviate = (name: string): string => name.slice(0, 3);

/** By letter: the short names and the full ones, from the field's first value on. */
export const FIELD_NAMES: Readonly<Record<string, readonly [short: readonly string[], full: readonly string[]]>> = {
  G: [
    ['BC', 'AD'],
    ['Before Christ', 'Anno Domini'],
  ],
  M: [MONTH_NAMES.map(abbreviate), MONTH_NAMES],
  E: [WEEKDAY_NAMES.map(abbreviate), WEEKDAY_NAMES],
  Q: [
    ['Q1', 'Q2', 'Q3', 'Q4'],
    ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'],
  ],
  a: [
    ['AM', 'PM'],
    ['AM', 'PM'],
  ],
};

/** Zones whose names can be parsed, with their standard and summer abbreviations. Where two share one, the first has it. */
const NAMED_ZONES: readonly (readonly [id: string, standard: string, summer?: string])[] = [
  ['UTC', 'UTC'],
  ['GMT', 'GMT'],
  ['America/Los_Angeles', 'PST', 'PDT'],
  ['America/Denver', 'MST', 'MDT'],
  ['America/Chicago', 'CST', 'CDT'],
  ['America/New_York', 'EST', 'EDT'],
  ['America/Halifax', 'AST', 'ADT'],
  ['America/Anchorage', 'AKST', 'AKDT'],
  ['Pacific/Honolulu', 'HST'],
  ['America/Sao_Paulo', 'BRT', 'BRST'],
  ['Europe/London', 'GMT', 'BST'],
  ['Europe/Lisbon', 'WET', 'WEST'],
  ['Europe/Paris', 'CET', 'CEST'],
  ['Europe/Bucharest', 'EET', 'EEST'],
  ['Europe/Moscow', 'MSK', 'MSD'],
  ['Africa/Johannesburg', 'SAST'],
  ['Asia/Kolkata', 'IST'],
  ['Asia/Karachi', 'PKT'],
  ['Asia/Shanghai', 'CST', 'CDT'],
  ['Asia/Hong_Kong', 'HKT'],
  ['Asia/Singapore', 'SGT'],
  ['Asia/Bangkok', 'ICT'],
  ['Asia/Tokyo', 'JST'],
  ['Asia/Seoul', 'KST'],
  ['Australia/Perth', 'AWST'],
  ['Australia/Adelaide', 'ACST', 'ACDT'],
  ['Australia/Sydney', 'AEST', 'AEDT'],
  ['Pacific/Auckland', 'NZST', 'NZDT'],
];

/** Midwinter and midsummer of a year in which every zone above had its usual rules. */
const SEASONS = [Date.UTC(2016, 0, 15) / 1000, Date.UTC(2016, 6, 15) / 1000];

const nameFormats = new Map<string, Intl.DateTimeFormat>();
let abbreviations: ReadonlyMap<string, readonly [id: string, abbreviation: string]> | undefined;

function intlName(id: string, epochSeconds: number): string | undefined {
  const format = nameFormats.get(id) ?? new Intl.DateTimeFormat('en-US', { timeZone: id, timeZoneName: 'long' });
  nameFormats.set(id, format);
  const name = format.formatToParts(epochSeconds * 1000).find(({ type }) => type === 'timeZoneName')?.value;
  return name?.startsWith('GMT') ? undefined : name;
}

/** The instants in SEASONS, standard time first. */
function seasonsOf(zone: TimeZone): readonly number[] {
  return SEASONS.toSorted((a, b) => zone.offsetAt(a) - zone.offsetAt(b));
}

/** By full name. Intl has few abbreviations in any one locale, so they are matched up with the full names it has. */
function knownNames(): NonNullable<typeof abbreviations> {
  abbreviations ??= new Map(
    NAMED_ZONES.flatMap(([id, ...names]) => {
      const zone = findZone(id);
      const seasons = zone ? seasonsOf(zone) : SEASONS;
      return names.map((name, i) => [intlName(id, seasons[i]) ?? '', [id, name ?? '']] as const);
    }).reverse(),
  );
  return abbreviations;
}

/** `PDT` or `Pacific Daylight Time`. A zone with no known name goes by its offset from GMT. */
export function zoneName(zone: TimeZone, epochSeconds: number, isFull: boolean): string {
  if (zone.fixedMicros !== undefined && !/^(UTC|GMT)$/.test(zone.id)) return zone.id;
  const offset = zone.offsetAt(epochSeconds);
  const seasons = seasonsOf(zone);
  // Intl names no zone before 1970.
  const usual = seasons.find((season) => zone.offsetAt(season) === offset);
  const fullName =
    zone.id === 'GMT'
      ? 'Greenwich Mean Time'
      : intlName(zone.id, usual ?? (epochSeconds < 0 ? seasons[0] : epochSeconds));
  return (isFull || !fullName ? fullName : knownNames().get(fullName)?.[1]) ?? `GMT${formatOffset(offset)}`;
}

/** The zone that an abbreviation or a full name stands for, in any case. */
export function zoneNamed(name: string): TimeZone | undefined {
  const wanted = name.toUpperCase();
  const id = name.includes(' ')
    ? [...knownNames()].find(([fullName]) => fullName.toUpperCase() === wanted)?.[1][0]
    : NAMED_ZONES.find(([, ...names]) => names.includes(wanted))?.[0];
  return id === undefined ? undefined : findZone(id);
}
