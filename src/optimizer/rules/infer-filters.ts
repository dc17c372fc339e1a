import type { Binding, Expr } from '../../plan/expr.js';
import { and, conjunctsOf, isLiteral, or, TRUE } from '../../plan/expr-builders.js';
import { distinctExprs, exprKey } from '../../plan/expr-key.js';
import { idsOf, readsOnly, referencesOf, substitution } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { filter } from '../../plan/plan-builders.js';
import { attributesOf, outputIds, rewritePlanDown } from '../../plan/plan-tree.js';
import { update } from '../../plan/transform.js';
import { sameType } from '../../types/data-type.js';
import { cannotFail, equalOperands } from '../conditions.js';
import { FILTERED_BY_CONDITION, FILTERED_FROM_ABOVE, type Side } from '../join-sides.js';
import type { Rule } from '../rule.js';
import { pushDownPredicates } from './push-down-predicates.js';

/** What `facts` about an input say of the columns that `bindings` copy from it. */
function renamed(facts: readonly Expr[], bindings: readonly Binding[]): Expr[] {
  const copies = bindings.flatMap(({ attribute, expr }) =>
    expr.kind === 'Attribute' ? [{ attribute: expr, expr: attribute }] : [],
  );
  const ids = idsOf(attributesOf(copies));
  return facts.filter((fact) => readsOnly(fact, ids)).map(substitution(copies));
}

/** Facts about one column, restated for the columns that the join equates with it. An equality implies IS NOT NULL anyway. */
function carried({ left, right, condition }: Join): Expr[] {
  const facts = [...factsOf(left), ...factsOf(right)].filter(
    (fact) => referencesOf([fact]).length === 1 && !(fact.kind === 'Call' && fact.name === 'isnotnull'),
  );
  return conjunctsOf(condition)
    .flatMap((conjunct) => equalOperands(conjunct, ['=', '<=>']))
    .flatMap(([attribute, expr]) =>
      attribute.kind === 'Attribute' && sameType(attribute.type, expr.type)
        ? renamed(facts, [{ attribute, expr }])
        : [],
    );
}

function computeFacts(plan: LogicalPlan): readonly Expr[] {
  switch (plan.kind) {
    case 'Filter':
      return [...factsOf(plan.child), ...conjunctsOf(plan.condition).filter(cannotFail)];
    case 'Project':
      return renamed(factsOf(plan.child), plan.bindings);
    case 'Aggregate':
      return plan.groups.length > 0 ? renamed(factsOf(plan.child), plan.groups) : [];
    case 'Join': {
      const kept = FILTERED_FROM_ABOVE[plan.joinType].flatMap((side) => factsOf(plan[side]));
      if (plan.joinType !== 'inner') return kept;
      return distinctExprs([...kept, ...conjunctsOf(plan.condition).filter(cannotFail), ...carried(plan)]);
    }
    case 'Expand':
      return [];
    default:
      return 'child' in plan ? factsOf(plan.child) : [];
  }
}

const knownFacts = new WeakMap<LogicalPlan, readonly Expr[]>();

/** Conditions that every row of `plan` meets, and that cannot fail. */
function factsOf(plan: LogicalPlan): readonly Expr[] {
  const facts = knownFacts.get(plan) ?? computeFacts(plan);
  knownFacts.set(plan, facts);
  return facts;
}

/** What an OR of conjunctions demands of the columns `ids` alone: TRUE, when one of its arms demands nothing of them. */
function impliedFor(condition: Expr, ids: ReadonlySet<number>): Expr {
  if (condition.kind === 'And') return and(condition.args.map((arg) => impliedFor(arg, ids)));
  if (condition.kind !== 'Or') return readsOnly(condition, ids) && cannotFail(condition) ? condition : TRUE;
  const arms = condition.args.map((arg) => impliedFor(arg, ids));
  return arms.some((arm) => isLiteral(arm, true)) ? TRUE : or(distinctExprs(arms));
}

function withInferred(join: Join, side: Side): LogicalPlan {
  const input = join[side];
  if (!FILTERED_BY_CONDITION[join.joinType].includes(side)) return input;
  const ids = outputIds(input);
  const known = new Set(factsOf(input).map(exprKey));
  const candidates = [...carried(join), ...conjunctsOf(impliedFor(join.condition, ids))];
  const inferred = distinctExprs(candidates).filter((each) => readsOnly(each, ids) && !known.has(exprKey(each)));
  // Pushed at once, so that the joins further down can carry them on in this same pass.
  return inferred.length > 0 ? pushDownPredicates.apply(filter(input, inferred)) : input;
}

function infer(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'Join') return plan;
  return update(plan, { left: withInferred(plan, 'left'), right: withInferred(plan, 'right') });
}

/**
 * Filters a join's input by what any row with a match must satisfy. The conditions are redundant and cannot fail,
 * so they only drop early the rows that the join would have dropped.
 */
export const inferFilters: Rule = {
  name: 'InferFiltersFromConstraints',
  apply: (plan) => rewritePlanDown(plan, infer),
};
