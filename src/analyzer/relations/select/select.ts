import { SparkError } from '../../../common/errors.js';
import type { Expr, SortOrder } from '../../../plan/expr.js';
import { TRUE } from '../../../plan/expr-builders.js';
import { exprKey, sameExpr } from '../../../plan/expr-key.js';
import { idsOf, mapOperands, mapOrder, referencesOf } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import type { Expression, Ordering, Select } from '../../../plan/unresolved/query.js';
import type { Context } from '../../context.js';
import { forbidOuterColumns, requireUncorrelated } from '../../correlation.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { asCondition, forbidGenerators, hasAggregate, hasWindow, windowNotAllowed } from '../../placement.js';
import { droppedColumns, hidden, type Named, type Resolved, type Scope, scopeOf } from '../../scope.js';
import { projectItems, restoreColumns } from '../projection.js';
import { Draws } from '../random-draws.js';
import { resolveSortKeys } from '../rows/sort-keys.js';
import { Aggregation } from './aggregation.js';
import { type Grouping, resolveGrouping } from './grouping.js';
import { checkPipeOperator, withLeadingKeys } from './pipe-operators.js';
import { type Generator, type Item, resolveItems, withGenerators } from './select-items.js';
import { withGroupedTimeWindow } from './time-windows.js';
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
  if (clause === 'HAVING' && hasWindow(condition)) throw windowNotAllowed(clause);
  return condition;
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

/** Within a subquery, Spark lets no column of the query around it into an aggregation. */
function checkAggregation(input: Resolved, { keys, sets }: Grouping, items: readonly Expr[], context: Context): void {
  forbidOuterColumns([...keys, ...items], 'the keys or the SELECT list of an aggregation', context);
  if (sets) requireUncorrelated(input.plan, 'the input of grouping sets', context);
}

/** A query block with every name resolved, and its aggregates and windows still inside its expressions. */
interface Block {
  readonly input: Resolved;
  readonly items: readonly Item[];
  readonly generators: readonly Generator[];
  /** Absent when it does not aggregate. */
  readonly grouping?: Grouping;
  readonly having?: Expr;
  readonly qualify?: Expr;
  readonly order: readonly SortOrder[];
}

function resolveBlock(written: Select, ordering: readonly Ordering[], context: Context): Block {
  const source = context.resolveRelation(
    written.input,
    written.pipeOperator ? { ...context, windows: new Map() } : context,
  );
  const [select, input] = withGroupedTimeWindow(written, source, context);
  const scope = scopeOf(input.columns);
  const { items: selected, generators } = resolveItems(select.items, scope, context);
  checkPipeOperator(select, selected);
  const { items, grouping } = select.includesGroups
    ? withLeadingKeys(select, selected, scope, context)
    : { items: selected, grouping: resolveGrouping(select.groupBy ?? [], selected, scope, context) };
  const exprs = [...items.map(({ expr }) => expr), ...generators.map(({ call }) => call)];

  // An aggregate of only outer columns has moved to the enclosing query, and has left an attribute behind.
  const lifted = idsOf(context.enclosing[0]?.aggregates.map(({ attribute }) => attribute) ?? []);
  const isAggregate = Boolean(select.groupBy || select.having) || exprs.some(hasAggregate);
  if (isAggregate || (lifted.size > 0 && referencesOf(exprs).some(({ id }) => lifted.has(id))))
    checkAggregation(input, grouping, exprs, context);
  const having = resolveClause('HAVING', select.having, havingScope(scope, items, grouping), context);
  const qualify = resolveClause('QUALIFY', select.qualify, scopeOf(input.columns, items), context);
  if (qualify && !hasWindow(qualify) && !exprs.some(hasWindow))
    throw new SparkError(
      'QUALIFY_REQUIRES_WINDOW_FUNCTION',
      'QUALIFY filters by window functions, and there is none. Use WHERE.',
    );
  const orderScope: Scope = isAggregate
    ? { ...scopeOf(items, input.columns), inAggregate: scopeOf(input.columns, items).layers }
    : scopeOf(items, input.columns, ...droppedColumns(input));
  const order = resolveSortKeys(ordering, items, orderScope, isAggregate, context);
  const carried = select.pipeOperator && !isAggregate ? hidden(input.columns) : [];
  return {
    input,
    items: [...items, ...carried],
    generators,
    grouping: isAggregate ? grouping : undefined,
    having,
    qualify,
    order,
  };
}

/** The block as it reads the result of its aggregation, which is then its input. */
function aggregated(block: Block, context: Context): Block {
  const { input, items, generators, grouping, having, qualify, order } = block;
  if (!grouping)
    return {
      ...block,
      input: {
        ...input,
        plan: restoreColumns(
          input,
          order.map(({ expr }) => expr),
        ),
      },
    };
  const aggregation = new Aggregation(input.plan, grouping, context);
  const lowerClause = (expr: Expr): Expr => afterGrouping(() => aggregation.lower(expr));
  const lowered = {
    items: items.map((item) => ({ ...item, expr: aggregation.lowerItem(item.expr) })),
    generators: generators.map((each) => ({ ...each, call: mapOperands(each.call, aggregation.lower) })),
    having: having && lowerClause(having),
    qualify: qualify && lowerClause(qualify),
    order: mapOrder(order, lowerClause),
  };
  return { ...lowered, input: { plan: aggregation.plan(), columns: [] } };
}

/**
 * One query block, in the order of evaluation: aggregate, generators, HAVING, windows, QUALIFY, projection.
 * ORDER BY is resolved here too, since it may use aggregates and input columns that the block does not select.
 */
export function resolveSelect(select: Select, context: Context, ordering: readonly Ordering[] = []): Sortable {
  const block = resolveBlock(select, ordering, context);
  const { input, items, generators, having = TRUE, qualify = TRUE, order } = aggregated(block, context);
  const outputs: Named[] = [...items];
  const positions = order.map(({ expr }) => {
    const position = items.findIndex((item) => sameExpr(item.expr, expr));
    return position >= 0 ? position : outputs.push({ name: 'sort_key', qualifier: [], expr }) - 1;
  });

  const draws = new Draws([...outputs.map(({ expr }) => expr), having, qualify]);
  const windows = new Windows();
  const lower = (expr: Expr): Expr => windows.lower(draws.lower(expr));
  const selected = outputs.map((item) => ({ ...item, expr: lower(item.expr) }));
  const [beforeWindows, afterWindows] = [having, qualify].map(lower);
  const filtered = (child: LogicalPlan, condition: Expr): LogicalPlan =>
    condition === TRUE ? child : withSubqueries({ kind: 'Filter', child, condition }, context);
  const rows = filtered(draws.plan(withGenerators(input.plan, generators, context)), beforeWindows);
  const { plan, columns } = projectItems(filtered(windows.plan(rows, context), afterWindows), selected, context);
  return {
    plan,
    columns: columns.slice(0, items.length),
    dropped: block.grouping ? undefined : block.input,
    order: order.map((key, index) => ({ ...key, expr: columns[positions[index]].expr })),
  };
}
