import type { Expr } from '../../plan/expr.js';
import { branchesOf, caseWhen, coalesce, isLiteral } from '../../plan/expr-builders.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import type { Rule } from '../rule.js';

function simplifyCase(expr: Extract<Expr, { kind: 'Case' }>): Expr {
  const { branches, otherwise } = branchesOf(expr);
  if (branches.every(([condition]) => condition.kind !== 'Literal')) return expr;
  const certain = branches.findIndex(([condition]) => isLiteral(condition, true));
  const reachable = certain < 0 ? branches : branches.slice(0, certain);
  const open = reachable.filter(([condition]) => condition.kind !== 'Literal');
  return caseWhen(open, certain < 0 ? otherwise : branches[certain][1]);
}

function simplifyCoalesce(expr: Extract<Expr, { kind: 'Coalesce' }>): Expr {
  const candidates = expr.args.filter((arg) => !isLiteral(arg, null));
  if (candidates.length === 0) return expr.args[0];
  const certain = candidates.findIndex(({ kind }) => kind === 'Literal');
  const reachable = certain < 0 ? candidates : candidates.slice(0, certain + 1);
  return reachable.length === expr.args.length ? expr : coalesce(reachable);
}

function simplify(expr: Expr): Expr {
  if (expr.kind === 'Case') return simplifyCase(expr);
  return expr.kind === 'Coalesce' ? simplifyCoalesce(expr) : expr;
}

/** Drops the arms of CASE and `coalesce` that no row can take. They would not have been evaluated, so no error is lost. */
export const simplifyConditionals: Rule = {
  name: 'SimplifyConditionals',
  apply: (plan) => rewriteExpressions(plan, simplify),
};
