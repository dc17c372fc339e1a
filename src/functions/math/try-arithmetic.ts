// The operators with NULL in place of their errors.
import { ANSI_MODE } from '../../common/config/dialect.js';
import type { Expr } from '../../plan/expr.js';
import { nullOnError } from '../../plan/expr-builders.js';
import { BIGINT, isNumeric } from '../../types/data-type.js';
import { fitsLong } from '../../types/long.js';
import { isTemporal } from '../datetime/operands.js';
import { defineFunction, macro, scalar, typeOfArgument } from '../define.js';
import type { CallSite, FunctionDefinition, Overload } from '../definition.js';
import { NARROW_INTEGER, wrappingShift } from '../operators/integer-range.js';
import { numericOperands, quotientOperands } from '../operators/operands.js';
import { ANY, exactly } from '../parameters.js';

/** Outside ANSI mode the operators already give NULL for everything but an overflow of integers. */
function lenient(call: Expr): Expr {
  return call.kind === 'Call'
    ? { ...call, nullable: true, settings: { ...call.settings, [ANSI_MODE.key]: 'false' } }
    : call;
}

/** A Try guards one operation, so each call and cast below it needs its own. */
function guarded(expr: Expr): Expr {
  if (expr.kind !== 'Call' && expr.kind !== 'Cast') return expr;
  return nullOnError({ ...expr, nullable: true, args: expr.args.map(guarded) });
}

/** With two numbers, an error inside an operand is still an error. With any others, Spark catches that too. */
function expandTry(operator: string, args: readonly Expr[], site: CallSite): Expr {
  if (site.types.every(isNumeric)) return lenient(site.call(operator, ...args));
  return guarded(site.types.some(isTemporal) ? site.callStrictly(operator, ...args) : site.call(operator, ...args));
}

function integerOverloads(
  narrow: (a: number, b: number) => number,
  long: (a: bigint, b: bigint) => bigint,
): Overload[] {
  return [
    scalar({
      args: [NARROW_INTEGER, NARROW_INTEGER],
      returns: typeOfArgument(0),
      nullable: true,
      bind(call) {
        const shift = wrappingShift(call);
        return (a, b) => {
          const exact = narrow(a, b);
          return (exact << shift) >> shift === exact ? exact | 0 : null;
        };
      },
    }),
    scalar({
      args: [exactly(BIGINT), exactly(BIGINT)],
      returns: BIGINT,
      nullable: true,
      kernel(a, b) {
        const exact = long(a, b);
        return fitsLong(exact) ? exact : null;
      },
    }),
  ];
}

function trying(
  name: string,
  operator: string,
  failing: string,
  integers: readonly Overload[] = [],
): FunctionDefinition {
  const operands = operator === '/' ? quotientOperands : numericOperands;
  return defineFunction({
    name,
    usage: `${name}(a, b)`,
    doc: `\`a ${operator} b\`, or NULL where that would be an error.`,
    examples: [{ sql: `${name}(${failing})`, result: 'NULL' }],
    coerce: (site) => (site.types.every(isNumeric) ? operands(site) : site.args),
    overloads: [...integers, macro({ args: [ANY, ANY], expand: (args, site) => expandTry(operator, args, site) })],
  });
}

export const tryAdd = trying(
  'try_add',
  '+',
  '127Y, 1Y',
  integerOverloads(
    (a, b) => a + b,
    (a, b) => a + b,
  ),
);
export const trySubtract = trying(
  'try_subtract',
  '-',
  '-128Y, 1Y',
  integerOverloads(
    (a, b) => a - b,
    (a, b) => a - b,
  ),
);
export const tryMultiply = trying(
  'try_multiply',
  '*',
  '65536, 65536',
  integerOverloads(
    (a, b) => a * b,
    (a, b) => a * b,
  ),
);
export const tryDivide = trying('try_divide', '/', '7, 0');
export const tryMod = trying('try_mod', '%', '7, 0');
