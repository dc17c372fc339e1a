import { checkLimit, EXPRESSION_SIZE, PLAN_DEPTH, QUERY_NESTING } from '../common/limits.js';
import type { Expr } from '../plan/expr.js';
import { operandsIn } from '../plan/expr-tree.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { inputsOf } from '../plan/plan-tree.js';

/** Analysis is synchronous, so one count serves every query. */
let nesting = 0;

/** Resolves an expression or a relation, inside those that are being resolved. */
export function nested<T>(resolve: () => T): T {
  try {
    checkLimit(QUERY_NESTING, ++nesting, 'The query');
    return resolve();
  } finally {
    nesting--;
  }
}

interface Extent {
  readonly nodes: number;
  readonly depth: number;
}

const LEAF: Extent = { nodes: 1, depth: 1 };
const extents = new WeakMap<readonly Expr[], Extent>();

/** It is kept by the list of operands, which the labelled copies of a node share. */
function extentOf(expr: Expr): Extent {
  const operands = operandsIn(expr);
  if (operands.length === 0) return LEAF;
  const extent =
    extents.get(operands) ??
    operands
      .map(extentOf)
      .reduce(
        (whole, part) => ({ nodes: whole.nodes + part.nodes, depth: Math.max(whole.depth, part.depth + 1) }),
        LEAF,
      );
  extents.set(operands, extent);
  return extent;
}

/** An alias or a macro puts one expression in several places, so a short text can stand for a huge tree. */
export function checkExtent(expr: Expr): void {
  const { nodes, depth } = extentOf(expr);
  checkLimit(EXPRESSION_SIZE, nodes, 'An expression');
  checkLimit(QUERY_NESTING, depth, 'An expression');
}

/** The later stages recur over a plan, and so does copying it to a worker. */
export function checkPlanDepth(plan: LogicalPlan): void {
  for (let level = [plan], depth = 1; level.length > 0; level = level.flatMap(inputsOf), depth++)
    checkLimit(PLAN_DEPTH, depth, 'The query');
}
