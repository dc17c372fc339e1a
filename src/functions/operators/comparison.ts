import { asBytes } from '../../columnar/gather.js';
import { valueComparator } from '../../columnar/ordering.js';
import { int32Vector, type Storage, storageOf, type Vector } from '../../columnar/vector.js';
import type { Expr } from '../../plan/expr.js';
import { and } from '../../plan/expr-builders.js';
import { equalityType } from '../../types/coercion.js';
import { BOOLEAN, containsType, isIntegral, VOID } from '../../types/data-type.js';
import { divideFloor, pow10 } from '../../types/decimal.js';
import { compareDoubles } from '../../types/ordering.js';
import { defineFunction, infix, macro, scalar, vectorized } from '../define.js';
import type { CallSite, FunctionDefinition, Overload } from '../definition.js';
import { quoteType, typeMismatch } from '../errors.js';
import { ANY, type Family, family } from '../parameters.js';
import { toCommonType } from './operands.js';

const storedAs = <V>(storage: Storage): Family<V> => family(storage, (type) => storageOf(type) === storage, VOID);
const [INT32, INT64, FLOAT64] = [storedAs<number>('int32'), storedAs<bigint>('int64'), storedAs<number>('float64')];

/** The same test once per kind of array, since V8 optimizes a function for the types that it has seen. */
interface Test {
  int32(a: number, b: number): boolean;
  int64(a: bigint, b: bigint): boolean;
  float64(a: number, b: number): boolean;
  /** Strings, binaries and nested values. */
  others(left: Vector, right: Vector): Int32Array;
}

function overloads({ int32, int64, float64, others }: Test): Overload[] {
  return [
    scalar({ args: [INT32, INT32], returns: BOOLEAN, kernel: int32 }),
    scalar({ args: [INT64, INT64], returns: BOOLEAN, kernel: int64 }),
    scalar({ args: [FLOAT64, FLOAT64], returns: BOOLEAN, kernel: float64 }),
    vectorized({
      args: [ANY, ANY],
      returns: BOOLEAN,
      bind:
        () =>
        ([left, right]) =>
          int32Vector(others(left, right)),
    }),
  ];
}

/** `outcomes` says whether the test holds for less, equal and greater. */
function byOrder(...outcomes: readonly (0 | 1)[]): Test['others'] {
  return (left, right) => {
    const compare = valueComparator(left, right);
    const out = new Int32Array(left.length);
    for (let i = 0; i < out.length; i++) out[i] = outcomes[Math.sign(compare(i, i)) + 1];
    return out;
  };
}

function equalRows(left: Vector, right: Vector): Int32Array {
  if (left.kind !== 'bytes' && left.kind !== 'dictionary') return byOrder(0, 1, 0)(left, right);
  const [a, b] = [asBytes(left), asBytes(right)];
  const out = new Int32Array(a.length);
  for (let i = 0; i < out.length; i++) {
    let remaining = a.ends[i] - a.starts[i];
    if (remaining !== b.ends[i] - b.starts[i]) continue;
    while (remaining > 0 && a.data[a.starts[i] + remaining - 1] === b.data[b.starts[i] + remaining - 1]) remaining--;
    out[i] = remaining === 0 ? 1 : 0;
  }
  return out;
}

function comparable(site: CallSite): Expr[] {
  const isEquality = site.name.endsWith('=') && !/^[<>]=$/.test(site.name);
  const operands = toCommonType(site, isEquality || site.name === '<=>' ? equalityType : undefined);
  const { type } = operands[0];
  if (containsType(type, ({ kind }) => kind === 'map' || (kind === 'interval' && !isEquality))) {
    throw typeMismatch(site, 'INVALID_ORDERING_TYPE', `values of ${quoteType(type)} cannot be compared`);
  }
  return operands;
}

/** Beside an integer, Spark rounds a decimal literal to the whole number that gives the same answer, and shows that. */
function inequality(operator: '<' | '<=' | '>' | '>='): FunctionDefinition['display'] {
  return (labels, { args }) =>
    infix(operator)(
      args.map((arg, side) => {
        if (arg.kind !== 'Literal' || arg.type.kind !== 'decimal' || typeof arg.value !== 'bigint') return labels[side];
        if (!isIntegral(args[1 - side].type)) return labels[side];
        const sign = (operator === '>' || operator === '<=') === (side === 1) ? 1n : -1n;
        return `${sign * divideFloor(sign * arg.value, pow10(arg.type.scale))}`;
      }),
    );
}

export const equal = defineFunction({
  name: '=',
  aliases: ['=='],
  usage: 'a = b',
  doc: 'True when the values are equal, and NULL when either is NULL. NaN equals NaN.',
  examples: [
    { sql: '2 = 2.0', result: 'true' },
    { sql: "'a' = NULL", result: 'NULL' },
  ],
  coerce: comparable,
  display: infix('='),
  overloads: overloads({
    int32: (a, b) => a === b,
    int64: (a, b) => a === b,
    float64: (a, b) => a === b || (Number.isNaN(a) && Number.isNaN(b)),
    others: equalRows,
  }),
});

export const notEqual = defineFunction({
  name: '!=',
  aliases: ['<>'],
  usage: 'a != b',
  doc: 'True when the values differ, and NULL when either is NULL.',
  examples: [{ sql: '1 != 2', result: 'true' }],
  display: ([a, b]) => `(NOT (${a} = ${b}))`,
  overloads: [macro({ args: [ANY, ANY], expand: ([a, b], site) => site.call('not', site.call('=', a, b)) })],
});

export const nullSafeEqual = defineFunction({
  name: '<=>',
  usage: 'a <=> b',
  doc: 'Like `=`, but never NULL: NULL equals NULL and nothing else.',
  examples: [
    { sql: 'NULL <=> NULL', result: 'true' },
    { sql: '1 <=> NULL', result: 'false' },
  ],
  coerce: comparable,
  display: infix('<=>'),
  overloads: [
    vectorized({
      args: [ANY, ANY],
      returns: BOOLEAN,
      nulls: 'accept',
      nullable: false,
      bind:
        () =>
        ([left, right]) => {
          const out = equalRows(left, right);
          for (let i = 0; i < out.length; i++) {
            const nullCount = (left.nulls?.[i] ?? 0) + (right.nulls?.[i] ?? 0);
            if (nullCount > 0) out[i] = nullCount - 1;
          }
          return int32Vector(out);
        },
    }),
  ],
});

export const lessThan = defineFunction({
  name: '<',
  usage: 'a < b',
  doc: 'True when `a` sorts before `b`. Strings compare by their UTF-8 bytes, and NaN is above every number.',
  examples: [{ sql: "'B' < 'a'", result: 'true' }],
  coerce: comparable,
  display: inequality('<'),
  overloads: overloads({
    int32: (a, b) => a < b,
    int64: (a, b) => a < b,
    float64: (a, b) => compareDoubles(a, b) < 0,
    others: byOrder(1, 0, 0),
  }),
});

export const atMost = defineFunction({
  name: '<=',
  usage: 'a <= b',
  doc: 'True when `a` sorts before `b` or equals it.',
  examples: [{ sql: '2 <= 2', result: 'true' }],
  coerce: comparable,
  display: inequality('<='),
  overloads: overloads({
    int32: (a, b) => a <= b,
    int64: (a, b) => a <= b,
    float64: (a, b) => compareDoubles(a, b) <= 0,
    others: byOrder(1, 1, 0),
  }),
});

export const greaterThan = defineFunction({
  name: '>',
  usage: 'a > b',
  doc: 'True when `a` sorts after `b`.',
  examples: [{ sql: "double('NaN') > 1e300", result: 'true' }],
  coerce: comparable,
  display: inequality('>'),
  overloads: overloads({
    int32: (a, b) => a > b,
    int64: (a, b) => a > b,
    float64: (a, b) => compareDoubles(a, b) > 0,
    others: byOrder(0, 0, 1),
  }),
});

export const atLeast = defineFunction({
  name: '>=',
  usage: 'a >= b',
  doc: 'True when `a` sorts after `b` or equals it.',
  examples: [{ sql: '1 >= 2', result: 'false' }],
  coerce: comparable,
  display: inequality('>='),
  overloads: overloads({
    int32: (a, b) => a >= b,
    int64: (a, b) => a >= b,
    float64: (a, b) => compareDoubles(a, b) >= 0,
    others: byOrder(0, 1, 1),
  }),
});

export const between = defineFunction({
  name: 'between',
  usage: 'value BETWEEN low AND high',
  doc: 'True when `value` is at least `low` and at most `high`.',
  examples: [{ sql: '3 BETWEEN 1 AND 3', result: 'true' }],
  overloads: [
    macro({
      args: [ANY, ANY, ANY],
      expand: ([value, low, high], site) => and([site.call('>=', value, low), site.call('<=', value, high)]),
    }),
  ],
});
