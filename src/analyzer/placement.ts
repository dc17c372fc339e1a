// Where aggregate, window and generator functions may stand, and what a clause asks of its expressions.

import { SparkError } from '../common/errors.js';
import { castTo } from '../functions/cast.js';
import { quoteType } from '../functions/errors.js';
import type { Expr } from '../plan/expr.js';
import { literal } from '../plan/expr-builders.js';
import { containsExpr, isDeterministic, replaceOutermost, subexpressions } from '../plan/expr-tree.js';
import { BOOLEAN, isOrderable } from '../types/data-type.js';
import type { Context } from './context.js';
import { quoteExpr } from './labels.js';

export const hasAggregate = (expr: Expr): boolean => containsExpr(expr, ({ kind }) => kind === 'AggregateCall');
export const hasWindow = (expr: Expr): boolean => containsExpr(expr, ({ kind }) => kind === 'WindowCall');

/** `expr` with NULL in place of each aggregate. */
export function outsideAggregates(expr: Expr): Expr {
  return replaceOutermost(expr, (each) => (each.kind === 'AggregateCall' ? literal(null, each.type) : undefined));
}

export function forbidGenerators(expr: Expr, subclass = 'OUTSIDE_SELECT'): void {
  const found = subexpressions(expr).find((each) => each.kind === 'GeneratorCall');
  if (!found) return;
  const reason = `${quoteExpr(found)} gives many rows, so it must stand alone in a SELECT list, or in FROM.`;
  throw new SparkError(`UNSUPPORTED_GENERATOR.${subclass}`, reason, { span: found.span });
}

export function windowNotAllowed(clause: string): SparkError {
  const reason = `A window function cannot stand in ${clause}. Use QUALIFY, or a subquery.`;
  return new SparkError('WINDOW_FUNCTION_NOT_ALLOWED_IN_CLAUSE', reason);
}

/** For a clause that sees one row at a time. */
export function requireRowLevel(expr: Expr, clause: string): Expr {
  forbidGenerators(expr);
  const found = subexpressions(expr).find((each) => each.kind === 'AggregateCall' || each.kind === 'WindowCall');
  if (!found) return expr;
  if (clause === 'WHERE' && found.kind === 'WindowCall') throw windowNotAllowed(clause);
  const isWhere = clause === 'WHERE' && found.kind === 'AggregateCall';
  throw new SparkError(
    isWhere ? 'INVALID_WHERE_CONDITION' : 'UNSUPPORTED_EXPR_FOR_OPERATOR',
    `${quoteExpr(found)} looks at many rows, so it cannot stand in ${clause}.${isWhere ? ' Use HAVING.' : ''}`,
    { span: found.span },
  );
}

export function requireDeterministic(expr: Expr, clause: string): Expr {
  if (isDeterministic(expr)) return expr;
  throw new SparkError(
    'INVALID_NON_DETERMINISTIC_EXPRESSIONS',
    `${quoteExpr(expr)} is random, so it cannot stand in ${clause}.`,
  );
}

export function asCondition(expr: Expr, clause: string, { settings }: Context): Expr {
  if (expr.type.kind === 'boolean' || expr.type.kind === 'void') return castTo(expr, BOOLEAN, settings);
  throw new SparkError(
    clause === 'ON' ? 'JOIN_CONDITION_IS_NOT_BOOLEAN_TYPE' : 'DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN',
    `${clause} needs a BOOLEAN, but ${quoteExpr(expr)} is ${quoteType(expr.type)}.`,
  );
}

export function requireOrderable(expr: Expr): Expr {
  if (isOrderable(expr.type)) return expr;
  const reason = `Cannot sort by ${quoteExpr(expr)}: values of ${quoteType(expr.type)} have no order.`;
  throw new SparkError('DATATYPE_MISMATCH.INVALID_ORDERING_TYPE', reason);
}
