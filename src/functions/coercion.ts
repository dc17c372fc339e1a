// Pieces for a definition's `coerce`.
import type { Expr } from '../plan/expr.js';
import { commonType } from '../types/coercion.js';
import { type DataType, decimalType, isIntegral } from '../types/data-type.js';
import { digitCount } from '../types/decimal.js';
import type { CallSite } from './definition.js';
import { differingTypes } from './errors.js';

/** `exprs` cast to the type that `find` gives for them all: by default, the one that CASE and UNION would choose. */
export function unify(
  site: CallSite,
  exprs: readonly Expr[] = site.args,
  find: (types: readonly DataType[], ansi: boolean) => DataType | undefined = commonType,
): Expr[] {
  const types = exprs.map((expr) => expr.type);
  const type = find(types, site.ansi);
  if (!type) throw differingTypes(site, types);
  return exprs.map((expr) => site.cast(expr, type));
}

/** Beside a decimal, a whole-number literal counts for its own digits only: `1 - discount` is not ten digits wider. */
export function narrowLiterals(site: CallSite): readonly Expr[] {
  if (!site.types.some((type) => type.kind === 'decimal')) return site.args;
  return site.args.map((arg) => {
    if (arg.kind !== 'Literal' || !isIntegral(arg.type) || arg.type.kind === 'tinyint' || arg.value === null)
      return arg;
    const value = BigInt(String(arg.value));
    return { ...arg, value, type: decimalType(Math.max(digitCount(value), 1), 0) };
  });
}
