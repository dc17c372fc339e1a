import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { call } from '../../../functions/calls.js';
import { idsOf } from '../../../plan/expr-tree.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { type Context, nameMatcher } from '../../context.js';
import { type Column, type Resolved, visible } from '../../scope.js';
import { requireComparable } from '../combining/set-operation.js';
import { projectItems } from '../projection.js';
import { Aggregation } from '../select/aggregation.js';
import { plainGrouping } from '../select/grouping.js';

/** Groups by the named columns, and takes the others from each group's first row. */
export function resolveDeduplicate(node: Extract<Relation, { kind: 'Deduplicate' }>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const columns = visible(input.columns);
  const same = nameMatcher(context);
  const keys = node.columnNames.flatMap((wanted) => {
    const matches = columns.filter(({ name }) => same(name, wanted));
    if (matches.length > 0) return matches;
    const reason = `There is no column ${quoteName(wanted)} among ${columns.map(({ name }) => quoteName(name)).join(', ')}.`;
    throw new SparkError('UNRESOLVED_COLUMN_AMONG_FIELD_NAMES', reason);
  });
  if (keys.length === 0) return { plan: { kind: 'Limit', child: input.plan, count: 1, offset: 0 }, columns };
  requireComparable(keys, 'dropDuplicates');
  const keyIds = idsOf(keys.map(({ expr }) => expr));
  const aggregation = new Aggregation(input.plan, plainGrouping(keys.map(({ expr }) => expr)), context);
  const items = columns.map(({ expr, ...column }) => {
    const kept = aggregation.lower(keyIds.has(expr.id) ? expr : call('first', expr));
    return { ...column, expr: { ...kept, nullable: expr.nullable } };
  });
  const plan = aggregation.plan();
  const result = projectItems(plan.kind === 'Aggregate' ? { ...plan, dropsDuplicates: true } : plan, items, context);
  // As in Spark, a column of the input is still that column afterwards, for `df.col`.
  const successors = new Map(columns.map(({ expr }, index) => [expr.id, result.columns[index].expr]));
  const followed = (column: Column): Column => ({ ...column, expr: successors.get(column.expr.id) ?? column.expr });
  for (const [relation, uses] of context.uses)
    context.uses.set(
      relation,
      uses.map((use) => ({ ...use, columns: use.columns.map(followed) })),
    );
  return result;
}
