// What rules need to know about a condition before they move or copy it.
import { isCall } from '../functions/calls.js';
import { overloadOf } from '../functions/registry.js';
import type { Call, Expr } from '../plan/expr.js';
import { conjunctsOf } from '../plan/expr-builders.js';
import { containsExpr, isDeterministic } from '../plan/expr-tree.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { expressionsOf } from '../plan/plan-tree.js';
import { canUpCast } from '../types/cast/rules.js';
import { isNumeric } from '../types/data-type.js';

export const COMPARISONS = ['=', '<=>', '<', '<=', '>', '>='];

/** False when the node calls something like `rand()`, whose values depend on which rows reach it. */
export const isRepeatable = (node: LogicalPlan): boolean => expressionsOf(node).every(isDeterministic);

/** The conjuncts before the first volatile one, and the rest, which must go on seeing the rows that they see now. */
export function splitAtVolatile(condition: Expr): [steady: Expr[], rest: Expr[]] {
  const conjuncts = conjunctsOf(condition);
  const end = conjuncts.findIndex((conjunct) => !isDeterministic(conjunct));
  return end < 0 ? [conjuncts, []] : [conjuncts.slice(0, end), conjuncts.slice(end)];
}

export function readsAny(expr: Expr, ids: ReadonlySet<number>): boolean {
  return containsExpr(expr, (each) => each.kind === 'Attribute' && ids.has(each.id));
}

/** True when `expr` raises no error for any row, so that it can be evaluated for rows that would never have reached it. */
export function cannotFail(expr: Expr): boolean {
  switch (expr.kind) {
    case 'Literal':
    case 'Attribute':
      return true;
    case 'Cast':
      return isNumeric(expr.type) && canUpCast(expr.args[0].type, expr.type) && cannotFail(expr.args[0]);
    case 'Call':
      return [...COMPARISONS, 'not', 'isnull', 'isnotnull'].includes(expr.name) && expr.args.every(cannotFail);
    case 'And':
    case 'Or':
    case 'InList':
      return expr.args.every(cannotFail);
    default:
      return false;
  }
}

/** True when any NULL argument makes the call NULL. */
export function propagatesNulls(call: Call): boolean {
  const overload = overloadOf(call);
  return overload.kind !== 'macro' && !overload.acceptsNulls;
}

/** The operands of an equality, each way round. Any other expression has none. */
export function equalOperands(expr: Expr, operators: readonly string[] = ['=']): (readonly [Expr, Expr])[] {
  if (!isCall(expr, ...operators)) return [];
  const [a, b] = expr.args;
  return [
    [a, b],
    [b, a],
  ];
}
