import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import type { Expr } from '../../plan/expr.js';
import { isLiteral, literal } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import { propagatesNulls } from '../conditions.js';
import type { Rule } from '../rule.js';

const failing = new WeakSet<Expr>();

/** Operands are folded first, so one that is still not a literal either varies or fails. Only `Try` can absorb a failure. */
function isReady(expr: Expr): boolean {
  if (!('args' in expr) || expr.kind === 'Lambda' || failing.has(expr)) return false;
  const hasValues = expr.kind === 'Try' || expr.args.every(({ kind }) => kind === 'Literal' || kind === 'Lambda');
  return hasValues && isFoldable(expr);
}

function fold(expr: Expr): Expr {
  if (expr.kind === 'Call' && expr.args.some((arg) => isLiteral(arg, null)) && propagatesNulls(expr)) {
    return literal(null, expr.type);
  }
  if (!isReady(expr)) return expr;
  try {
    return literal(evaluateConstant(expr), expr.type);
  } catch (error) {
    if (!(error instanceof SparkError)) throw error;
    failing.add(expr);
    return expr;
  }
}

/**
 * Computes once what is the same for every row, with the evaluator that would have computed it for each.
 * An expression that fails is left as it is, since the query must fail only if a row reaches it.
 */
export const foldConstants: Rule = { name: 'ConstantFolding', apply: (plan) => rewriteExpressions(plan, fold) };
