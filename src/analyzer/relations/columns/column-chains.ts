// A loop of `withColumn` calls makes a plan as deep as the loop is long. A long chain is resolved in a loop too, and its
// projections are merged as they come, so that no later stage meets that depth.
import { isPassThrough } from '../../../plan/expr-builders.js';
import { isDeterministic, subexpressions, substitution } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import type { Resolved } from '../../scope.js';
import { resolveWithColumns } from './with-columns.js';

type WithColumns = Extract<Relation, { kind: 'WithColumns' }>;

/** A shorter chain keeps a projection for each call, as in Spark's plans. */
const LONG_CHAIN = 32;
/** Merging copies an expression into those that read its column, until one would have this many nodes. */
const MAX_MERGED_NODES = 64;

/** The lower projection's columns all stay, since a filter or a sort may still read one that was replaced. */
function merged(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Project' || plan.child.kind !== 'Project') return plan;
  const { child } = plan;
  const inline = substitution(child.bindings);
  const added = plan.bindings
    .filter((each) => !isPassThrough(each))
    .map(({ attribute, expr }) => ({ attribute, expr: inline(expr) }));
  const fits = added.every(({ expr }) => isDeterministic(expr) && subexpressions(expr).length <= MAX_MERGED_NODES);
  return fits ? { ...child, bindings: [...child.bindings, ...added] } : plan;
}

export function resolveColumnChain(last: WithColumns, context: Context): Resolved {
  const chain = [last];
  // A cached DataFrame must stay a subplan of its own, for the cache to find it.
  const continues = (input: Relation): input is WithColumns =>
    input.kind === 'WithColumns' && !context.resolved?.has(input) && !context.host.isPersisted(input);
  for (let { input } = last; continues(input); input = input.input) chain.push(input);
  if (chain.length < LONG_CHAIN) return resolveWithColumns(last, context);
  const [first, ...others] = chain.reverse();
  const depthOf = (index: number): number => context.depth + others.length - index - 1;
  return others.reduce(
    (input, link, index) => {
      const inner = { ...context, depth: depthOf(index + 1), resolved: new Map([[link.input, input]]) };
      const resolved = link === last ? resolveWithColumns(link, inner) : context.resolveRelation(link, inner);
      return { ...resolved, plan: merged(resolved.plan) };
    },
    context.resolveRelation(first, { ...context, depth: depthOf(0) }),
  );
}
