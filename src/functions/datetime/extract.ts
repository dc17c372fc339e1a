import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import {
  CALENDAR_INTERVAL,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  INT,
  isAnsiInterval,
  STRING,
  TINYINT,
  VOID,
} from '../../types/data-type.js';
import { dayOfYear, isoWeek, isoWeekYear, quarterOf, weekdayOf } from '../../types/datetime/calendar.js';
import { floorDays, MICROS_PER, midnightOf } from '../../types/datetime/micros.js';
import { toWallClock } from '../../types/datetime/zone.js';
import { fieldsOf } from '../../types/interval/units.js';
import type { CalendarInterval } from '../../types/value.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { CallInfo, CallSite } from '../definition.js';
import { quoteType, unexpectedInput } from '../errors.js';
import { ANY, ANY_DAY_TIME, ANY_YEAR_MONTH, constant, exactly } from '../parameters.js';
import { dayOfMonth, dayOfWeek, monthOf, yearOf } from './fields.js';
import { ANY_TIMESTAMP, asTimestamp, zoneFor } from './parameters.js';

interface Field {
  /** The first is the name of the interval unit, where there is one. */
  readonly names: readonly string[];
  readonly ofDate?: (days: number) => number;
  readonly ofInterval?: (interval: CalendarInterval) => number | bigint;
  /** The type of the field of an interval. */
  readonly type?: DataType;
}

const SECONDS = decimalType(8, 6);

const FIELDS: readonly Field[] = [
  {
    names: ['year', 'y', 'years', 'yr', 'yrs'],
    ofDate: yearOf,
    ofInterval: ([months]) => (months / 12) | 0,
    type: INT,
  },
  { names: ['yearofweek'], ofDate: isoWeekYear },
  { names: ['quarter', 'qtr'], ofDate: quarterOf },
  {
    names: ['month', 'mon', 'mons', 'months'],
    ofDate: monthOf,
    ofInterval: ([months]) => (months % 12) | 0,
    type: TINYINT,
  },
  { names: ['week', 'w', 'weeks'], ofDate: isoWeek },
  {
    names: ['day', 'd', 'days'],
    ofDate: dayOfMonth,
    ofInterval: ([, days, micros]) => days + Number(micros / MICROS_PER.day),
    type: INT,
  },
  { names: ['dayofweek', 'dow'], ofDate: dayOfWeek },
  { names: ['dayofweek_iso', 'dow_iso'], ofDate: (days) => weekdayOf(days) + 1 },
  { names: ['doy'], ofDate: dayOfYear },
  {
    names: ['hour', 'h', 'hours', 'hr', 'hrs'],
    ofInterval: ([, , micros]) => Number((micros / MICROS_PER.hour) % 24n),
    type: TINYINT,
  },
  {
    names: ['minute', 'm', 'min', 'mins', 'minutes'],
    ofInterval: ([, , micros]) => Number((micros / MICROS_PER.minute) % 60n),
    type: TINYINT,
  },
  {
    names: ['second', 's', 'sec', 'seconds', 'secs'],
    ofInterval: ([, , micros]) => micros % MICROS_PER.minute,
    type: SECONDS,
  },
];

function invalidField(call: CallInfo): never {
  const field = quoteName(String(call.constant(0)));
  throw new SparkError('INVALID_EXTRACT_FIELD', `${quoteType(call.types[1])} has no field ${field}.`, {
    parameters: { field },
  });
}

function fieldOf(call: CallInfo): Field {
  const name = String(call.constant(0)).toLowerCase();
  return FIELDS.find(({ names }) => names.includes(name)) ?? invalidField(call);
}

function intervalFieldType(site: CallSite): DataType {
  const { names, type } = fieldOf(site);
  const source = site.types[1];
  const isPresent = !isAnsiInterval(source) || fieldsOf(source).some((unit) => unit === names[0]);
  return type && isPresent ? type : invalidField(site);
}

const intervalReader = (call: CallInfo): NonNullable<Field['ofInterval']> =>
  fieldOf(call).ofInterval ?? invalidField(call);

/** Casts a point in time to a date or a timestamp, whichever has the field. */
function coerceSource(site: CallSite): readonly Expr[] {
  const [field, source] = site.args;
  const name = site.constant(0);
  if (name === undefined || (name !== null && typeof name !== 'string')) {
    throw new SparkError('NON_FOLDABLE_ARGUMENT', `The field of ${quoteName(site.name)} must be a constant string.`);
  }
  if (name === null) return [literal(null, VOID), source];
  if (isAnsiInterval(source.type) || source.type.kind === 'interval') return site.args;
  const isOfDate = fieldOf(site).ofDate !== undefined;
  const point = asTimestamp(site, source);
  if (!ANY_TIMESTAMP.admit(point.type, site.ansi)) throw unexpectedInput(site, 1, 'a date, a timestamp or an interval');
  return [field, isOfDate ? site.cast(source, DATE) : point];
}

const NAME = constant(exactly(STRING));

export const extract = defineFunction({
  name: 'extract',
  aliases: ['date_part', 'datepart'],
  usage: 'extract(field FROM source)',
  doc: `One field of a date, a timestamp or an interval: ${FIELDS.map(({ names }) => names[0].toUpperCase()).join(', ')}. SECOND has its fraction.`,
  examples: [
    { sql: "extract(YEAROFWEEK FROM DATE '2021-01-01')", result: '2020' },
    { sql: "date_part('second', INTERVAL 90.5 SECONDS)", result: '30.500000' },
  ],
  coerce: coerceSource,
  display: (args, { name }) => `${name}(${args.join(name === 'date_part' ? ', ' : ' FROM ')})`,
  overloads: [
    macro({ args: [exactly(VOID), ANY], expand: () => literal(null, DOUBLE) }),
    scalar({
      args: [NAME, exactly(DATE)],
      returns: INT,
      bind(call) {
        const read = fieldOf(call).ofDate ?? invalidField(call);
        return (_, days) => read(days);
      },
    }),
    scalar({
      args: [NAME, ANY_TIMESTAMP],
      returns: (site) => (fieldOf(site).type === SECONDS ? SECONDS : INT),
      bind(call) {
        const [read, zone] = [intervalReader(call), zoneFor(call.types[1], call)];
        return (_, timestamp) => {
          const wall = toWallClock(timestamp, zone);
          return read([0, 0, wall - midnightOf(floorDays(wall))]);
        };
      },
    }),
    scalar({
      args: [NAME, ANY_YEAR_MONTH],
      returns: intervalFieldType,
      bind(call) {
        const read = intervalReader(call);
        return (_, months) => read([months, 0, 0n]);
      },
    }),
    scalar({
      args: [NAME, ANY_DAY_TIME],
      returns: intervalFieldType,
      bind(call) {
        const read = intervalReader(call);
        return (_, micros) => read([0, 0, micros]);
      },
    }),
    scalar({
      args: [NAME, exactly(CALENDAR_INTERVAL)],
      returns: intervalFieldType,
      bind(call) {
        const read = intervalReader(call);
        return (_, interval) => read(interval);
      },
    }),
  ],
});
