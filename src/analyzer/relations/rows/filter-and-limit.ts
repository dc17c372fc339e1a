// WHERE and LIMIT: the relations that keep some of their input's rows.

import { evaluateConstant } from '../../../codegen/compile.js';
import { SparkError } from '../../../common/errors.js';
import { isFoldable } from '../../../plan/expr-tree.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { quoteExpr } from '../../labels.js';
import { asCondition, requireRowLevel } from '../../placement.js';
import { droppedColumns, type Resolved, scopeOf } from '../../scope.js';
import { restoreColumns } from '../projection.js';
import { Draws } from '../random-draws.js';
import { stoppingAfter } from '../tables/recursion.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

const MAX_INT = 2 ** 31 - 1;

export function resolveFilter(node: Syntax<'Filter'>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const scope = node.span ? scopeOf(input.columns) : scopeOf(input.columns, ...droppedColumns(input));
  const condition = asCondition(
    requireRowLevel(context.resolveExpression(node.condition, scope, context), 'WHERE'),
    'WHERE',
    context,
  );
  const draws = new Draws([condition]);
  const drawn = draws.lower(condition);
  const child = draws.plan(restoreColumns(input, [condition]));
  return { ...input, plan: withSubqueries({ kind: 'Filter', child, condition: drawn }, context) };
}

function rowCount(clause: string, expression: Expression, input: Resolved, context: Context): number {
  const expr = context.resolveExpression(expression, scopeOf(input.columns), context);
  const refuse = (subclass: string, wanted: string): SparkError =>
    new SparkError(`INVALID_LIMIT_LIKE_EXPRESSION.${subclass}`, `${clause} needs ${wanted}, not ${quoteExpr(expr)}.`, {
      span: expression.span,
    });
  if (!isFoldable(expr)) throw refuse('IS_UNFOLDABLE', 'a constant');
  if (expr.type.kind !== 'int') throw refuse('DATA_TYPE', 'an INT');
  const count = evaluateConstant(expr);
  if (typeof count !== 'number') throw refuse('IS_NULL', 'a number');
  if (count < 0) throw refuse('IS_NEGATIVE', 'zero or more');
  return count;
}

export function resolveLimit(node: Syntax<'Limit'>, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const count = node.limit ? rowCount('LIMIT', node.limit, input, context) : Number.POSITIVE_INFINITY;
  const offset = node.offset ? rowCount('OFFSET', node.offset, input, context) : 0;
  if (node.limit && count + offset > MAX_INT)
    throw new SparkError('SUM_OF_LIMIT_AND_OFFSET_EXCEEDS_MAX_INT', `LIMIT and OFFSET add up to more than ${MAX_INT}.`);
  const child = node.limit ? stoppingAfter(count + offset, input.plan) : input.plan;
  return { ...input, plan: { kind: 'Limit', child, count, offset } };
}
