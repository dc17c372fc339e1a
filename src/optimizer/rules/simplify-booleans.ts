import { call, isCall, not } from '../../functions/calls.js';
import type { Expr, Junction } from '../../plan/expr.js';
import { and, conjunctsOf, isLiteral, junction, operandsOf, or } from '../../plan/expr-builders.js';
import { distinctExprs, exprKey } from '../../plan/expr-key.js';
import { isDeterministic } from '../../plan/expr-tree.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import { cannotFail } from '../conditions.js';
import type { Rule } from '../rule.js';

/** Values are totally ordered, NaN included, so each comparison has an exact opposite. */
const OPPOSITES: ReadonlyMap<string, string> = new Map([
  ['<', '>='],
  ['<=', '>'],
  ['>', '<='],
  ['>=', '<'],
  ['isnull', 'isnotnull'],
  ['isnotnull', 'isnull'],
]);

function negation(operand: Expr): Expr | undefined {
  if (operand.kind === 'Or') return and(operand.args.map((arg) => negation(arg) ?? not(arg)));
  if (operand.kind !== 'Call') return undefined;
  if (operand.name === 'not') return operand.args[0];
  const opposite = OPPOSITES.get(operand.name);
  return opposite === undefined ? undefined : call(opposite, ...operand.args);
}

/** `(a AND b) OR (a AND c)` is `a AND (b OR c)`. A conjunct that may fail does not overtake those that guard it. */
function factored(disjuncts: readonly Expr[]): Expr | undefined {
  const arms = disjuncts.map(conjunctsOf);
  const keys = arms.map((arm) => new Set(arm.map(exprKey)));
  const common = arms[0].filter(
    (conjunct, index) => keys.every((arm) => arm.has(exprKey(conjunct))) && (index === 0 || cannotFail(conjunct)),
  );
  if (common.length === 0) return undefined;
  const taken = new Set(common.map(exprKey));
  const rests = arms.map((arm) => arm.filter((conjunct) => !taken.has(exprKey(conjunct))));
  return and(rests.some((rest) => rest.length === 0) ? common : [...common, or(rests.map(and))]);
}

function simplifyJunction(expr: Junction): Expr {
  const written = operandsOf(expr.kind, expr);
  const decisive = written.find((operand) => isLiteral(operand, expr.kind === 'Or'));
  if (decisive) return decisive;
  const isSteady = isDeterministic(expr);
  const operands = isSteady ? distinctExprs(written) : written;
  const product = isSteady && expr.kind === 'Or' && operands.length > 1 ? factored(operands) : undefined;
  const isSame = operands.length === expr.args.length && operands.every((each, index) => each === expr.args[index]);
  return product ?? (isSame ? expr : junction(expr.kind, operands));
}

function simplify(expr: Expr): Expr {
  if (expr.kind === 'And' || expr.kind === 'Or') return simplifyJunction(expr);
  return (isCall(expr, 'not') && negation(expr.args[0])) || expr;
}

/** Each identity here holds in three-valued logic, and operands keep their order: `x <> 0 AND 1 / x > 2` relies on it. */
export const simplifyBooleans: Rule = {
  name: 'BooleanSimplification',
  apply: (plan) => rewriteExpressions(plan, simplify),
};
