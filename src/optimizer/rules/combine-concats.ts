import { isCall } from '../../functions/calls.js';
import type { Expr } from '../../plan/expr.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import type { Rule } from '../rule.js';

function combine(expr: Expr): Expr {
  if (!isCall(expr, 'concat') || expr.type.kind === 'array') return expr;
  const args = expr.args.flatMap((arg) => (isCall(arg, 'concat') && arg.overload === expr.overload ? arg.args : arg));
  return args.length > expr.args.length ? { ...expr, args } : expr;
}

/** Joining strings is associative, and any NULL makes the whole NULL. So `a || b || c` need copy `a` only once. */
export const combineConcats: Rule = { name: 'CombineConcats', apply: (plan) => rewriteExpressions(plan, combine) };
