import {
  arrayType,
  BIGINT,
  DOUBLE,
  field,
  INT,
  isAnsiInterval,
  isDatetime,
  isNumeric,
  structType,
} from '../../types/data-type.js';
import { aggregate, defineFunction } from '../define.js';
import type { Accumulator, BoundCall, CallInfo, CallSite } from '../definition.js';
import { withDefaults } from '../display.js';
import { typeMismatch } from '../errors.js';
import { hasherFor } from '../hashing/value-hash.js';
import { XXHASH64 } from '../hashing/xxhash64.js';
import { nextDouble, seededState } from '../math/java-random.js';
import { ANY, constant, family, INTEGRAL, optional } from '../parameters.js';
import { folding } from './fold.js';
import { FRACTIONS, fromDouble, perFraction, toDouble, typePerFraction } from './fractions.js';
import { estimate, MIN_PRECISION, observe, precisionFor } from './hyperloglog.js';
import { compressed, emptySketch, insert, mergeSketches, type QuantileSketch, quantile } from './quantile-sketch.js';

const DEFAULT_DEVIATION = 0.05;
const DEFAULT_ACCURACY = 10_000;
const MAX_PRECISION = 30;
const QUANTITY = family<number | bigint>(
  'NUMERIC, a date, a timestamp or an interval',
  (type) => isNumeric(type) || isDatetime(type) || isAnsiInterval(type),
  DOUBLE,
  true,
);

const precisionOf = (call: CallInfo): number => precisionFor(Number(call.constant(1) ?? DEFAULT_DEVIATION));

function distinctCounter(call: BoundCall): Accumulator {
  const precision = precisionOf(call);
  const hash = hasherFor(call.types[0], XXHASH64);
  return folding<Uint8Array>(call, {
    zero: () => new Uint8Array(2 ** precision),
    add(registers, value) {
      observe(registers, precision, hash(value, XXHASH64.seed));
      return registers;
    },
    merge: (registers, later) => registers.map((rank, index) => Math.max(rank, later[index])),
    finish: (registers) => BigInt(estimate(registers, precision)),
  });
}

export const approxCountDistinct = defineFunction({
  name: 'approx_count_distinct',
  usage: 'approx_count_distinct(value[, relativeSD])',
  doc: 'An estimate of the number of distinct values, with a relative standard deviation of 0.05 by default.',
  examples: [{ sql: 'SELECT approx_count_distinct(id % 100) FROM range(1000)', result: '103' }],
  display: ([value]) => `approx_count_distinct(${value})`,
  overloads: [
    aggregate({
      args: [ANY, optional(constant(DOUBLE))],
      returns(site) {
        if (precisionOf(site) >= MIN_PRECISION && precisionOf(site) <= MAX_PRECISION) return BIGINT;
        throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', 'the relative deviation must be from 0.00004 to 0.39');
      },
      nullable: false,
      bind: distinctCounter,
    }),
  ],
});

function checkRange(site: CallSite, index: number, what: string, least: number): void {
  const value = site.constant(index);
  if (value === null) throw typeMismatch(site, 'UNEXPECTED_NULL', `${what} cannot be NULL`);
  if (Number(value) < least || Number(value) >= 2 ** 31)
    throw typeMismatch(site, 'VALUE_OUT_OF_RANGE', `${what} must be an INT of at least ${least}`);
}

function sketching(call: BoundCall): Accumulator {
  const [type] = call.types;
  return folding<QuantileSketch>(call, {
    zero: () => emptySketch(1 / Number(call.constant(2) ?? DEFAULT_ACCURACY)),
    add: (sketch, value) => insert(sketch, toDouble(value, type)),
    merge: mergeSketches,
    finish(sketch) {
      const whole = compressed(sketch);
      return whole.count === 0 ? null : perFraction(call, (fraction) => fromDouble(quantile(whole, fraction), type));
    },
  });
}

export const approxPercentile = defineFunction({
  name: 'percentile_approx',
  aliases: ['approx_percentile'],
  usage: 'percentile_approx(value, percentage[, accuracy])',
  doc: 'A value whose rank is within `1 / accuracy` of the percentile. `percentage` is from 0 to 1, or an array of such.',
  examples: [{ sql: 'SELECT percentile_approx(id, 0.9, 100) FROM range(0, 1000, 1, 1)', result: '890' }],
  display: withDefaults(2, String(DEFAULT_ACCURACY)),
  overloads: [
    aggregate({
      args: [QUANTITY, FRACTIONS, optional(constant(INTEGRAL))],
      returns(site) {
        checkRange(site, 2, 'the accuracy', 1);
        return typePerFraction(site, site.types[0]);
      },
      bind: sketching,
    }),
  ],
});

type Bin = readonly [centre: number, height: number];

interface Histogram {
  /** In order. */
  readonly bins: Bin[];
  /** Of the generator with which Spark chooses among equal gaps. */
  state: bigint;
}

const HISTOGRAM_SEED = 31183n;

/** Joins the two closest bins until few enough are left (Ben-Haim and Tom-Tov). */
function trimmed(histogram: Histogram, limit: number): Histogram {
  const { bins } = histogram;
  const gapAfter = (index: number): number => bins[index + 1][0] - bins[index][0];
  while (bins.length > limit) {
    let closest = 0;
    for (let i = 1, ties = 1; i < bins.length - 1; i++) {
      if (gapAfter(i) < gapAfter(closest)) [closest, ties] = [i, 1];
      else if (gapAfter(i) === gapAfter(closest) && nextDouble(histogram) <= 1 / ++ties) closest = i;
    }
    const [[x1, y1], [x2, y2]] = bins.slice(closest, closest + 2);
    bins.splice(closest, 2, [x1 * (y1 / (y1 + y2)) + (x2 / (y1 + y2)) * y2, y1 + y2]);
  }
  return histogram;
}

function binning(call: BoundCall): Accumulator {
  const [type] = call.types;
  const limit = Number(call.constant(1));
  return folding<Histogram>(call, {
    zero: () => ({ bins: [], state: seededState(HISTOGRAM_SEED) }),
    add(histogram, value) {
      const { bins } = histogram;
      const x = toDouble(value, type);
      const at = bins.findLastIndex(([centre]) => centre < x) + 1;
      if (bins[at]?.[0] === x) bins[at] = [x, bins[at][1] + 1];
      else bins.splice(at, 0, [x, 1]);
      return trimmed(histogram, limit);
    },
    merge: ({ bins, state }, later) =>
      trimmed({ state, bins: [...bins, ...later.bins].sort((a, b) => a[0] - b[0]) }, limit),
    finish: ({ bins }) =>
      bins.length === 0 ? null : bins.map(([centre, height]) => [fromDouble(centre, type), height]),
  });
}

export const histogramNumeric = defineFunction({
  name: 'histogram_numeric',
  usage: 'histogram_numeric(value, bins)',
  doc: 'A histogram of at most `bins` uneven bins, each a centre `x` and a height `y`.',
  examples: [
    {
      sql: 'SELECT histogram_numeric(x, 2) FROM VALUES (2), (4), (50) t(x)',
      result: '[{"x":3,"y":2.0},{"x":50,"y":1.0}]',
    },
  ],
  overloads: [
    aggregate({
      args: [QUANTITY, constant(INT)],
      returns(site) {
        checkRange(site, 1, 'the number of bins', 2);
        return arrayType(structType([field('x', site.types[0]), field('y', DOUBLE)]));
      },
      bind: binning,
    }),
  ],
});
