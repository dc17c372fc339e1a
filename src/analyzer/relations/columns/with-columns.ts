import { SparkError } from '../../../common/errors.js';
import { quoteName } from '../../../common/identifiers.js';
import type { Relation } from '../../../plan/unresolved/query.js';
import { type Context, nameMatcher } from '../../context.js';
import { unresolvedColumn } from '../../errors.js';
import { findInScope } from '../../expressions/names.js';
import { quoteExpr } from '../../labels.js';
import { hasAggregate } from '../../placement.js';
import { hidden, type Named, type Resolved, scopeOf, visible } from '../../scope.js';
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
  const existing = visible(input.columns);
  const isNew = (item: Named): boolean => !existing.some((column) => same(column.name, item.name));
  for (const [index, item] of items.entries()) {
    if (node.mustExist && !findInScope([item.name], scopeOf(existing), context))
      throw unresolvedColumn([item.name], existing);
    if (node.mustExist) forbidPipeAggregate(item.expr);
    if (hasAggregate(item.expr))
      throw new SparkError(
        'MISSING_GROUP_BY',
        `${quoteExpr(item.expr)} aggregates, so it needs a grouping or a window.`,
      );
    if (items.findIndex(({ name }) => same(name, item.name)) < index) {
      throw new SparkError('COLUMN_ALREADY_EXISTS', `The column ${quoteName(item.name)} is given twice.`);
    }
  }
  const windows = new Windows();
  const draws = new Draws(items.map(({ expr }) => expr));
  const added = items.map((item) => ({ ...item, expr: windows.lower(draws.lower(item.expr)) }));
  const outputs = [
    ...existing.map((column) => added.find((item) => same(item.name, column.name)) ?? column),
    ...added.filter(isNew),
    ...hidden(input.columns),
  ];
  return {
    ...projectItems(
      windows.plan(draws.plan(withGenerators(input.plan, generators, context)), context),
      outputs,
      context,
    ),
    dropped: input,
  };
}
