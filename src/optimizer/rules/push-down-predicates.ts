import type { Binding, Expr } from '../../plan/expr.js';
import { and, conjunctsOf, passThrough } from '../../plan/expr-builders.js';
import { sameExpr } from '../../plan/expr-key.js';
import {
  depthOf,
  idsOf,
  isDeterministic,
  readsOnly,
  subexpressions,
  substitution,
  zipBindings,
} from '../../plan/expr-tree.js';
import type { Filter, Join, LogicalPlan } from '../../plan/logical-plan.js';
import { filter } from '../../plan/plan-builders.js';
import { attributesOf, outputIds, outputOf, rewritePlanDown } from '../../plan/plan-tree.js';
import { partition } from '../../plan/transform.js';
import { isRepeatable, splitAtVolatile } from '../conditions.js';
import { FILTERED_BY_CONDITION, FILTERED_FROM_ABOVE, type Side } from '../join-sides.js';
import type { Rule } from '../rule.js';

/** In nodes. Without a cap, inlining through a chain of projections can double a condition at each. */
const MAX_GROWTH = 100;
/** Without this one, many projections can still make it too deep for the stack. */
const MAX_DEPTH = 48;

/** A node that has taken in some conditions, and the conditions that it could not take. */
type Pushed = readonly [plan: LogicalPlan, kept: readonly Expr[]];

function intoSides(join: Join, conditions: readonly Expr[], sides: readonly Side[]): readonly [Join, readonly Expr[]] {
  let [result, kept] = [join, conditions];
  for (const side of sides) {
    const ids = outputIds(join[side]);
    const [own, others] = partition(kept, (condition) => readsOnly(condition, ids) && isDeterministic(condition));
    if (own.length > 0) [result, kept] = [{ ...result, [side]: filter(join[side], own) }, others];
  }
  return [result, kept];
}

function pushJoinCondition(join: Join): Join {
  const [pushed, kept] = intoSides(join, conjunctsOf(join.condition), FILTERED_BY_CONDITION[join.joinType]);
  return pushed === join ? join : { ...pushed, condition: and(kept) };
}

function intoJoin(join: Join, conditions: readonly Expr[]): Pushed {
  if (join.joinType !== 'inner') return intoSides(join, conditions, FILTERED_FROM_ABOVE[join.joinType]);
  return [{ ...join, condition: and([join.condition, ...conditions]) }, []];
}

/** The output columns by which rows can be dropped before `node` just as well as after it, in terms of its input. */
function transparentColumns(node: Extract<LogicalPlan, { child: unknown }>): readonly Binding[] | undefined {
  switch (node.kind) {
    case 'Project':
      return node.bindings;
    case 'Aggregate':
      return node.groups.length > 0 ? node.groups : undefined;
    case 'Window':
      return node.functions[0].expr.window.partitionBy.filter((key) => key.kind === 'Attribute').map(passThrough);
    case 'Expand':
      return zipBindings(node.output, node.projections[0]).filter(({ expr }, index) =>
        node.projections.every((projection) => sameExpr(projection[index], expr)),
      );
    case 'Observe': {
      // As in Spark, a row that is dropped for anything but its time does not move the watermark.
      const time = node.watermark?.time;
      return time && outputOf(node.child).flatMap((column) => (sameExpr(column, time) ? [] : passThrough(column)));
    }
    case 'Limit':
      return undefined;
    case 'Filter':
    case 'Sort':
    case 'Generate':
    case 'Repartition':
    case 'Hint':
      return outputOf(node.child).map(passThrough);
  }
}

function into(node: LogicalPlan, conditions: readonly Expr[]): Pushed {
  if (node.kind === 'Join') return intoJoin(node, conditions);
  if (node.kind === 'Union') {
    const filtered = (input: LogicalPlan): LogicalPlan =>
      filter(input, conditions.map(substitution(zipBindings(node.output, outputOf(input)))));
    return [{ ...node, inputs: node.inputs.map(filtered) }, []];
  }
  const columns = 'child' in node && transparentColumns(node);
  if (!columns) return [node, conditions];
  const [ids, inline] = [idsOf(attributesOf(columns)), substitution(columns)];
  const fits = (condition: Expr): boolean => {
    const inlined = inline(condition);
    const growth = subexpressions(inlined).length - subexpressions(condition).length;
    return growth <= MAX_GROWTH && depthOf(inlined) <= Math.max(depthOf(condition), MAX_DEPTH);
  };
  const [moved, kept] = partition(conditions, (each) => readsOnly(each, ids) && fits(each));
  return [{ ...node, child: filter(node.child, moved.map(inline)) }, kept];
}

function pushFilter(plan: Filter): LogicalPlan {
  const { child } = plan;
  if (!isRepeatable(child)) return plan;
  if (child.kind === 'Filter') return push(filter(child.child, [child.condition, plan.condition]));
  // A correlated condition stays high, where decorrelation finds it.
  const ids = outputIds(child);
  const movable = splitAtVolatile(plan.condition)[0].filter((condition) => readsOnly(condition, ids));
  const [pushed, kept] = into(child, movable);
  if (kept.length === movable.length) return plan;
  const moved = new Set(movable);
  for (const condition of kept) moved.delete(condition);
  const remaining = conjunctsOf(plan.condition).filter((condition) => !moved.has(condition));
  return remaining.length > 0 ? filter(pushed, remaining) : push(pushed);
}

function push(plan: LogicalPlan): LogicalPlan {
  if (plan.kind === 'Join') return pushJoinCondition(plan);
  return plan.kind === 'Filter' ? pushFilter(plan) : plan;
}

/**
 * Drops rows as early as possible. A condition passes a node only on columns that the node neither makes nor mixes across
 * rows, and never passes a volatile expression. Conditions that end up together are in the order in which rows met them.
 */
export const pushDownPredicates: Rule = { name: 'PushDownPredicates', apply: (plan) => rewritePlanDown(plan, push) };
