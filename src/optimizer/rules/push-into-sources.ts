import type { Expr } from '../../plan/expr.js';
import { conjunctsOf } from '../../plan/expr-builders.js';
import type { Filter, LogicalPlan, Scan } from '../../plan/logical-plan.js';
import { filter } from '../../plan/plan-builders.js';
import { rewritePlanUp } from '../../plan/plan-tree.js';
import type { SourceFilter } from '../../plan/table-source.js';
import { update } from '../../plan/transform.js';
import { splitAtVolatile } from '../conditions.js';
import type { Rule } from '../rule.js';
import { toSourceFilter } from '../source-filters.js';

function pushFilter({ condition }: Filter, scan: Scan): LogicalPlan {
  const names = new Map(scan.output.map(({ id, name }) => [id, name]));
  const filters: SourceFilter[] = [];
  const settled = new Set<Expr>();
  for (const conjunct of splitAtVolatile(condition)[0]) {
    const translated = toSourceFilter(conjunct, names);
    const answer = translated && scan.source.pushdown(translated);
    if (translated && answer !== 'unsupported') filters.push(translated);
    if (answer === 'exact') settled.add(conjunct);
  }
  const remaining = conjunctsOf(condition).filter((conjunct) => !settled.has(conjunct));
  return filter({ ...scan, filters: [...scan.filters, ...filters] }, remaining);
}

function push(plan: LogicalPlan): LogicalPlan {
  if (!('child' in plan) || plan.child.kind !== 'Scan') return plan;
  if (plan.kind === 'Filter') return pushFilter(plan, plan.child);
  if (plan.kind !== 'Limit' || plan.count === Infinity) return plan;
  return update(plan, { child: update(plan.child, { limit: plan.count + plan.offset }) });
}

/** Tells each source what it may skip. The engine drops its own check only of a filter that the source applies exactly. */
export const pushIntoSources: Rule = { name: 'V2ScanRelationPushDown', apply: (plan) => rewritePlanUp(plan, push) };
