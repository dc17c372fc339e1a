import { bind, passThrough } from '../plan/expr-builders.js';
import { distinctExprs, exprKey } from '../plan/expr-key.js';
import { idsOf, isDeterministic, readsOnly, substitution, zipBindings } from '../plan/expr-tree.js';
import type { Aggregate, LogicalPlan } from '../plan/logical-plan.js';
import { attributesOf, outputOf } from '../plan/plan-tree.js';
import { type AggregateOperator, clustered, over, type PhysicalPlan } from './physical-plan.js';

type PlanInput = (input: LogicalPlan) => PhysicalPlan;
type Grouping = Pick<Aggregate, 'groups' | 'aggregates'>;

/** The functions whose states are small, and give the same result in whatever order they are merged. */
const ROLLS_UP = new Set(['count', 'sum', 'avg', 'min', 'max']);

function hashAggregate(
  child: PhysicalPlan,
  mode: AggregateOperator['mode'],
  { groups, aggregates }: Grouping,
): PhysicalPlan {
  const operator = { kind: 'HashAggregate', mode, input: child.output, groups, aggregates } as const;
  return over(child, operator, attributesOf([...groups, ...aggregates]));
}

/** The same grouping, for rows that already have its keys and its states. */
const ofStates = ({ groups, aggregates }: Grouping): Grouping => ({
  groups: attributesOf(groups).map(passThrough),
  aggregates,
});

/**
 * The partial states of grouping sets. Instead of copying each row for each set, it groups the rows by all the keys at
 * once, and copies those groups.
 */
function rollUp(aggregate: Aggregate, planInput: PlanInput): PhysicalPlan | undefined {
  const { child: expand, groups, aggregates } = aggregate;
  if (expand.kind !== 'Expand') return undefined;
  const carried = idsOf(outputOf(expand.child));
  const sets = expand.projections.map((exprs) => {
    const inSet = substitution(zipBindings(expand.output, exprs));
    return groups.map(({ expr }) => inSet(expr));
  });
  const keys = distinctExprs(sets.flat().filter(({ kind }) => kind !== 'Literal')).map((key) => bind('key', key));
  const canRollUp =
    keys.length > 0 &&
    aggregates.every(({ expr }) => ROLLS_UP.has(expr.name) && !expr.user && readsOnly(expr, carried)) &&
    [...keys, ...aggregates].every(({ expr }) => isDeterministic(expr));
  if (!canRollUp) return undefined;

  const finest = hashAggregate(planInput(expand.child), 'partial', { groups: keys, aggregates });
  const columns = new Map(keys.map(({ attribute, expr }) => [exprKey(expr), attribute]));
  const states = attributesOf(aggregates);
  const projections = sets.map((set) => [...set.map((key) => columns.get(exprKey(key)) ?? key), ...states]);
  const copies = over(finest, { kind: 'Expand', input: finest.output, projections }, outputOf(aggregate));
  return hashAggregate(copies, 'merge', ofStates(aggregate));
}

export function planAggregate(aggregate: Aggregate, planInput: PlanInput): PhysicalPlan {
  const { child, groups, aggregates } = aggregate;
  // Whether a value is a repeat can be known only where its whole group is.
  if (aggregates.some(({ expr }) => expr.distinct)) {
    const keys = groups.map(({ expr }) => expr);
    return hashAggregate(clustered(planInput(child), keys), 'complete', aggregate);
  }
  const partial = rollUp(aggregate, planInput) ?? hashAggregate(planInput(child), 'partial', aggregate);
  return hashAggregate(clustered(partial, attributesOf(groups)), 'final', ofStates(aggregate));
}
