import { evaluateConstant } from '../../../codegen/compile.js';
import { PIVOT_MAX_VALUES } from '../../../common/config/dialect.js';
import { SparkError } from '../../../common/errors.js';
import { call, nullSafeEqual } from '../../../functions/calls.js';
import { castTo } from '../../../functions/cast.js';
import { quoteType } from '../../../functions/errors.js';
import type { Expr } from '../../../plan/expr.js';
import { and, caseWhen, literal, TRUE } from '../../../plan/expr-builders.js';
import { idsOf, isFoldable, referencesOf, replaceOutermost } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import { distinct } from '../../../plan/plan-builders.js';
import type { Expression, Pivot } from '../../../plan/unresolved/query.js';
import { canCast } from '../../../types/cast/rules.js';
import { BIGINT, isNumeric, isOrderable, STRING } from '../../../types/data-type.js';
import type { Context } from '../../context.js';
import { labelOf, quoteExpr } from '../../labels.js';
import { forbidGenerators, hasWindow, outsideAggregates } from '../../placement.js';
import { type Named, type Resolved, type Scope, scopeOf, visible } from '../../scope.js';
import { projectItems } from '../projection.js';
import { Aggregation } from '../select/aggregation.js';
import { plainGrouping } from '../select/grouping.js';
import { resolveItems } from '../select/select-items.js';

function resolveAliased(syntax: Expression, scope: Scope, context: Context): { expr: Expr; alias?: string } {
  if (syntax.kind !== 'Alias') return { expr: context.resolveExpression(syntax, scope, context) };
  return { expr: context.resolveExpression(syntax.child, scope, context), alias: syntax.names[0] };
}

function resolveMeasure(syntax: Expression, scope: Scope, context: Context): { expr: Expr; name: string } {
  const { expr, alias } = resolveAliased(syntax, scope, context);
  forbidGenerators(expr);
  if (!hasWindow(expr) && referencesOf([outsideAggregates(expr)]).length === 0)
    return { expr, name: alias ?? labelOf(expr) };
  throw new SparkError('INVALID_OPERATION', `PIVOT needs aggregates, and ${quoteExpr(expr)} is not one.`, {
    span: syntax.span,
  });
}

function resolveKey({ columns }: Pivot, scope: Scope, context: Context): Expr {
  const syntax: Expression =
    columns.length > 1 ? { kind: 'FunctionCall', name: ['struct'], args: columns } : columns[0];
  const key = context.resolveExpression(syntax, scope, context);
  if (isOrderable(key.type)) return key;
  throw new SparkError('INCOMPARABLE_PIVOT_COLUMN', `Cannot pivot on ${quoteExpr(key)}: its values do not compare.`);
}

/** One of the values after IN: its name, and the condition that its rows meet. */
function resolveHeading(syntax: Expression, key: Expr, scope: Scope, context: Context): { name: string; holds: Expr } {
  const { expr, alias } = resolveAliased(syntax, scope, context);
  const { span } = syntax;
  if (!isFoldable(expr))
    throw new SparkError('NON_LITERAL_PIVOT_VALUES', `PIVOT takes constants, not ${quoteExpr(expr)}.`, { span });
  if (!canCast(expr.type, key.type, 'legacy')) {
    const reason = `${quoteExpr(expr)} is ${quoteType(expr.type)}, and the pivot column is ${quoteType(key.type)}.`;
    throw new SparkError('PIVOT_VALUE_DATA_TYPE_MISMATCH', reason, { span });
  }
  return {
    name: alias ?? String(evaluateConstant(castTo(expr, STRING, context.settings))),
    holds: nullSafeEqual(key, castTo(expr, key.type, context.settings)),
  };
}

/** `measure` over only the rows where `holds` is true. */
function restricted(measure: Expr, holds: Expr): Expr {
  return replaceOutermost(measure, (each) =>
    each.kind === 'AggregateCall' ? { ...each, filter: and([holds, each.filter ?? TRUE]) } : undefined,
  );
}

/** Spark hides the other cells' rows behind NULLs here, so it has `first` and `last` pass over every NULL. */
function skippingNulls(measure: Expr): Expr {
  return replaceOutermost(measure, (each) =>
    each.kind === 'AggregateCall' && /^(first|last)$/.test(each.name)
      ? restricted(each, call('isnotnull', each.args[0]))
      : undefined,
  );
}

/** The key's values, in order. Finding them takes a job, which runs once for a DataFrame and all that is made from it. */
function valuesInData(node: Pivot, input: Resolved, key: Expr, context: Context): Expression[] {
  const most = PIVOT_MAX_VALUES.get(context.settings);
  const keys = projectItems(input.plan, [{ name: 'key', qualifier: [], expr: key }], context);
  const order = [{ expr: keys.columns[0].expr, descending: false, nullsFirst: true }];
  const sorted: LogicalPlan = { kind: 'Sort', child: distinct(keys.plan), order, global: true };
  const rows = context.host.rowsOf({ kind: 'Limit', child: sorted, count: most + 1, offset: 0 }, node.columns);
  if (rows.length <= most) return rows.map(([value]) => ({ kind: 'Literal', value, type: key.type }));
  const reason = `${quoteExpr(key)} has more than ${most} values. List those to pivot on, or raise ${PIVOT_MAX_VALUES.key}.`;
  throw new SparkError('INVALID_OPERATION', reason);
}

/** Groups by the columns that the clause does not mention, with a filtered aggregate for each value and measure. */
export function resolvePivot(node: Pivot, context: Context): Resolved {
  const input = context.resolveRelation(node.input, context);
  const scope = scopeOf(input.columns);
  const key = resolveKey(node, scope, context);
  const measures = node.aggregates.map((syntax) => resolveMeasure(syntax, scope, context));
  const mentioned = idsOf(referencesOf([key, ...measures.map(({ expr }) => expr)]));
  const groups: Named[] = node.groupBy
    ? resolveItems(node.groupBy, scope, context).items
    : visible(input.columns).filter(({ expr }) => !mentioned.has(expr.id));

  // When all measures are numbers or booleans, Spark leaves a cell without rows NULL, even for a count.
  const leavesGaps = measures.every(({ expr }) => isNumeric(expr.type) || expr.type.kind === 'boolean');
  const hasRows = call('>', call('count', TRUE), literal(0n, BIGINT));
  const cells = (node.values ?? valuesInData(node, input, key, context)).flatMap((syntax) => {
    const heading = resolveHeading(syntax, key, scope, context);
    return measures.map(({ name, expr }): Named => {
      const cell = leavesGaps ? caseWhen([[hasRows, expr]], literal(null, expr.type)) : skippingNulls(expr);
      return {
        name: measures.length > 1 ? `${heading.name}_${name}` : heading.name,
        qualifier: [],
        expr: restricted(cell, heading.holds),
      };
    });
  });
  const aggregation = new Aggregation(input.plan, plainGrouping(groups.map(({ expr }) => expr)), context);
  const outputs = [...groups, ...cells].map((item) => ({ ...item, expr: aggregation.lower(item.expr) }));
  return projectItems(aggregation.plan(), outputs, context);
}
