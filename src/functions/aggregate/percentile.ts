import { LEGACY_PERCENTILE_DISC } from '../../common/config/functions.js';
import { SparkError } from '../../common/errors.js';
import type { Expr, SortOrder } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import {
  BOOLEAN,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isNumeric,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { comparatorFor, type Identity, identityOf, representative } from '../../types/ordering.js';
import type { Value } from '../../types/value.js';
import { aggregate, defineFunction, macro, typeOfArgument } from '../define.js';
import type { Accumulator, BoundCall, CallSite, FunctionDefinition, Overload } from '../definition.js';
import { withDefaults } from '../display.js';
import { checkArgumentCount, checkWholePartition } from '../errors.js';
import { ANY, family, INTEGRAL, optional, type Parameter } from '../parameters.js';
import { folding } from './fold.js';
import { FRACTIONS, fromDouble, perFraction, toDouble, typePerFraction } from './fractions.js';

const MEASURE = family<number | bigint>(
  'NUMERIC or an interval',
  (type) => isNumeric(type) || isAnsiInterval(type),
  DOUBLE,
  true,
);

/** The percentile at `fraction` of `count` values, given the one at each position in their order. */
type Method = (valueAt: (position: number) => number, count: number, fraction: number) => number;

const interpolated: Method = (valueAt, count, fraction) => {
  const position = (count - 1) * fraction;
  const [below, above] = [Math.floor(position), Math.ceil(position)];
  const [low, high] = [valueAt(below), valueAt(above)];
  return low === high ? low : (above - position) * low + (position - below) * high;
};

const discrete: Method = (valueAt, count, fraction) => valueAt(Math.max(Math.ceil(count * fraction) - 1, 0));

const legacyDiscrete: Method = (valueAt, count, fraction) => valueAt(Math.floor((count - 1) * fraction));

function resultTypeOf({ kind }: DataType): DataType {
  return kind === 'year_month_interval'
    ? YEAR_MONTH_INTERVAL
    : kind === 'day_time_interval'
      ? DAY_TIME_INTERVAL
      : DOUBLE;
}

/** The third argument is each row's frequency or, when it is a boolean, whether the order is descending. */
function percentiles(call: BoundCall, method: Method): Accumulator {
  const [type] = call.types;
  const tally = (counts: Map<number, number>, value: number, times: number): Map<number, number> =>
    times === 0 ? counts : counts.set(value, (counts.get(value) ?? 0) + times);
  return folding<Map<number, number>>(call, {
    zero: () => new Map(),
    add(counts, value, _, frequency = 1) {
      const times = typeof frequency === 'boolean' ? 1 : Number(frequency);
      if (times < 0)
        throw new SparkError(
          'NEGATIVE_VALUES_IN_FREQUENCY_EXPRESSION',
          `A frequency cannot be negative, and one is ${times}.`,
        );
      return tally(counts, toDouble(value, type), times);
    },
    merge(counts, later) {
      for (const [value, times] of later) tally(counts, value, times);
      return counts;
    },
    finish(counts) {
      if (counts.size === 0) return null;
      const values = Float64Array.from(counts.keys()).sort();
      if (call.constant(2) === true) values.reverse();
      let total = 0;
      const reached = values.map((value) => {
        total += counts.get(value) ?? 0;
        return total;
      });
      const valueAt = (position: number): number => values[reached.findIndex((count) => count > position)];
      return perFraction(call, (fraction) => fromDouble(method(valueAt, total, fraction), resultTypeOf(type)));
    },
  });
}

function exactPercentile(method: Method, third: Parameter): Overload {
  return aggregate({
    args: [MEASURE, FRACTIONS, third],
    returns: (site) => typePerFraction(site, resultTypeOf(site.types[0])),
    bind: (call) =>
      percentiles(call, method === discrete && LEGACY_PERCENTILE_DISC.get(call.settings) ? legacyDiscrete : method),
  });
}

export const percentile = defineFunction({
  name: 'percentile',
  usage: 'percentile(value, percentage[, frequency])',
  doc: 'The exact percentile, interpolated between neighbours. `percentage` is from 0 to 1, or an array of such.',
  examples: [{ sql: 'SELECT percentile(x, array(0.25, 1)) FROM VALUES (4), (8) t(x)', result: '[5.0,8.0]' }],
  display: withDefaults(2, '1'),
  overloads: [exactPercentile(interpolated, optional(INTEGRAL))],
});

export const median = defineFunction({
  name: 'median',
  usage: 'median(value)',
  doc: 'The middle value, or the mean of the middle two.',
  examples: [{ sql: 'SELECT median(x) FROM VALUES (1), (2), (9) t(x)', result: '2.0' }],
  coerce(site) {
    checkWholePartition(site);
    return site.args;
  },
  overloads: [
    macro({ args: [MEASURE], expand: ([value], site) => site.call('percentile', value, literal(0.5, DOUBLE)) }),
  ],
});

function misusedWithinGroup({ name }: CallSite, subclass: string, reason: string): SparkError {
  return new SparkError(`INVALID_WITHIN_GROUP_EXPRESSION.${subclass}`, `${name} ${reason}.`);
}

function soleOrdering(site: CallSite): SortOrder {
  const { withinGroup = [], distinct } = site;
  if (withinGroup.length === 0)
    throw misusedWithinGroup(site, 'WITHIN_GROUP_MISSING', 'needs WITHIN GROUP (ORDER BY ...)');
  if (distinct) throw misusedWithinGroup(site, 'DISTINCT_UNSUPPORTED', 'cannot have both DISTINCT and WITHIN GROUP');
  if (withinGroup.length > 1) throw misusedWithinGroup(site, 'WRONG_NUM_ORDERINGS', 'orders by exactly one expression');
  return withinGroup[0];
}

const withinGroupLabel = (key: string, descending: boolean): string =>
  `WITHIN GROUP (ORDER BY ${key}${descending ? ' DESC' : ''})`;

function inverseDistribution(method: Method): Pick<FunctionDefinition, 'clauses' | 'coerce' | 'display' | 'overloads'> {
  return {
    clauses: ['withinGroup'],
    coerce(site) {
      checkArgumentCount(site, 1);
      checkWholePartition(site);
      const { expr, descending } = soleOrdering(site);
      return [expr, site.args[0], literal(descending, BOOLEAN)];
    },
    display: ([fraction], site, [key]) =>
      `${site.name}(${fraction}) ${withinGroupLabel(key, soleOrdering(site).descending)}`,
    overloads: [exactPercentile(method, BOOLEAN)],
  };
}

export const percentileCont = defineFunction({
  name: 'percentile_cont',
  usage: 'percentile_cont(percentage) WITHIN GROUP (ORDER BY value)',
  doc: 'The percentile in the given order, interpolated between neighbours.',
  examples: [
    { sql: 'SELECT percentile_cont(0.25) WITHIN GROUP (ORDER BY x DESC) FROM VALUES (4), (8) t(x)', result: '7.0' },
  ],
  ...inverseDistribution(interpolated),
});

export const percentileDisc = defineFunction({
  name: 'percentile_disc',
  usage: 'percentile_disc(percentage) WITHIN GROUP (ORDER BY value)',
  doc: 'The first value, in the given order, by which that share of the rows is reached.',
  examples: [
    { sql: 'SELECT percentile_disc(0.75) WITHIN GROUP (ORDER BY x) FROM VALUES (4), (8) t(x)', result: '8.0' },
  ],
  ...inverseDistribution(discrete),
});

/** Gives the value, and whether the greatest is to win among the most frequent. */
function coerceMode(site: CallSite): Expr[] {
  checkArgumentCount(site, 0, 2);
  if (site.args.length === 0) {
    const { expr, descending } = soleOrdering(site);
    return [expr, literal(descending, BOOLEAN)];
  }
  if (site.withinGroup?.length)
    throw misusedWithinGroup(site, 'WRONG_NUM_ORDERINGS', 'takes an argument or WITHIN GROUP, not both');
  if (site.args.length === 2 && typeof site.constant(1) !== 'boolean') {
    const errorClass = site.constant(1) === undefined ? 'NON_FOLDABLE_ARGUMENT' : 'UNEXPECTED_INPUT_TYPE';
    throw new SparkError(
      site.constant(1) === null ? 'DATATYPE_MISMATCH.UNEXPECTED_NULL' : errorClass,
      'The second argument of mode must be true or false.',
    );
  }
  return [site.args[0], literal(false, BOOLEAN)];
}

function mostFrequent(call: BoundCall): Accumulator {
  type Tallies = Map<Identity, { readonly value: Value; count: number }>;
  const identify = identityOf(call.type);
  const compare = comparatorFor(call.type);
  const sign = call.constant(1) ? 1 : -1;
  const tally = (tallies: Tallies, value: Value, count: number): Tallies => {
    const identity = identify(value);
    const known = tallies.get(identity);
    if (known) known.count += count;
    return known ? tallies : tallies.set(identity, { value: representative(value), count });
  };
  return folding<Tallies>(call, {
    zero: () => new Map(),
    add: (tallies, value) => tally(tallies, value, 1),
    merge: (tallies, later) => [...later.values()].reduce((all, { value, count }) => tally(all, value, count), tallies),
    finish: (tallies) =>
      [...tallies.values()].reduce(
        (best, each) => ((each.count - best.count || sign * compare(each.value, best.value)) > 0 ? each : best),
        { value: null, count: 0 },
      ).value,
  });
}

export const mode = defineFunction({
  name: 'mode',
  usage: 'mode(value[, deterministic])',
  doc: 'The most frequent value, and the least among ties. `mode() WITHIN GROUP (ORDER BY value DESC)` takes the greatest.',
  examples: [{ sql: 'SELECT mode(x) FROM VALUES (4), (8), (8) t(x)', result: '8' }],
  clauses: ['withinGroup'],
  coerce: coerceMode,
  display([value], site, [key = value]) {
    if (value !== undefined && site.constant(1) !== true) return `mode(${value})`;
    // Spark's name for the column has the direction the wrong way round.
    return `mode() ${withinGroupLabel(key, !site.withinGroup?.[0].descending)}`;
  },
  overloads: [aggregate({ args: [ANY, BOOLEAN], returns: typeOfArgument(0), bind: mostFrequent })],
});
