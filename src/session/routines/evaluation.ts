// How the commands in this folder resolve names and compute values.

import { rootContext } from '../../analyzer/analyze.js';
import type { Context } from '../../analyzer/context.js';
import { SparkError } from '../../common/errors.js';
import { castTo } from '../../functions/cast.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import { bind } from '../../plan/expr-builders.js';
import { project } from '../../plan/plan-builders.js';
import { outputOf } from '../../plan/plan-tree.js';
import type { Expression, Relation } from '../../plan/unresolved/query.js';
import type { DataType } from '../../types/data-type.js';
import { boundsFitter, withoutBounds } from '../../types/string-bounds.js';
import type { Value } from '../../types/value.js';
import { withHost } from '../analysis.js';
import type { Invocation } from '../commands/invocation.js';
import { runPlan } from '../engine.js';
import { currentPlan } from '../freshness.js';

export function withContext<T>({ state, parameters }: Invocation, resolve: (context: Context) => T): Promise<T> {
  return withHost(state, (host) => resolve(rootContext(host, parameters)));
}

export const selectOf = (items: readonly Expression[]): Relation => ({
  kind: 'Select',
  input: { kind: 'OneRow' },
  items,
});

/** The query's only row as `types`, or NULLs when it has none. Assignment casts strictly, even outside ANSI mode. */
export async function onlyRow(
  { plan }: AnalyzedQuery,
  types: readonly DataType[],
  { state }: Invocation,
): Promise<readonly Value[]> {
  const settings = state.configuration.current;
  const columns = outputOf(plan);
  if (columns.length !== types.length) {
    const reason = `${types.length} variables cannot be set from ${columns.length} columns.`;
    throw new SparkError('ASSIGNMENT_ARITY_MISMATCH', reason);
  }
  const casts = columns.map((column, index) =>
    bind(column.name, castTo(column, withoutBounds(types[index]), settings, 'ansi')),
  );
  const firstTwo = project({ kind: 'Limit', child: plan, count: 2, offset: 0 }, casts);
  const rows: Value[][] = [];
  for await (const batch of runPlan(await currentPlan(state, firstTwo), state.scheduler, settings))
    rows.push(...batch.toRows(types));
  if (rows.length > 1) throw new SparkError('ROW_SUBQUERY_TOO_MANY_ROWS', 'The query gave more than one row.');
  return types.map((type, index) => boundsFitter(type, 'write')(rows[0]?.[index] ?? null));
}
