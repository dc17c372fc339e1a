// Collection functions widen numbers, but never convert between strings and other types.
import type { Expr } from '../../plan/expr.js';
import { commonTypeWithoutStrings, tightestCommonType } from '../../types/coercion.js';
import type { DataType } from '../../types/data-type.js';
import type { CallSite } from '../definition.js';
import { differingTypes, unexpectedInput } from '../errors.js';

export const commonTypeOfTwo = (a: DataType, b: DataType, ansi?: boolean): DataType | undefined =>
  commonTypeWithoutStrings([a, b], ansi);

/** Casts the elements of the first argument, and the argument at `index`, to one type. */
export function coerceElement(site: CallSite, index: number, merge = tightestCommonType): Expr[] {
  const [array] = site.types;
  if (array.kind !== 'array') throw unexpectedInput(site, 0, 'ARRAY');
  const element = merge(array.element, site.types[index], site.ansi);
  if (!element) throw differingTypes(site, [array.element, site.types[index]], 'ARRAY_FUNCTION_DIFF_TYPES');
  return site.args
    .with(0, site.cast(site.args[0], { ...array, element }))
    .with(index, site.cast(site.args[index], element));
}

export function coerceTwoArrays(site: CallSite): Expr[] {
  const [a, b] = site.types;
  const common = a.kind === 'array' && b.kind === 'array' && tightestCommonType(a, b, site.ansi);
  if (!common) throw differingTypes(site, site.types, 'BINARY_ARRAY_DIFF_TYPES');
  return site.args.map((arg) => site.cast(arg, common));
}
