import { ORDER_BY_ORDINAL } from '../../../common/config/dialect.js';
import { SparkError, withSpan } from '../../../common/errors.js';
import type { Expr, SortOrder } from '../../../plan/expr.js';
import { sameExpr } from '../../../plan/expr-key.js';
import type { Expression, Ordering } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { forbidOuterColumns, forbidPredicateSubqueries } from '../../correlation.js';
import { quoteExpr } from '../../labels.js';
import { forbidGenerators, hasAggregate, requireOrderable } from '../../placement.js';
import type { Named, Scope } from '../../scope.js';
import { isKeywordAll, ordinalOf } from '../select/grouping.js';

/** Resolves ORDER BY or SORT BY. An ordinal and ALL refer to `outputs`. */
export function resolveSortKeys(
  ordering: readonly Ordering[],
  outputs: readonly Named[],
  scope: Scope,
  isGrouped: boolean,
  context: Context,
): SortOrder[] {
  const keysOf = (expression: Expression): Expr[] => {
    if (ordering.length === 1 && isKeywordAll(expression, scope, context)) return outputs.map(({ expr }) => expr);
    const position = ORDER_BY_ORDINAL.get(context.settings) ? ordinalOf(expression) : undefined;
    if (position === undefined) return [context.resolveExpression(expression, scope, context)];
    if (position >= 1 && position <= outputs.length) return [outputs[position - 1].expr];
    throw new SparkError(
      'ORDER_BY_POS_OUT_OF_RANGE',
      `ORDER BY ${position} is outside the ${outputs.length} selected items.`,
    );
  };
  const checked = (expr: Expr): Expr => {
    forbidGenerators(expr);
    if (!outputs.some((output) => sameExpr(output.expr, expr))) {
      forbidOuterColumns([expr], 'ORDER BY', context);
      forbidPredicateSubqueries(expr, 'ORDER BY', context);
    }
    if (isGrouped || !hasAggregate(expr)) return requireOrderable(expr);
    throw new SparkError(
      'UNSUPPORTED_EXPR_FOR_OPERATOR',
      `Cannot sort by ${quoteExpr(expr)}, since the query does not aggregate.`,
    );
  };
  return ordering.flatMap(({ expression, descending, nullsFirst }) =>
    withSpan(expression.span, () =>
      keysOf(expression).map((expr) => ({ expr: checked(expr), descending, nullsFirst })),
    ),
  );
}
