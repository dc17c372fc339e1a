// `describe` and `summary`, and the aggregates over all numeric columns.
import { SparkError } from '../../../common/errors.js';
import { castTo } from '../../../functions/cast.js';
import { callSite, resolveBuiltIn } from '../../../functions/resolve.js';
import type { Expr } from '../../../plan/expr.js';
import { literal, newAttribute } from '../../../plan/expr-builders.js';
import { oneRow } from '../../../plan/plan-builders.js';
import type { Expression, Relation } from '../../../plan/unresolved/query.js';
import { DOUBLE, isNumeric, STRING } from '../../../types/data-type.js';
import { type Context, callEnvironment } from '../../context.js';
import { quoteExpr } from '../../labels.js';
import { columnsOf, type Resolved, scopeOf, visible } from '../../scope.js';
import { Aggregation } from '../select/aggregation.js';

type Syntax<K extends Relation['kind']> = Extract<Relation, { kind: K }>;

function statisticOf(statistic: string, context: Context): (column: Expr) => Expr {
  const name = statistic.toLowerCase();
  const site = callSite({ name, args: [] }, callEnvironment(context));
  const asNumber = (column: Expr): Expr => (isNumeric(column.type) ? column : site.cast(column, DOUBLE, 'try'));
  if (['count', 'min', 'max', 'approx_count_distinct'].includes(name)) return (column) => site.call(name, column);
  if (name === 'mean' || name === 'stddev') return (column) => site.call(name, asNumber(column));
  if (name === 'count_distinct')
    return (column) => resolveBuiltIn({ name: 'count', args: [column], distinct: true }, callEnvironment(context));
  const percent = /^[\d.]+%$/.test(name) ? Number(name.slice(0, -1)) : Number.NaN;
  if (percent <= 100)
    return (column) => site.call('approx_percentile', asNumber(column), literal(percent / 100, DOUBLE));
  const known = 'count, count_distinct, approx_count_distinct, mean, stddev, min, max, or a percentile such as 75%';
  throw new SparkError('UNRECOGNIZED_STATISTIC', `'${statistic}' is not a statistic. Use ${known}.`);
}

/** One aggregation computes every cell, and its one row is then given once for each statistic. */
export function resolveSummary({ input: relation, statistics }: Syntax<'StatSummary'>, context: Context): Resolved {
  const input = context.resolveRelation(relation, context);
  const columns = visible(input.columns).filter(({ expr }) => isNumeric(expr.type) || expr.type.kind === 'string');
  const aggregation = new Aggregation(input.plan, { keys: [] }, context);
  const projections = statistics.map((statistic) => {
    const compute = statisticOf(statistic, context);
    const cells = columns.map(({ expr }) => castTo(aggregation.lower(compute(expr)), STRING, context.settings));
    return [literal(statistic, STRING), ...cells];
  });
  const output = ['summary', ...columns.map(({ name }) => name)].map((name) => newAttribute(name, STRING));
  const child = columns.length > 0 ? aggregation.plan() : oneRow();
  return { plan: { kind: 'Expand', child, projections, output }, columns: columnsOf(output) };
}

export function resolveNumericAggregate(
  { name, columns, aggregate }: Syntax<'NumericAggregate'>,
  context: Context,
): Resolved {
  const input = context.resolveRelation(aggregate.input, context);
  for (const column of columns) {
    const expr = context.resolveExpression(column, scopeOf(input.columns), context);
    if (!isNumeric(expr.type))
      throw new SparkError(
        'INVALID_OPERATION',
        `${name}() takes numeric columns, and ${quoteExpr(expr)} is not one. Use agg().`,
      );
  }
  const numeric = visible(input.columns)
    .filter(({ expr }) => isNumeric(expr.type))
    .map((column): Expression => ({ kind: 'ColumnName', name: [...column.qualifier, column.name] }));
  const calls = (columns.length > 0 ? columns : numeric).map(
    (column): Expression => ({ kind: 'FunctionCall', name: [name], args: [column] }),
  );
  const complete = aggregate.kind === 'Select' ? { ...aggregate, items: calls } : { ...aggregate, aggregates: calls };
  return context.resolveRelation(complete, { ...context, resolved: new Map([[aggregate.input, input]]) });
}
