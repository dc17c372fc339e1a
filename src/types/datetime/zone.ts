// Time zones by Java's ids, and the conversions between instants and wall clocks.
import { TIME_ZONE } from '../../common/config/dialect.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { floorSeconds, MICROS_PER_SECOND, midnightOf, SECONDS_PER_DAY } from './micros.js';
import { regionRules } from './zone-rules.js';

export interface TimeZone {
  /** The id as Java normalises it: `UTC+08:00` for `UTC+8`. */
  readonly id: string;
  /** Set when the offset never changes. */
  readonly fixedMicros: bigint | undefined;
  /** Seconds east of UTC. */
  offsetAt(epochSeconds: number): number;
}

const MAX_OFFSET_SECONDS = 18 * 3600;
const OFFSET_ID = /^(UTC|GMT|UT|)([+-])(?:(\d\d?)(?::(\d\d?)(?::(\d\d))?)?|(\d\d)(\d\d)(\d\d)?)$/;
const UTC_ID = /^(?:Z|UT|(?:Etc\/)?(?:UTC|GMT))$/;
const REGION_ID = /^[A-Z][\w~/.+-]+$/;

/** The abbreviations that Java takes as ids. */
const SHORT_IDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    ACT: 'Australia/Darwin',
    AET: 'Australia/Sydney',
    AGT: 'America/Argentina/Buenos_Aires',
    ART: 'Africa/Cairo',
    AST: 'America/Anchorage',
    BET: 'America/Sao_Paulo',
    BST: 'Asia/Dhaka',
    CAT: 'Africa/Harare',
    CNT: 'America/St_Johns',
    CST: 'America/Chicago',
    CTT: 'Asia/Shanghai',
    EAT: 'Africa/Addis_Ababa',
    ECT: 'Europe/Paris',
    EST: '-05:00',
    HST: '-10:00',
    IET: 'America/Indiana/Indianapolis',
    IST: 'Asia/Kolkata',
    JST: 'Asia/Tokyo',
    MIT: 'Pacific/Apia',
    MST: '-07:00',
    NET: 'Asia/Yerevan',
    NST: 'Pacific/Auckland',
    PLT: 'Asia/Karachi',
    PNT: 'America/Phoenix',
    PRT: 'America/Puerto_Rico',
    PST: 'America/Los_Angeles',
    SST: 'Pacific/Guadalcanal',
    VST: 'Asia/Ho_Chi_Minh',
  }),
);

const knownZones = new Map<string, TimeZone>();
let machineZone: TimeZone | undefined;

function fixedZone(id: string, offset: number): TimeZone {
  return { id, fixedMicros: BigInt(offset) * MICROS_PER_SECOND, offsetAt: () => offset };
}

export const UTC: TimeZone = fixedZone('UTC', 0);

/** The sign, then hours, minutes and seconds in two digits each. */
export function offsetParts(offset: number): readonly [sign: string, hours: string, minutes: string, seconds: string] {
  const size = Math.abs(offset);
  const digits = (value: number): string => String(Math.floor(value)).padStart(2, '0');
  return [offset < 0 ? '-' : '+', digits(size / 3600), digits((size / 60) % 60), digits(size % 60)];
}

/** `+08:00`, with seconds only where there are some. */
export function formatOffset(offset: number): string {
  const [sign, hours, minutes, seconds] = offsetParts(offset);
  return `${sign}${hours}:${minutes}${seconds === '00' ? '' : `:${seconds}`}`;
}

function createZone(id: string): TimeZone | undefined {
  if (UTC_ID.test(id)) return fixedZone(id, 0);
  const match = OFFSET_ID.exec(id);
  if (!match) {
    const offsetAt = REGION_ID.test(id) ? regionRules(id) : undefined;
    return offsetAt && { id, fixedMicros: undefined, offsetAt };
  }
  const [, prefix, sign] = match;
  const [hours, minutes, seconds] = [3, 4, 5].map((group) => Number(match[group] ?? match[group + 3] ?? 0));
  const size = hours * 3600 + minutes * 60 + seconds;
  if (minutes > 59 || seconds > 59 || size > MAX_OFFSET_SECONDS) return undefined;
  const offset = sign === '+' ? size : 0 - size;
  return fixedZone(offset === 0 ? prefix || 'Z' : prefix + formatOffset(offset), offset);
}

export function findZone(id: string): TimeZone | undefined {
  const known = knownZones.get(id);
  if (known) return known;
  const zone = createZone(SHORT_IDS.get(id) ?? id);
  if (zone) knownZones.set(id, zone);
  return zone;
}

export function zoneOf(id: string): TimeZone {
  const zone = findZone(id);
  if (zone) return zone;
  throw new SparkError(
    'INVALID_TIMEZONE',
    `'${id}' is neither a region such as Europe/Paris nor an offset such as +01:00.`,
    {
      parameters: { timeZone: id },
    },
  );
}

export function sessionZone(settings: Settings): TimeZone {
  const id = TIME_ZONE.get(settings);
  if (id) return zoneOf(id);
  // Starting Intl takes tens of milliseconds, which TZ=UTC can spare.
  machineZone ??= findZone(process.env.TZ ?? '') ?? findZone(Intl.DateTimeFormat().resolvedOptions().timeZone ?? '');
  return machineZone ?? UTC;
}

/** What a clock in `zone` shows at an instant. */
export function toWallClock(instant: bigint, zone: TimeZone): bigint {
  if (zone.fixedMicros !== undefined) return instant + zone.fixedMicros;
  return instant + BigInt(zone.offsetAt(floorSeconds(instant))) * MICROS_PER_SECOND;
}

/**
 * The instant at which a clock in `zone` shows `wall`. A time that was skipped moves forward by the length of the gap.
 * A time that came twice is the earlier one, unless the later has the same offset as the instant `origin`.
 */
export function toInstant(wall: bigint, zone: TimeZone, origin?: bigint): bigint {
  if (zone.fixedMicros !== undefined) return wall - zone.fixedMicros;
  const seconds = floorSeconds(wall);
  const before = zone.offsetAt(seconds - SECONDS_PER_DAY);
  const after = zone.offsetAt(seconds + SECONDS_PER_DAY);
  const takesAfter =
    before !== after &&
    zone.offsetAt(seconds - after) === after &&
    (zone.offsetAt(seconds - before) !== before ||
      (origin !== undefined && zone.offsetAt(floorSeconds(origin)) === after));
  return wall - BigInt(takesAfter ? after : before) * MICROS_PER_SECOND;
}

export function dateAt(instant: bigint, zone: TimeZone): number {
  const seconds = floorSeconds(instant);
  return Math.floor((seconds + zone.offsetAt(seconds)) / SECONDS_PER_DAY);
}

export function startOfDay(days: number, zone: TimeZone): bigint {
  return toInstant(midnightOf(days), zone);
}
