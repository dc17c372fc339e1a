import { vectorFrom } from '../../columnar/builder.js';
import { withNulls } from '../../columnar/nulls.js';
import { expectLayout, float64Vector, int64Vector, structVector, type Vector } from '../../columnar/vector.js';
import {
  BIGINT,
  DAY_TIME_INTERVAL,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isIntegral,
  isNumeric,
  YEAR_MONTH_INTERVAL,
} from '../../types/data-type.js';
import { boundedDecimal, divideHalfUp, fitsPrecision, pow10 } from '../../types/decimal.js';
import type { Value } from '../../types/value.js';
import { aggregate, defineFunction, typeOfArgument } from '../define.js';
import type { Accumulator, BoundCall, CallSite, FunctionDefinition, Overload } from '../definition.js';
import { arithmeticOverflow } from '../errors.js';
import { ANY_DAY_TIME, ANY_DECIMAL, ANY_YEAR_MONTH, exactly, type Family } from '../parameters.js';
import { Counter } from './counter.js';
import { DoubleSummer, ExactSummer } from './summers.js';

/** A `try_` aggregate gives NULL where the plain one overflows. */
type SumCall = BoundCall & { readonly nullOnOverflow: boolean };

const NUMBER_AS_DOUBLE: Family<number> = {
  name: 'NUMERIC',
  admit: (type) => (isNumeric(type) || ['string', 'timestamp', 'void'].includes(type.kind) ? DOUBLE : undefined),
};

/** The first argument's decimal type, with more digits. */
function widened(digits: number, places: number): (site: CallSite) => DataType {
  return ({ types: [type] }) =>
    type.kind === 'decimal' ? boundedDecimal(type.precision + digits, type.scale + places) : type;
}

/** An exact total as a value of the call's type: NULL, wrapped or an error when that type cannot hold it. */
function fitted(total: bigint, { type, ansi, nullOnOverflow }: SumCall): Value {
  if (type.kind === 'decimal')
    return fitsPrecision(total, type.precision) ? total : ansi && !nullOnOverflow ? arithmeticOverflow(type) : null;
  const wrapped = BigInt.asIntN(type.kind === 'year_month_interval' ? 32 : 64, total);
  if (wrapped !== total && nullOnOverflow) return null;
  if (wrapped !== total && (ansi || type.kind !== 'bigint')) arithmeticOverflow(type);
  return type.kind === 'year_month_interval' ? Number(wrapped) : wrapped;
}

function mapTotals(totals: Vector, call: SumCall, map: (total: bigint, group: number) => bigint): Vector {
  const { values, nulls } = expectLayout(totals, 'int64', 'wide');
  // Spark keeps a total of intervals as an interval, so even their mean overflows with it.
  const overflows = (total: bigint): boolean => isAnsiInterval(call.type) && fitted(total, call) === null;
  return vectorFrom(
    call.type,
    Array.from(values, (total, group) => (nulls?.[group] || overflows(total) ? null : fitted(map(total, group), call))),
  );
}

/** Sums values that are stored as integers: BIGINT, decimals and intervals. */
class ExactSum extends ExactSummer {
  private readonly call: SumCall;

  constructor(call: SumCall) {
    super();
    this.call = call;
  }

  override update(groups: Int32Array, groupCount: number, [addends]: readonly Vector[]): void {
    this.merge(
      groups,
      groupCount,
      addends.kind === 'int32' ? int64Vector(BigInt64Array.from(addends.values, BigInt)) : addends,
    );
  }

  override result(groupCount: number): Vector {
    const totals = this.state(groupCount);
    const { type } = this.call;
    const holds64Bits = type.kind === 'decimal' ? type.precision > 18 : type.kind !== 'year_month_interval';
    return totals.kind === 'int64' && holds64Bits ? totals : mapTotals(totals, this.call, (total) => total);
  }
}

const summing = (nullOnOverflow: boolean): Pick<FunctionDefinition, 'coerce' | 'overloads'> => ({
  coerce: (site) => site.args.map((arg) => (isIntegral(arg.type) ? site.cast(arg, BIGINT) : arg)),
  overloads: [
    aggregate({ args: [NUMBER_AS_DOUBLE], returns: DOUBLE, bind: () => new DoubleSummer() }),
    ...[exactly(BIGINT), ANY_DECIMAL, ANY_YEAR_MONTH, ANY_DAY_TIME].map((parameter) =>
      aggregate({
        args: [parameter],
        returns: parameter === ANY_DECIMAL ? widened(10, 0) : typeOfArgument(0),
        bind: (call) => new ExactSum({ ...call, nullOnOverflow }),
      }),
    ),
  ],
});

export const sum = defineFunction({
  name: 'sum',
  usage: 'sum(value)',
  doc: 'The total of the values that are not NULL, or NULL when there are none.',
  examples: [{ sql: 'SELECT sum(x) FROM VALUES (1.5), (2.25), (NULL) t(x)', result: '3.75' }],
  ...summing(false),
});

export const trySum = defineFunction({
  name: 'try_sum',
  usage: 'try_sum(value)',
  doc: 'As `sum`, but NULL when the total overflows.',
  examples: [{ sql: 'SELECT try_sum(x) FROM VALUES (9223372036854775807), (7) t(x)', result: 'NULL' }],
  ...summing(true),
});

function mean(totals: Accumulator, divide: (totals: Vector, counts: Float64Array) => Vector): Accumulator {
  const counter = new Counter();
  return {
    update(groups, groupCount, args) {
      totals.update(groups, groupCount, args);
      counter.update(groups, groupCount);
    },
    merge(groups, groupCount, states) {
      const { fields } = expectLayout(states, 'struct');
      totals.merge(groups, groupCount, fields[0]);
      counter.merge(groups, groupCount, fields[1]);
    },
    state: (groupCount) => structVector(groupCount, [totals.state(groupCount), counter.state(groupCount)]),
    result: (groupCount) => divide(totals.state(groupCount), counter.upTo(groupCount)),
  };
}

function doubleMean(): Accumulator {
  return mean(new DoubleSummer(), (totals, counts) =>
    withNulls(
      float64Vector(expectLayout(totals, 'float64').values.map((total, group) => total / counts[group])),
      totals.nulls,
    ),
  );
}

function exactMean(call: SumCall): Accumulator {
  const [from] = call.types;
  const factor = from.kind === 'decimal' && call.type.kind === 'decimal' ? pow10(call.type.scale - from.scale) : 1n;
  return mean(new ExactSum(call), (totals, counts) =>
    mapTotals(totals, call, (total, group) => divideHalfUp(total * factor, BigInt(counts[group]))),
  );
}

function averaging(nullOnOverflow: boolean): Overload[] {
  const bind = (call: BoundCall): Accumulator => exactMean({ ...call, nullOnOverflow });
  return [
    aggregate({ args: [NUMBER_AS_DOUBLE], returns: DOUBLE, bind: doubleMean }),
    aggregate({ args: [ANY_DECIMAL], returns: widened(4, 4), bind }),
    aggregate({ args: [ANY_YEAR_MONTH], returns: YEAR_MONTH_INTERVAL, bind }),
    aggregate({ args: [ANY_DAY_TIME], returns: DAY_TIME_INTERVAL, bind }),
  ];
}

export const avg = defineFunction({
  name: 'avg',
  aliases: ['mean'],
  usage: 'avg(value)',
  doc: 'The mean of the values that are not NULL, or NULL when there are none. A decimal gains four places.',
  examples: [{ sql: 'SELECT avg(x), avg(y) FROM VALUES (1, 1.0), (2, 2.0) t(x, y)', result: '1.5\t1.50000' }],
  overloads: averaging(false),
});

export const tryAvg = defineFunction({
  name: 'try_avg',
  usage: 'try_avg(value)',
  doc: 'As `avg`, but NULL when the result overflows.',
  examples: [{ sql: 'SELECT try_avg(x) FROM VALUES (1), (4) t(x)', result: '2.5' }],
  overloads: averaging(true),
});
