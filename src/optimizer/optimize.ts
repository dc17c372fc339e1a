import { EXCLUDED_RULES } from '../common/config/execution.js';
import type { Settings } from '../common/config/setting.js';
import type { LogicalPlan } from '../plan/logical-plan.js';
import { type Rule, type RuleBatch, runBatch } from './rule.js';
import { bindInputFiles } from './rules/bind-input-files.js';
import { collapseProjections } from './rules/collapse-projections.js';
import { combineConcats } from './rules/combine-concats.js';
import { combineUnions } from './rules/combine-unions.js';
import { decorrelate } from './rules/decorrelate.js';
import { eliminateOuterJoins } from './rules/eliminate-outer-joins.js';
import { eliminateSorts } from './rules/eliminate-sorts.js';
import { foldConstants } from './rules/fold-constants.js';
import { inferFilters } from './rules/infer-filters.js';
import { joinScalarSubqueries } from './rules/join-scalar-subqueries.js';
import { marksToSemiJoins } from './rules/marks-to-semi-joins.js';
import { propagateEmptyRelations } from './rules/propagate-empty-relations.js';
import { pruneColumns } from './rules/prune-columns.js';
import { pruneNestedFields } from './rules/prune-nested-fields.js';
import { pushDownLimits } from './rules/push-down-limits.js';
import { pushDownPredicates } from './rules/push-down-predicates.js';
import { pushDownSemiJoins } from './rules/push-down-semi-joins.js';
import { pushIntoSources } from './rules/push-into-sources.js';
import { reorderJoins } from './rules/reorder-joins.js';
import { restrictAggregates } from './rules/restrict-aggregates.js';
import { simplifyBooleans } from './rules/simplify-booleans.js';
import { simplifyConditionals } from './rules/simplify-conditionals.js';
import { splitDistinctAggregates } from './rules/split-distinct-aggregates.js';
import { unwrapCasts } from './rules/unwrap-casts.js';

/** Rules that make work for each other. */
const SIMPLIFICATIONS: readonly Rule[] = [
  foldConstants,
  simplifyConditionals,
  simplifyBooleans,
  unwrapCasts,
  eliminateOuterJoins,
  pushDownPredicates,
  marksToSemiJoins,
  joinScalarSubqueries,
  propagateEmptyRelations,
  collapseProjections,
  combineUnions,
  eliminateSorts,
];

const BATCHES: readonly RuleBatch[] = [
  { name: 'Bind', repeat: 'once', rules: [bindInputFiles] },
  { name: 'Simplify', repeat: 'to a fixed point', rules: SIMPLIFICATIONS },
  { name: 'Decorrelate', repeat: 'once', rules: [pruneColumns, decorrelate] },
  { name: 'Simplify joins', repeat: 'to a fixed point', rules: SIMPLIFICATIONS },
  { name: 'Infer filters', repeat: 'once', rules: [inferFilters, splitDistinctAggregates, pruneColumns] },
  { name: 'Simplify filters', repeat: 'to a fixed point', rules: SIMPLIFICATIONS },
  // Semi joins are placed by the sizes of ordered joins, and then change those sizes.
  { name: 'Order joins', repeat: 'once', rules: [reorderJoins, pushDownSemiJoins, reorderJoins, restrictAggregates] },
  { name: 'Limit', repeat: 'to a fixed point', rules: [pushDownLimits, collapseProjections] },
  { name: 'Read less', repeat: 'once', rules: [pushIntoSources, pruneColumns, collapseProjections, pruneNestedFields] },
  { name: 'Copy less', repeat: 'once', rules: [combineConcats] },
];

export const RULE_NAMES = [...new Set(BATCHES.flatMap(({ rules }) => rules.map(({ name }) => name)))];

/** A cheaper plan with the same rows and the same output attributes, and with no lateral join. */
export function optimize(plan: LogicalPlan, settings: Settings): LogicalPlan {
  const excluded = EXCLUDED_RULES.get(settings)
    .split(',')
    .map((name) => name.slice(name.lastIndexOf('.') + 1).trim());
  const isOn = ({ name, required }: Rule): boolean => required || !excluded.includes(name);
  return BATCHES.reduce((current, batch) => runBatch(current, { ...batch, rules: batch.rules.filter(isOn) }), plan);
}
