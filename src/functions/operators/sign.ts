import { BIGINT, CALENDAR_INTERVAL, DOUBLE, FLOAT, isAnsiInterval, isNumeric } from '../../types/data-type.js';
import { DATETIME_OVERLOADS } from '../datetime/arithmetic.js';
import { defineFunction, macro, scalar, typeOfArgument } from '../define.js';
import type { Overload } from '../definition.js';
import { ANY_DECIMAL, exactly, family } from '../parameters.js';
import { NARROW_INTEGER, onBigintOverflow, onOverflow, wrappingShift } from './integer-range.js';

/** Overloads that negate the values for which `flips` is true. Only the smallest integer of a type can overflow. */
function negating(flips: (value: number | bigint) => boolean, floating: (value: number) => number): Overload[] {
  const returns = typeOfArgument(0);
  return [
    scalar({
      args: [family<number>('NUMERIC', ({ kind }) => kind === 'double', DOUBLE, true)],
      returns,
      kernel: floating,
    }),
    scalar({ args: [exactly(FLOAT)], returns, kernel: floating }),
    scalar({
      args: [NARROW_INTEGER],
      returns,
      bind(call) {
        const [smallest, overflow] = [-(2 ** (31 - wrappingShift(call))), onOverflow(call)];
        return (value) => (value === smallest ? overflow(value) : flips(value) ? 0 - value : value);
      },
    }),
    scalar({
      args: [exactly(BIGINT)],
      returns,
      bind(call) {
        const overflow = onBigintOverflow(call);
        return (value) => (value === -(2n ** 63n) ? overflow(-value) : flips(value) ? -value : value);
      },
    }),
    scalar({ args: [ANY_DECIMAL], returns, kernel: (value) => (flips(value) ? -value : value) }),
  ];
}

export const negative = defineFunction({
  name: 'negative',
  usage: 'negative(value)',
  doc: 'A number or an interval with its sign changed. Also written `-value`.',
  examples: [{ sql: 'negative(1.5)', result: '-1.5' }],
  display: ([value], { keywordSyntax }) => (keywordSyntax ? `(- ${value})` : `negative(${value})`),
  overloads: [
    ...negating(
      () => true,
      (value) => -value,
    ),
    ...DATETIME_OVERLOADS.negative,
  ],
});

export const abs = defineFunction({
  name: 'abs',
  usage: 'abs(value)',
  doc: 'A number or an interval without its sign.',
  examples: [{ sql: 'abs(-3)', result: '3' }],
  overloads: [
    ...negating(
      (value) => value < 0,
      (value) => Math.abs(value),
    ),
    ...DATETIME_OVERLOADS.abs,
  ],
});

export const positive = defineFunction({
  name: 'positive',
  usage: 'positive(value)',
  doc: 'A number or an interval, unchanged. Also written `+value`.',
  examples: [{ sql: "positive('1')", result: '1.0' }],
  display: ([value]) => `(+ ${value})`,
  overloads: [
    macro({
      args: [
        family(
          'NUMERIC or INTERVAL',
          (type) => isNumeric(type) || isAnsiInterval(type) || type.kind === CALENDAR_INTERVAL.kind,
          DOUBLE,
          true,
        ),
      ],
      expand: ([value]) => value,
    }),
  ],
});
