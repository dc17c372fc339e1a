import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import { bind } from '../../../plan/expr-builders.js';
import { addColumns } from '../../../plan/plan-builders.js';
import { attributesOf } from '../../../plan/plan-tree.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { type Context, nameMatcher } from '../../context.js';
import { unresolvedColumn } from '../../errors.js';
import { findInScope } from '../../expressions/names.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { quoteExpr } from '../../labels.js';
import { entriesNamed, withEntries } from '../../name-index.js';
import { hasAggregate } from '../../placement.js';
import { columnsOf, hidden, type Named, type Resolved, scopeOf, visible } from '../../scope.js';
import { projectItems } from '../projection.js';
import { Draws } from '../random-draws.js';
import { forbidPipeAggregate } from '../select/pipe-operators.js';
import { resolveItems, withGenerators } from '../select/select-items.js';
import { withTimeWindow } from '../select/time-windows.js';
import { Windows } from '../select/windows.js';

export function resolveWithColumns(written: Extract<Relation, { kind: 'WithColumns' }>, context: Context): Resolved {
  const [node, input] = withTimeWindow(written, context.resolveRelation(written.input, context), context);
  const same = nameMatcher(context);
  const aliases = node.columns.map(
    ({ name, expression }) => ({ kind: 'Alias', child: expression, names: [name] }) as const,
  );
  const { items, generators } = resolveItems(aliases, scopeOf(input.columns), context);
  const find = (entries: readonly Named[], { name }: Named): Named | undefined =>
    entriesNamed(entries, name).find((entry) => !entry.qualifiedOnly && same(entry.name, name));
  for (const item of items) {
    if (node.mustExist && !findInScope([item.name], scopeOf(input.columns), context))
      throw unresolvedColumn([item.name], visible(input.columns));
    if (node.mustExist) forbidPipeAggregate(item.expr);
    if (hasAggregate(item.expr))
      throw new SparkError(
        'MISSING_GROUP_BY',
        `${quoteExpr(item.expr)} aggregates, so it needs a grouping or a window.`,
      );
    if (find(items, item) !== item) {
      throw new SparkError('COLUMN_ALREADY_EXISTS', `The column ${quoteName(item.name)} is given twice.`);
    }
  }
  const windows = new Windows();
  const draws = new Draws(items.map(({ expr }) => expr));
  const added = items.map((item) => ({ ...item, expr: windows.lower(draws.lower(item.expr)) }));
  const child = windows.plan(draws.plan(withGenerators(input.plan, generators, context)), context);
  const fresh = added.filter((item) => !find(input.columns, item));
  if (fresh.length < added.length) {
    const replaced = visible(input.columns).map((column) => find(added, column) ?? column);
    return { ...projectItems(child, [...replaced, ...fresh, ...hidden(input.columns)], context), dropped: input };
  }
  // The usual case leaves the other columns alone, which keeps a loop of such calls cheap.
  const bindings = fresh.map(({ name, expr }) => bind(name, expr));
  const plan = addColumns(child, bindings);
  return {
    plan: plan.kind === 'Project' ? withSubqueries(plan, context) : plan,
    columns: withEntries(input.columns, columnsOf(attributesOf(bindings))),
    dropped: input.dropped,
  };
}
