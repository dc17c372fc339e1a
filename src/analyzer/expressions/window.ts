import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { castTo } from '../../functions/cast.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import { quoteType } from '../../functions/errors.js';
import { resolveBuiltIn } from '../../functions/resolve.js';
import type { Expr, FrameEdge, SortOrder, WindowDefinition } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import type { FrameBound, Ordering, WindowSpec } from '../../plan/unresolved/query.js';
import { INT, isAnsiInterval, isDatetime, isNumeric, isOrderable } from '../../types/data-type.js';
import { type Context, callEnvironment, nameMatcher } from '../context.js';
import { labelOf, orderLabel, quoteExpr } from '../labels.js';
import { requireOrderable } from '../placement.js';
import type { Scope } from '../scope.js';

type Frame = NonNullable<WindowSpec['frame']>;

const RUNNING = { start: { kind: 'unbounded preceding' }, end: { kind: 'current row' } } as const;
const WHOLE_PARTITION: Frame = {
  unit: 'rows',
  start: { kind: 'unbounded preceding' },
  end: { kind: 'unbounded following' },
};

const badFrame = (subclass: string, reason: string): SparkError =>
  new SparkError(`DATATYPE_MISMATCH.${subclass}`, reason);

export function resolveOrdering(order: readonly Ordering[], scope: Scope, context: Context): SortOrder[] {
  return order.map(({ expression, descending, nullsFirst }) => ({
    expr: requireOrderable(context.resolveExpression(expression, scope, context)),
    descending,
    nullsFirst,
  }));
}

function rowsEdge(offset: Expr, isPreceding: boolean): Expr {
  const count = offset.type.kind === 'int' ? evaluateConstant(offset) : null;
  if (typeof count === 'number') return literal(isPreceding ? 0 - count : count, INT);
  throw badFrame(
    'SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE',
    `A ROWS frame counts with an INT, not with ${quoteExpr(offset)}.`,
  );
}

function rangeEdge(offset: Expr, isPreceding: boolean, orderBy: readonly SortOrder[], context: Context): Expr {
  if (orderBy.length > 1)
    throw badFrame('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with an offset needs exactly one sort key.');
  const [{ expr: key, descending }] = orderBy;
  const isInterval = isAnsiInterval(offset.type) || offset.type.kind === 'interval';
  const fits = isInterval
    ? isDatetime(key.type) || key.type.kind === offset.type.kind
    : isNumeric(key.type) || (key.type.kind === 'date' && offset.type.kind === 'int');
  if (!fits) {
    throw badFrame(
      'RANGE_FRAME_INVALID_TYPE',
      `A sort key of ${quoteType(key.type)} cannot be offset by ${quoteType(offset.type)}.`,
    );
  }
  const step = isNumeric(key.type) ? castTo(offset, key.type, context.settings) : offset;
  const edge = resolveBuiltIn(
    { name: isPreceding === descending ? '+' : '-', args: [key, step] },
    callEnvironment(context),
  );
  // A wider decimal compares with the key as it is, and need not fit in the key's precision.
  return edge.type.kind === 'decimal' && key.type.kind === 'decimal' && edge.type.scale === key.type.scale
    ? edge
    : castTo(edge, key.type, context.settings);
}

function resolveBound(
  bound: FrameBound,
  frame: Frame,
  orderBy: readonly SortOrder[],
  scope: Scope,
  context: Context,
): { edge: FrameEdge; label: string } {
  if (!('offset' in bound))
    return { edge: bound.kind === 'current row' ? 'current' : 'unbounded', label: bound.kind.toUpperCase() };
  const offset = context.resolveExpression(bound.offset, scope, context);
  if (!isFoldable(offset))
    throw badFrame(
      'SPECIFIED_WINDOW_FRAME_WITHOUT_FOLDABLE',
      `The frame bound ${quoteExpr(offset)} is not a constant.`,
    );
  const isPreceding = bound.kind === 'preceding';
  return {
    edge: frame.unit === 'rows' ? rowsEdge(offset, isPreceding) : rangeEdge(offset, isPreceding, orderBy, context),
    label: `${labelOf(offset)} ${bound.kind.toUpperCase()}`,
  };
}

function checkBounds({ start, end, unit }: Frame, edges: readonly FrameEdge[]): void {
  if (start.kind === 'unbounded following' || end.kind === 'unbounded preceding') {
    throw badFrame(
      'SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      'A frame cannot start after the last row or end before the first.',
    );
  }
  const [from, to] = edges.map((edge) =>
    typeof edge !== 'string' && edge.kind === 'Literal' ? Number(edge.value) : Number.NaN,
  );
  if (unit === 'rows' && from > to)
    throw badFrame('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'A frame cannot end before it starts.');
}

function namedWindow(name: string, context: Context): WindowSpec {
  const same = nameMatcher(context);
  for (const [defined, spec] of context.windows) if (same(defined, name)) return spec;
  throw new SparkError('MISSING_WINDOW_SPECIFICATION', `The WINDOW clause does not define ${quoteName(name)}.`);
}

export function resolveWindow(
  over: WindowSpec | string,
  { overloads }: FunctionDefinition,
  scope: Scope,
  context: Context,
): { window: WindowDefinition; label: string } {
  // A function such as `rank` needs an order, and most such have no use for a frame.
  const ranksRows = overloads.some(({ kind }) => kind === 'window');
  const ignoresFrame = overloads.some((overload) => overload.kind === 'window' && !overload.usesFrame);
  const spec = typeof over === 'string' ? namedWindow(over, context) : over;
  const partitionBy = spec.partitionBy.map((expression) => context.resolveExpression(expression, scope, context));
  const unordered = partitionBy.find((expr) => !isOrderable(expr.type));
  if (unordered)
    throw new SparkError('EXPRESSION_TYPE_IS_NOT_ORDERABLE', `Cannot partition by ${quoteExpr(unordered)}.`);
  const orderBy = resolveOrdering(spec.orderBy, scope, context);
  if (ranksRows && orderBy.length === 0) {
    throw new SparkError('WINDOW_FUNCTION_FRAME_NOT_ORDERED', 'This function needs an ORDER BY in its window.');
  }
  const frame =
    spec.frame ?? (orderBy.length > 0 ? { unit: ignoresFrame ? 'rows' : 'range', ...RUNNING } : WHOLE_PARTITION);
  const isWhole = frame.start.kind === 'unbounded preceding' && frame.end.kind === 'unbounded following';
  if (frame.unit === 'range' && orderBy.length === 0 && !isWhole) {
    throw badFrame('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY in its window.');
  }
  const [start, end] = [frame.start, frame.end].map((bound) => resolveBound(bound, frame, orderBy, scope, context));
  checkBounds(frame, [start.edge, end.edge]);
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(labelOf).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderLabel(orderBy)}`,
    `${frame.unit.toUpperCase()} BETWEEN ${start.label} AND ${end.label}`,
  ];
  return {
    window: { partitionBy, orderBy, unit: frame.unit, start: start.edge, end: end.edge },
    label: `OVER (${clauses.filter(Boolean).join(' ')})`,
  };
}
