// What sets a pipe operator apart from the query block that it is parsed into.
import { GROUP_BY_ORDINAL } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import type { Expr } from '../../../plan/expr.js';
import type { Expression, Select } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { quoteExpr } from '../../labels.js';
import { hasAggregate } from '../../placement.js';
import { type Scope, visible } from '../../scope.js';
import { type Grouping, ordinalOf, plainGrouping, resolveGrouping } from './grouping.js';
import { type Item, resolveItems } from './select-items.js';

export function forbidPipeAggregate(expr: Expr): void {
  if (!hasAggregate(expr)) return;
  throw new SparkError('PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION', `${quoteExpr(expr)} needs the AGGREGATE operator.`);
}

export function checkPipeOperator({ pipeOperator }: Select, items: readonly Item[]): void {
  for (const { expr } of items) {
    if (pipeOperator === 'extend') forbidPipeAggregate(expr);
    if (pipeOperator !== 'aggregate' || hasAggregate(expr)) continue;
    const reason = `${quoteExpr(expr)} aggregates nothing.`;
    throw new SparkError('PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION', reason);
  }
}

/** In `|> AGGREGATE`, a position counts the columns of the input. */
function keyItems(expression: Expression, scope: Scope, context: Context): Item[] {
  const position = GROUP_BY_ORDINAL.get(context.settings) ? ordinalOf(expression) : undefined;
  if (position === undefined) return resolveItems([expression], scope, context).items;
  const columns = visible(scope.star);
  if (position >= 1 && position <= columns.length) return [columns[position - 1]];
  const reason = `GROUP BY ${position} is outside the ${columns.length} columns of the input.`;
  throw new SparkError('GROUP_BY_POS_OUT_OF_RANGE', reason, { span: expression.span });
}

/** The items and the grouping of a block whose output starts with its keys: `|> AGGREGATE`, or `groupBy().agg()`. */
export function withLeadingKeys(
  { groupBy = [], pipeOperator }: Select,
  selected: readonly Item[],
  scope: Scope,
  context: Context,
): { items: Item[]; grouping: Grouping } {
  const keys = groupBy
    .flatMap((element) =>
      element.kind === 'expression'
        ? [element.expression]
        : 'groups' in element
          ? element.groups.flat()
          : (element.columns ?? []),
    )
    .flatMap((expression) => keyItems(expression, scope, context));
  const grouping = pipeOperator
    ? plainGrouping(keys.map(({ expr }) => expr))
    : resolveGrouping(groupBy, keys, scope, context);
  return { items: [...keys, ...selected], grouping };
}
