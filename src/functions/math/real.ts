// The functions of real numbers, which take and give doubles.
import { literal } from '../../plan/expr-builders.js';
import { DOUBLE } from '../../types/data-type.js';
import { defineFunction, macro, scalar } from '../define.js';
import type { CallSite, FunctionDefinition } from '../definition.js';
import { ANSI_INTERVAL } from '../interval/arithmetic.js';

/** Spark shows these functions in capitals, unless they were called by an alias. */
export function inCapitals(mainName: string): (args: readonly string[], site: CallSite) => string {
  return (args, { name }) => `${name === mainName ? name.toUpperCase() : name}(${args.join(', ')})`;
}

function unary(
  name: string,
  doc: string,
  [argument, result]: readonly [string, string],
  kernel: (x: number) => number | null,
): FunctionDefinition {
  return defineFunction({
    name,
    usage: `${name}(x)`,
    doc,
    examples: [{ sql: `${name}(${argument})`, result }],
    display: name === 'ln' ? undefined : inCapitals(name),
    overloads: [scalar({ args: [DOUBLE], returns: DOUBLE, nullable: true, kernel })],
  });
}

export const sqrt = unary('sqrt', 'The square root.', ['6.25', '2.5'], Math.sqrt);
export const cbrt = unary('cbrt', 'The cube root.', ['-8', '-2.0'], Math.cbrt);
export const exp = unary('exp', 'e to the power `x`.', ['0', '1.0'], Math.exp);
export const expm1 = unary('expm1', '`exp(x) - 1`, accurate near zero.', ['1e-20', '1.0E-20'], Math.expm1);
export const ln = unary('ln', 'The natural logarithm, or NULL unless `x` is positive.', ['0', 'NULL'], (x) =>
  x <= 0 ? null : Math.log(x),
);
export const log2 = unary('log2', 'The logarithm to base 2, or NULL unless `x` is positive.', ['8', '3.0'], (x) =>
  x <= 0 ? null : Math.log(x) / Math.LN2,
);
export const log10 = unary(
  'log10',
  'The logarithm to base 10, or NULL unless `x` is positive.',
  ['1000', '3.0'],
  (x) => (x <= 0 ? null : Math.log10(x)),
);
export const log1p = unary('log1p', '`ln(1 + x)`, accurate near zero.', ['1e-20', '1.0E-20'], (x) =>
  x <= -1 ? null : Math.log1p(x),
);
export const sin = unary('sin', 'The sine of an angle in radians.', ['pi() / 2', '1.0'], Math.sin);
export const cos = unary('cos', 'The cosine of an angle in radians.', ['pi()', '-1.0'], Math.cos);
export const tan = unary('tan', 'The tangent of an angle in radians.', ['0', '0.0'], Math.tan);
export const cot = unary('cot', 'The cotangent of an angle in radians.', ['0', 'Infinity'], (x) => 1 / Math.tan(x));
export const sec = unary('sec', 'The secant of an angle in radians.', ['pi()', '-1.0'], (x) => 1 / Math.cos(x));
export const csc = unary('csc', 'The cosecant of an angle in radians.', ['pi() / 2', '1.0'], (x) => 1 / Math.sin(x));
export const asin = unary('asin', 'The angle, in radians, whose sine is `x`.', ['1', '1.5707963267948966'], Math.asin);
export const acos = unary(
  'acos',
  'The angle, in radians, whose cosine is `x`.',
  ['-1', '3.141592653589793'],
  Math.acos,
);
export const atan = unary(
  'atan',
  'The angle, in radians, whose tangent is `x`.',
  ['1', '0.7853981633974483'],
  Math.atan,
);
export const sinh = unary('sinh', 'The hyperbolic sine.', ['0', '0.0'], Math.sinh);
export const cosh = unary('cosh', 'The hyperbolic cosine.', ['0', '1.0'], Math.cosh);
export const tanh = unary('tanh', 'The hyperbolic tangent.', ['100', '1.0'], Math.tanh);
export const asinh = unary('asinh', 'The inverse of the hyperbolic sine.', ['0', '0.0'], Math.asinh);
export const acosh = unary('acosh', 'The inverse of the hyperbolic cosine.', ['1', '0.0'], Math.acosh);
export const atanh = unary('atanh', 'The inverse of the hyperbolic tangent.', ['1', 'Infinity'], Math.atanh);
export const degrees = unary(
  'degrees',
  'An angle in radians, as degrees.',
  ['pi() / 2', '90.0'],
  (x) => x * (180 / Math.PI),
);
export const radians = unary(
  'radians',
  'An angle in degrees, as radians.',
  ['90', '1.5707963267948966'],
  (x) => x * (Math.PI / 180),
);

export const signum = defineFunction({
  name: 'signum',
  aliases: ['sign'],
  usage: 'signum(x)',
  doc: '-1.0, 0.0 or 1.0, by the sign of a number or an interval.',
  examples: [{ sql: 'signum(-5)', result: '-1.0' }],
  display: inCapitals('signum'),
  overloads: [
    scalar({ args: [DOUBLE], returns: DOUBLE, kernel: Math.sign }),
    scalar({ args: [ANSI_INTERVAL], returns: DOUBLE, kernel: (count) => Math.sign(Number(count)) }),
  ],
});

export const log = defineFunction({
  name: 'log',
  usage: 'log([base, ]x)',
  doc: 'The logarithm to `base`, by default e. It is NULL unless both are positive.',
  examples: [{ sql: 'log(2, 1024)', result: '10.0' }],
  display: (args) => `LOG(${['E()', ...args].slice(-2).join(', ')})`,
  overloads: [
    macro({ args: [DOUBLE], expand: ([x], site) => site.call('ln', x) }),
    scalar({
      args: [DOUBLE, DOUBLE],
      returns: DOUBLE,
      nullable: true,
      kernel: (base, x) => (base <= 0 || x <= 0 ? null : Math.log(x) / Math.log(base)),
    }),
  ],
});

export const power = defineFunction({
  name: 'power',
  aliases: ['pow'],
  usage: 'power(base, exponent)',
  doc: '`base` raised to `exponent`.',
  examples: [{ sql: 'power(2, -2)', result: '0.25' }],
  display: inCapitals('power'),
  overloads: [scalar({ args: [DOUBLE, DOUBLE], returns: DOUBLE, kernel: (base, exponent) => base ** exponent })],
});

export const atan2 = defineFunction({
  name: 'atan2',
  usage: 'atan2(y, x)',
  doc: 'The angle, in radians, from the positive x axis to the point (x, y).',
  examples: [{ sql: 'atan2(0, -1)', result: '3.141592653589793' }],
  display: inCapitals('atan2'),
  // Adding zero turns -0.0 into 0.0, as Spark does here.
  overloads: [scalar({ args: [DOUBLE, DOUBLE], returns: DOUBLE, kernel: (y, x) => Math.atan2(y + 0, x + 0) })],
});

export const hypot = defineFunction({
  name: 'hypot',
  usage: 'hypot(x, y)',
  doc: '`sqrt(x * x + y * y)`, without overflow on the way.',
  examples: [{ sql: 'hypot(6, 8)', result: '10.0' }],
  display: inCapitals('hypot'),
  overloads: [scalar({ args: [DOUBLE, DOUBLE], returns: DOUBLE, kernel: (x, y) => Math.hypot(x, y) })],
});

function mathConstant(name: string, doc: string, value: number, printed: string): FunctionDefinition {
  const overloads = [macro({ args: [], expand: () => literal(value, DOUBLE) })];
  return defineFunction({
    name,
    usage: `${name}()`,
    doc,
    examples: [{ sql: `${name}()`, result: printed }],
    display: inCapitals(name),
    overloads,
  });
}

export const pi = mathConstant(
  'pi',
  "The ratio of a circle's circumference to its diameter.",
  Math.PI,
  '3.141592653589793',
);
export const e = mathConstant('e', 'The base of natural logarithms.', Math.E, '2.718281828459045');
