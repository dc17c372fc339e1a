import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { Attribute, Binding, Expr } from '../../plan/expr.js';
import { bind, passThrough } from '../../plan/expr-builders.js';
import { referencesOf } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { keepColumns } from '../../plan/plan-builders.js';
import { mapInputs, outputIds, outputOf } from '../../plan/plan-tree.js';
import { field, structType } from '../../types/data-type.js';
import { checkTypeLimits } from '../../types/type-limits.js';
import type { Context } from '../context.js';
import { withSubqueries } from '../expressions/subquery-join.js';
import { type Column, type Named, type Resolved, visible } from '../scope.js';

/** Projects `items`. An input column keeps its id unless it is renamed, so one selected twice is not ambiguous. */
export function projectItems(input: LogicalPlan, items: readonly Named[], context: Context): Resolved {
  const available = outputIds(input);
  const bindings = new Map<number, Binding>();
  const columns = items.map(({ name, qualifier, qualifiedOnly, expr }): Column => {
    const passes =
      expr.kind === 'Attribute' && available.has(expr.id) && expr.name.toLowerCase() === name.toLowerCase();
    const binding = passes ? passThrough(expr) : bind(name, expr);
    bindings.set(binding.attribute.id, binding);
    return { name, qualifier, qualifiedOnly, expr: binding.attribute };
  });
  return {
    plan: withSubqueries({ kind: 'Project', child: input, bindings: [...bindings.values()] }, context),
    columns,
  };
}

/** The plan with exactly the visible columns, in their order. */
export function exactPlan({ plan, columns }: Resolved): LogicalPlan {
  return keepColumns(
    plan,
    visible(columns).map(({ expr }) => expr),
  );
}

export function toAnalyzedQuery(resolved: Resolved): AnalyzedQuery {
  const fields = visible(resolved.columns).map(({ name, expr }) => field(name, expr.type, expr.nullable));
  const schema = structType(fields);
  checkTypeLimits(schema, "The query's schema");
  return { plan: exactPlan(resolved), schema };
}

function absentFrom(plan: LogicalPlan, columns: readonly Attribute[]): Attribute[] {
  const absent = new Map(columns.map((column) => [column.id, column]));
  // The columns that were added last are the likeliest to be read.
  outputOf(plan).findLast(({ id }) => absent.delete(id) && absent.size === 0);
  return [...absent.values()];
}

/** Makes the projections in `plan` pass on the dropped columns that `exprs` read. */
export function restoreColumns({ plan, dropped }: Resolved, exprs: readonly Expr[]): LogicalPlan {
  const absent = dropped ? absentFrom(plan, referencesOf(exprs)) : [];
  if (absent.length === 0) return plan;
  const restorable = new Set<number>();
  for (let each = dropped; each; each = each.dropped) for (const { expr } of each.columns) restorable.add(expr.id);
  const restore = (node: LogicalPlan, wanted: readonly Attribute[]): LogicalPlan => {
    const missing = absentFrom(node, wanted);
    if (missing.length === 0) return node;
    const widened = mapInputs(node, (input) =>
      node.kind === 'Join' && input === node.right ? input : restore(input, missing),
    );
    return widened.kind === 'Project'
      ? { ...widened, bindings: [...widened.bindings, ...missing.map(passThrough)] }
      : widened;
  };
  return restore(
    plan,
    absent.filter(({ id }) => restorable.has(id)),
  );
}
