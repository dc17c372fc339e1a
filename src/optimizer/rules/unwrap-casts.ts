import { evaluateConstant } from '../../codegen/compile.js';
import { call, isCall } from '../../functions/calls.js';
import { castTo } from '../../functions/cast.js';
import type { Expr, Literal } from '../../plan/expr.js';
import { inList, literal } from '../../plan/expr-builders.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import { canUpCast } from '../../types/cast/rules.js';
import { type DataType, isIntegral } from '../../types/data-type.js';
import { COMPARISONS } from '../conditions.js';
import type { Rule } from '../rule.js';

const isExact = (type: DataType): boolean => isIntegral(type) || type.kind === 'decimal';

function widenedOperand(expr: Expr): Expr | undefined {
  if (expr.kind !== 'Cast') return undefined;
  const [operand] = expr.args;
  return isExact(operand.type) && isExact(expr.type) && canUpCast(operand.type, expr.type) ? operand : undefined;
}

const converted = (constant: Literal, type: DataType): Literal =>
  literal(evaluateConstant(castTo(constant, type, {}, 'try')), type);

function narrowed(expr: Expr, type: DataType): Expr | undefined {
  if (expr.kind !== 'Literal') return undefined;
  const narrow = converted(expr, type);
  return converted(narrow, expr.type).value === expr.value ? narrow : undefined;
}

/** The operands in the narrow type, when one is a widening cast and the others are literals that fit. */
function unwrapped(args: readonly Expr[]): Expr[] | undefined {
  const variable = args.find(({ kind }) => kind !== 'Literal');
  const operand = variable && widenedOperand(variable);
  if (!operand) return undefined;
  const operands = args.flatMap((arg) => (arg === variable ? operand : (narrowed(arg, operand.type) ?? [])));
  return operands.length === args.length ? operands : undefined;
}

function unwrap(expr: Expr): Expr {
  if (expr.kind !== 'InList' && !isCall(expr, ...COMPARISONS)) return expr;
  const args = unwrapped(expr.args);
  if (!args) return expr;
  return expr.kind === 'Call' ? call(expr.name, ...args) : inList(args[0], args.slice(1));
}

/**
 * Compares a column in its own type, which saves the cast and lets a source see the filter.
 * Widening an exact number keeps its value, so the outcome is the same when the literal also has a narrow form.
 */
export const unwrapCasts: Rule = {
  name: 'UnwrapCastInBinaryComparison',
  apply: (plan) => rewriteExpressions(plan, unwrap),
};
