import type { Binding } from '../../plan/expr.js';
import { isDeterministic, nodesIn, subexpressions, substitution } from '../../plan/expr-tree.js';
import type { LogicalPlan, Project } from '../../plan/logical-plan.js';
import { project } from '../../plan/plan-builders.js';
import { rewritePlanUp } from '../../plan/plan-tree.js';
import type { Rule } from '../rule.js';

/** A long chain of projections would otherwise become one expression too deep for the stack. */
const MAX_INLINED_NODES = 256;

/** How often each column is evaluated for a row. The body of a lambda counts as more than once. */
function countUses(bindings: readonly Binding[]): Map<number, number> {
  const nodes = nodesIn(bindings.map(({ expr }) => expr));
  const repeated = nodes.filter(({ kind }) => kind === 'Lambda').flatMap(subexpressions);
  const uses = new Map<number, number>();
  for (const node of [...nodes, ...repeated]) {
    if (node.kind === 'Attribute') uses.set(node.id, (uses.get(node.id) ?? 0) + 1);
  }
  return uses;
}

function canInline(upper: Project, lower: Project): boolean {
  const uses = countUses(upper.bindings);
  return lower.bindings.every(({ attribute, expr }) => {
    const count = uses.get(attribute.id) ?? 0;
    return (
      count === 0 ||
      !('args' in expr) ||
      (count === 1 && isDeterministic(expr) && subexpressions(expr).length <= MAX_INLINED_NODES)
    );
  });
}

function collapse(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Project') return plan;
  const { child, bindings } = plan;
  if (project(child, bindings) === child) return child;
  if (child.kind !== 'Project' || !canInline(plan, child)) return plan;
  const inline = substitution(child.bindings);
  return project(
    child.child,
    bindings.map(({ attribute, expr }) => ({ attribute, expr: inline(expr) })),
  );
}

/** Merges adjacent projections and drops those that change nothing. Nothing is computed twice, and nothing volatile moves. */
export const collapseProjections: Rule = { name: 'CollapseProject', apply: (plan) => rewritePlanUp(plan, collapse) };
