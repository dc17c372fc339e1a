import { mapOrder } from '../../../plan/expr-tree.js';
import type { Ordering, Relation } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { droppedColumns, type Resolved, scopeOf, visible } from '../../scope.js';
import { restoreColumns } from '../projection.js';
import { resolveSelect, type Sortable } from '../select/select.js';
import { Windows } from '../select/windows.js';
import { resolveHint } from './hint.js';
import { resolveSortKeys } from './sort-keys.js';

function sortable(input: Relation, ordering: readonly Ordering[], context: Context): Sortable {
  if (input.kind === 'Hint') return resolveHint(input, context, (inner) => sortable(input.input, ordering, inner));
  // SQL's ORDER BY belongs to its query block. A DataFrame's comes after a projection that is already complete.
  if (input.kind === 'Select' && input.span) return resolveSelect(input, context, ordering);
  const resolved = context.resolveRelation(input, context);
  const keys = resolveSortKeys(
    ordering,
    visible(resolved.columns),
    scopeOf(resolved.columns, ...droppedColumns(resolved)),
    false,
    context,
  );
  const windows = new Windows();
  const order = mapOrder(keys, windows.lower);
  return {
    ...resolved,
    plan: windows.plan(
      restoreColumns(
        resolved,
        keys.map(({ expr }) => expr),
      ),
      context,
    ),
    order,
  };
}

export function resolveSort(
  { input, order: ordering, global }: Extract<Relation, { kind: 'Sort' }>,
  context: Context,
): Resolved {
  const { order, ...resolved } = sortable(input, ordering, context);
  return { ...resolved, plan: withSubqueries({ kind: 'Sort', child: resolved.plan, order, global }, context) };
}
