import type { AggregateCall, Expr } from '../../plan/expr.js';
import { bind, passThrough } from '../../plan/expr-builders.js';
import { distinctExprs, exprKey } from '../../plan/expr-key.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { attributesOf, rewritePlanUp } from '../../plan/plan-tree.js';
import { isRepeatable } from '../conditions.js';
import type { Rule } from '../rule.js';

/** A literal stays in its call, which may need it to be one. */
const variablesOf = ({ args }: AggregateCall): Expr[] => distinctExprs(args.filter(({ kind }) => kind !== 'Literal'));
const signature = (call: AggregateCall): string => variablesOf(call).map(exprKey).sort().join();

function split(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Aggregate' || plan.aggregates.length === 0) return plan;
  const calls = plan.aggregates.map(({ expr }) => expr);
  const areAlike = calls.every((call) => call.distinct && !call.filter && signature(call) === signature(calls[0]));
  const values = areAlike && isRepeatable(plan) ? variablesOf(calls[0]).map((value) => bind('value', value)) : [];
  if (values.length === 0) return plan;
  const columns = new Map(values.map(({ attribute, expr }) => [exprKey(expr), attribute]));
  return {
    kind: 'Aggregate',
    child: { ...plan, groups: [...plan.groups, ...values], aggregates: [] },
    groups: attributesOf(plan.groups).map(passThrough),
    aggregates: plan.aggregates.map(({ attribute, expr }) => ({
      attribute,
      expr: { ...expr, distinct: false, args: expr.args.map((arg) => columns.get(exprKey(arg)) ?? arg) },
    })),
  };
}

/** When every function is DISTINCT on the same values, grouping by those values first leaves each once per group. */
export const splitDistinctAggregates: Rule = {
  name: 'RewriteDistinctAggregates',
  apply: (plan) => rewritePlanUp(plan, split),
};
