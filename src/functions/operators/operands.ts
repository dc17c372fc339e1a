// How the two sides of an operator are brought to one type.
import type { Expr } from '../../plan/expr.js';
import { comparisonType } from '../../types/coercion.js';
import { type DataType, DOUBLE, isFloating, isIntegral, isNumeric } from '../../types/data-type.js';
import { decimalTypeFor } from '../../types/decimal.js';
import { narrowLiterals } from '../coercion.js';
import type { CallSite } from '../definition.js';
import { differingTypes, quoteType, typeMismatch } from '../errors.js';

export function toCommonType(site: CallSite, find = comparisonType, args = narrowLiterals(site)): Expr[] {
  const type = find(args[0].type, args[1].type, site.ansi);
  if (!type) throw differingTypes(site, site.types, 'BINARY_OP_DIFF_TYPES');
  return args.map((arg) => site.cast(arg, type));
}

export function wrongOperandType(site: CallSite, type: DataType, wanted: string): Error {
  return typeMismatch(site, 'BINARY_OP_WRONG_TYPE', `its operands must be ${wanted}, not ${quoteType(type)}`);
}

/** Two numbers of one type; or two decimals, which keep their own precisions because the result's depends on both. */
export function numericOperands(site: CallSite): readonly Expr[] {
  const isText = (arg: Expr): boolean => arg.type.kind === 'string' && !site.ansi;
  const args = narrowLiterals(site).map((arg) => (isText(arg) ? site.cast(arg, DOUBLE) : arg));
  const isExact = ({ type }: Expr): boolean => isNumeric(type) && !isFloating(type);
  if (args.every(isExact) && args.some(({ type }) => type.kind === 'decimal')) {
    return args.map((arg) => (isIntegral(arg.type) ? site.cast(arg, decimalTypeFor(arg.type)) : arg));
  }
  const operands = toCommonType(site, comparisonType, args);
  const { type } = operands[0];
  if (type.kind === 'void') return operands.map((operand) => site.cast(operand, DOUBLE));
  if (!isNumeric(type)) throw wrongOperandType(site, type, 'numbers or intervals');
  return operands;
}

/** A quotient of floats is a double, and an integer beside a FLOAT gets there without being rounded to a FLOAT first. */
export function quotientOperands(site: CallSite): readonly Expr[] {
  const isInexact = site.types.every(isNumeric) && site.types.some(isFloating);
  return isInexact ? site.args.map((arg) => site.cast(arg, DOUBLE)) : numericOperands(site);
}
