import { and } from '../../plan/expr-builders.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns } from '../../plan/plan-builders.js';
import { outputOf, rewritePlanUp } from '../../plan/plan-tree.js';
import { Correlation } from '../decorrelation/correlation.js';
import { inlineSubquery } from '../decorrelation/inline.js';
import { withLookupsOnLeft } from '../decorrelation/map-lookups.js';
import { pullUp } from '../decorrelation/pull-up.js';
import { joinBack, unnest } from '../decorrelation/unnest.js';
import type { Rule } from '../rule.js';

function withoutCorrelation(join: Join): LogicalPlan {
  const correlation = new Correlation(join);
  const inlined = inlineSubquery(join, correlation);
  if (inlined) return inlined;
  const pulled = pullUp(join.right, correlation);
  if (pulled) return { ...join, right: pulled.plan, condition: and([...pulled.conditions, join.condition]) };
  const { plan, keys } = unnest(join.right, correlation);
  return { ...join, right: plan, condition: and([...joinBack(correlation.references, keys), join.condition]) };
}

/**
 * Turns each lateral join into an ordinary one, innermost first, after Neumann and Kemper's "Unnesting Arbitrary Queries".
 * In place of running the right side once per left row, it is run once for all, and the join picks each row's share.
 */
export const decorrelate: Rule = {
  name: 'DecorrelateInnerQuery',
  required: true,
  apply: (root) =>
    rewritePlanUp(root, (plan) =>
      plan.kind === 'Join' && plan.lateral
        ? keepColumns(withoutCorrelation(withLookupsOnLeft({ ...plan, lateral: false })), outputOf(plan))
        : plan,
    ),
};
