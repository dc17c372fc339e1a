import { SparkError } from '../../common/errors.js';
import type { Expr, SortOrder } from '../../plan/expr.js';
import { exprKey } from '../../plan/expr-key.js';
import { mapOperands } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Expression, Ordering, Select } from '../../plan/unresolved/query.js';
import type { Context } from '../context.js';
import { withSubqueries } from '../expressions/subquery.js';
import { quoteExpr } from '../labels.js';
import { asCondition, forbidGenerators, hasAggregate, hasWindow } from '../placement.js';
import { droppedColumns, type Named, type Resolved, type Scope, scopeOf } from '../scope.js';
import { Aggregation } from './aggregation.js';
import { type Grouping, resolveGrouping } from './grouping.js';
import { projectItems, restoreColumns } from './projection.js';
import { type Item, resolveItems, withGenerators } from './select-items.js';
import { resolveSortKeys } from './sort-keys.js';
import { Windows } from './windows.js';

export interface Sortable extends Resolved {
  /** Sort keys over the plan's output, which has extra columns for those that were not selected. */
  readonly order: readonly SortOrder[];
}

/** After grouping, a name is a grouped column before it is an alias; inside an aggregate, any input column comes first. */
function havingScope(scope: Scope, items: readonly Item[], { keys }: Grouping): Scope {
  const grouped = new Set(keys.map(exprKey));
  const groupedColumns = scope.star.filter(({ expr }) => grouped.has(exprKey(expr)));
  return {
    star: scope.star,
    inAggregate: [...scope.layers, { entries: items }],
    layers: [{ entries: groupedColumns }, { entries: items }, ...scope.layers],
  };
}

function resolveClause(
  clause: string,
  expression: Expression | undefined,
  scope: Scope,
  context: Context,
): Expr | undefined {
  if (!expression) return undefined;
  const condition = asCondition(context.resolveExpression(expression, scope, context), clause, context);
  forbidGenerators(condition);
  if (clause !== 'HAVING' || !hasWindow(condition)) return condition;
  throw new SparkError(
    'UNSUPPORTED_EXPR_FOR_OPERATOR',
    'A window function cannot stand in HAVING. Use QUALIFY, or a subquery.',
  );
}

/** A column that is neither selected nor grouped by does not exist for HAVING and ORDER BY, so Spark calls it unresolved. */
function afterGrouping<T>(lower: () => T): T {
  try {
    return lower();
  } catch (error) {
    if (!(error instanceof SparkError) || !error.errorClass.startsWith('MISSING_')) throw error;
    throw new SparkError('UNRESOLVED_COLUMN.WITH_SUGGESTION', error.reason, {
      parameters: { objectName: error.parameters.expression },
    });
  }
}

function checkPipeOperator({ pipeOperator }: Select, items: readonly Item[]): void {
  const misplaced = pipeOperator && items.find(({ expr }) => hasAggregate(expr) !== (pipeOperator === 'aggregate'));
  if (!misplaced) return;
  throw pipeOperator === 'aggregate'
    ? new SparkError(
        'PIPE_OPERATOR_AGGREGATE_EXPRESSION_CONTAINS_NO_AGGREGATE_FUNCTION',
        `${quoteExpr(misplaced.expr)} aggregates nothing.`,
      )
    : new SparkError(
        'PIPE_OPERATOR_CONTAINS_AGGREGATE_FUNCTION',
        `${quoteExpr(misplaced.expr)} needs the AGGREGATE operator.`,
      );
}

/** The grouping keys as leading output columns, for `groupBy().agg()` and `|> AGGREGATE`. */
function keyItems({ groupBy = [] }: Select, scope: Scope, context: Context): Item[] {
  const written = groupBy.flatMap((element) =>
    element.kind === 'expression' ? [element.expression] : 'groups' in element ? element.groups.flat() : [],
  );
  return resolveItems(written, scope, context).items;
}

/**
 * One query block, in SQL's order of evaluation: aggregate, HAVING, windows, QUALIFY, generators, projection.
 * ORDER BY is resolved here too, since it may use aggregates and input columns that the block does not select.
 */
export function resolveSelect(select: Select, context: Context, ordering: readonly Ordering[] = []): Sortable {
  const input = context.resolveRelation(select.input, context);
  const scope = scopeOf(input.columns);
  const { items: selected, generators } = resolveItems(select.items, scope, context);
  checkPipeOperator(select, selected);
  const items = select.includesGroups ? [...keyItems(select, scope, context), ...selected] : selected;

  const isAggregate =
    select.groupBy ||
    select.having ||
    [...items.map(({ expr }) => expr), ...generators.map(({ call }) => call)].some(hasAggregate);
  const grouping = resolveGrouping(select.groupBy ?? [], items, scope, context);
  const having = resolveClause('HAVING', select.having, havingScope(scope, items, grouping), context);
  const qualify = resolveClause('QUALIFY', select.qualify, scopeOf(input.columns, items), context);
  const orderScope: Scope = isAggregate
    ? { ...scopeOf(items, input.columns), inAggregate: scopeOf(input.columns, items).layers }
    : scopeOf(items, input.columns, ...droppedColumns(input));
  const order = resolveSortKeys(ordering, items, orderScope, Boolean(isAggregate), context);

  const aggregation = isAggregate ? new Aggregation(input.plan, grouping, context) : undefined;
  const windows = new Windows();
  const lower = (expr: Expr): Expr => windows.lower(aggregation?.lower(expr) ?? expr);
  const outputs: Named[] = items.map((item) => ({ ...item, expr: lower(item.expr) }));
  const calls = generators.map((each) => ({ ...each, call: mapOperands(each.call, lower) }));
  const [havingCondition, qualifyCondition] = [having, qualify].map(
    (condition) => condition && afterGrouping(() => lower(condition)),
  );
  const positions = order.map(({ expr }) => {
    const position = items.findIndex((item) => exprKey(item.expr) === exprKey(expr));
    return position >= 0
      ? position
      : outputs.push({ name: 'sort_key', qualifier: [], expr: afterGrouping(() => lower(expr)) }) - 1;
  });

  const filtered = (child: LogicalPlan, condition: Expr | undefined): LogicalPlan =>
    condition ? withSubqueries({ kind: 'Filter', child, condition }, context) : child;
  let plan =
    aggregation?.plan() ??
    restoreColumns(
      input,
      order.map(({ expr }) => expr),
    );
  plan = filtered(windows.plan(filtered(plan, havingCondition), context), qualifyCondition);
  const projected = projectItems(withGenerators(plan, calls, context), outputs, context);
  return {
    plan: projected.plan,
    columns: projected.columns.slice(0, items.length),
    dropped: isAggregate ? undefined : input,
    order: order.map((key, index) => ({ ...key, expr: projected.columns[positions[index]].expr })),
  };
}
