// A loop of `withColumn` or `where` calls makes a plan as deep as the loop is long. A long pipeline is resolved in a loop
// too, and its projections and filters are merged as they come, so that no later stage meets that depth.
import type { Binding, Expr } from '../../plan/expr.js';
import { isPassThrough, passThrough } from '../../plan/expr-builders.js';
import { isDeterministic, rewriteUp, subexpressions } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { filter } from '../../plan/plan-builders.js';
import { expressionsOf, outputOf } from '../../plan/plan-tree.js';
import type { Relation } from '../../plan/unresolved/query.js';
import type { Context } from '../context.js';
import type { Resolved } from '../scope.js';

type Step = Extract<Relation, { input: Relation }>;

/** A shorter pipeline keeps a node for each call, as in Spark's plans. */
const LONG_PIPELINE = 32;
/** Merging copies an expression into those that read its column, until one would grow past this many nodes. */
const MAX_MERGED_NODES = 64;

/** Whether `node` resolves its input in the context that it is given itself. */
function isStep(node: Relation, { joinHints, windows }: Context): node is Step {
  switch (node.kind) {
    case 'Aliased':
      return joinHints.length === 0;
    case 'Select':
      return !node.pipeOperator || windows.size === 0;
    case 'Filter':
    case 'WithColumns':
    case 'WithColumnsRenamed':
    case 'Drop':
    case 'ToDF':
    case 'Piped':
    case 'Distinct':
    case 'Limit':
    case 'NADrop':
    case 'NAFill':
    case 'NAReplace':
      return true;
    default:
      return false;
  }
}

/**
 * One filter and one projection over `base`, which do the work of many. No column is ever taken out, since a later
 * filter or sort may read one that was dropped. A volatile expression is neither copied nor passed by a filter.
 */
class Stretch {
  private readonly base: LogicalPlan;
  private readonly conditions: Expr[] = [];
  private readonly computed = new Map<number, Expr>();
  private hasVolatile = false;
  private filtered: LogicalPlan;
  private bindings: readonly Binding[];
  plan: LogicalPlan;

  constructor(base: LogicalPlan) {
    this.base = base;
    this.filtered = base;
    this.plan = base;
    this.bindings = outputOf(base).map(passThrough);
  }

  /** Takes in `node` if it stands directly on this stretch's plan, and fits. */
  absorb(node: LogicalPlan): boolean {
    if (node === this.plan) return true;
    if ((node.kind !== 'Project' && node.kind !== 'Filter') || node.child !== this.plan) return false;
    const added = node.kind === 'Project' ? node.bindings.filter((each) => !isPassThrough(each)) : [];
    const written = node.kind === 'Project' ? added.map(({ expr }) => expr) : expressionsOf(node);
    const inlined = written.map((expr) => this.inline(expr));
    const fits = (expr: Expr, index: number): boolean =>
      expr === written[index] || (isDeterministic(expr) && subexpressions(expr).length <= MAX_MERGED_NODES);
    const isVolatile = !written.every(isDeterministic);
    if (!inlined.every(fits) || (node.kind === 'Filter' && (isVolatile || this.hasVolatile))) return false;

    this.hasVolatile ||= isVolatile;
    if (node.kind === 'Filter') {
      this.conditions.push(inlined[0]);
      this.filtered = filter(this.base, this.conditions);
    }
    for (const [index, { attribute }] of added.entries()) this.computed.set(attribute.id, inlined[index]);
    this.bindings = this.bindings.concat(added.map(({ attribute }, index) => ({ attribute, expr: inlined[index] })));
    this.plan = { kind: 'Project', child: this.filtered, bindings: this.bindings };
    return true;
  }

  private inline(expr: Expr): Expr {
    return rewriteUp(expr, (each) => (each.kind === 'Attribute' && this.computed.get(each.id)) || each);
  }
}

/** The steps that end in `last`, from the first, if there are many. */
export function longPipeline(last: Relation, context: Context): Step[] | undefined {
  const steps: Step[] = [];
  for (let node = last; isStep(node, context); node = node.input) {
    // A cached DataFrame must stay a subplan of its own, for the cache to find it.
    if (context.resolved?.has(node) || (node !== last && context.host.isPersisted(node))) break;
    steps.push(node);
  }
  return steps.length < LONG_PIPELINE ? undefined : steps.reverse();
}

export function resolvePipeline(steps: readonly Step[], context: Context): Resolved {
  const depthOf = (index: number): number => context.depth + steps.length - 1 - index;
  let input = context.resolveRelation(steps[0].input, { ...context, depth: depthOf(-1) });
  let stretch = new Stretch(input.plan);
  for (const [index, step] of steps.entries()) {
    const resolved = new Map([[step.input, input]]);
    const output = context.resolveRelation(step, { ...context, depth: depthOf(index), resolved });
    if (!stretch.absorb(output.plan)) stretch = new Stretch(output.plan);
    input = { ...output, plan: stretch.plan };
  }
  return input;
}
