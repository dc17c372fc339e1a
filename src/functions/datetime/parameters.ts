// What the date and time functions accept, and how they read their arguments.
import type { Expr } from '../../plan/expr.js';
import { type DataType, INT, isIntegral, isTimestamp, TIMESTAMP } from '../../types/data-type.js';
import { sessionZone, type TimeZone, UTC } from '../../types/datetime/zone.js';
import { defaultTimestampType } from '../../types/literals.js';
import type { CallInfo, CallSite } from '../definition.js';
import { family } from '../parameters.js';

export const ANY_TIMESTAMP = family<bigint>('TIMESTAMP or TIMESTAMP_NTZ', isTimestamp, TIMESTAMP);

/** A count of days. Unlike most INT parameters, it takes no wider number. */
export const DAY_COUNT = family<number>('INT', (type) => isIntegral(type) && type.kind !== 'bigint', INT);

/** A date, a string or NULL as the type that TIMESTAMP stands for. Anything else is left as it is. */
export function asTimestamp(site: CallSite, arg: Expr): Expr {
  const converts = arg.type.kind === 'date' || arg.type.kind === 'string' || arg.type.kind === 'void';
  return converts ? site.cast(arg, defaultTimestampType(site.settings)) : arg;
}

/** The zone whose clocks show values of `type`. A TIMESTAMP_NTZ is its own wall clock, as an instant is in UTC. */
export function zoneFor(type: DataType, { settings }: CallInfo): TimeZone {
  return type.kind === 'timestamp_ntz' ? UTC : sessionZone(settings);
}
