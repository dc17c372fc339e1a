import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { castTo } from '../../functions/cast.js';
import { quoteType } from '../../functions/errors.js';
import { resolveBuiltIn } from '../../functions/resolve.js';
import type { Expr, FrameEdge, SortOrder } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import type { FrameBound, WindowSpec } from '../../plan/unresolved/query.js';
import { INT, isAnsiInterval, isDatetime, isNumeric, sameType } from '../../types/data-type.js';
import { type Context, callEnvironment } from '../context.js';
import { labelOf, quoteExpr } from '../labels.js';
import type { Scope } from '../scope.js';

export type Frame = NonNullable<WindowSpec['frame']>;

const badFrame = (subclass: string, reason: string): SparkError =>
  new SparkError(`DATATYPE_MISMATCH.${subclass}`, reason);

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
  const hasClockPart = offset.type.kind === 'day_time_interval' && offset.type.end !== 'day';
  const fits = isInterval
    ? (isDatetime(key.type) && !(key.type.kind === 'date' && hasClockPart)) || key.type.kind === offset.type.kind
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

interface Bound {
  readonly edge: FrameEdge;
  readonly label: string;
  /** Where a written offset puts it, from the current row. */
  readonly position?: number;
}

function resolveBound(
  bound: FrameBound,
  { unit }: Frame,
  orderBy: readonly SortOrder[],
  scope: Scope,
  context: Context,
): Bound {
  if (!('offset' in bound))
    return { edge: bound.kind === 'current row' ? 'current' : 'unbounded', label: bound.kind.toUpperCase() };
  const offset = context.resolveExpression(bound.offset, scope, context);
  if (!isFoldable(offset)) {
    const reason = `The frame bound ${quoteExpr(offset)} is not a constant.`;
    throw new SparkError('INVALID_SQL_SYNTAX.INVALID_WINDOW_FRAME_BOUND', reason);
  }
  const isPreceding = bound.kind === 'preceding';
  const edge = unit === 'rows' ? rowsEdge(offset, isPreceding) : rangeEdge(offset, isPreceding, orderBy, context);
  const key = unit === 'range' && isNumeric(orderBy[0].expr.type) ? orderBy[0].expr : offset;
  // Spark keeps PRECEDING as a minus sign, which it no longer recognizes under a cast to the key's type.
  const isHidden = isPreceding && !sameType(key.type, offset.type);
  const distance = Number(evaluateConstant(castTo(offset, key.type, context.settings)));
  return {
    edge,
    label: isHidden ? `(- ${labelOf(offset)}) FOLLOWING` : `${labelOf(offset)} ${bound.kind.toUpperCase()}`,
    position: isPreceding ? -distance : distance,
  };
}

export function resolveFrame(
  frame: Frame,
  orderBy: readonly SortOrder[],
  scope: Scope,
  context: Context,
): { start: FrameEdge; end: FrameEdge; label: string } {
  const isWhole = frame.start.kind === 'unbounded preceding' && frame.end.kind === 'unbounded following';
  if (frame.unit === 'range' && orderBy.length === 0 && !isWhole)
    throw badFrame('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs an ORDER BY in its window.');
  const [start, end] = [frame.start, frame.end].map((bound) => resolveBound(bound, frame, orderBy, scope, context));
  if (frame.start.kind === 'unbounded following' || frame.end.kind === 'unbounded preceding')
    throw badFrame(
      'SPECIFIED_WINDOW_FRAME_INVALID_BOUND',
      'A frame cannot start after the last row or end before the first.',
    );
  if (start.position !== undefined && end.position !== undefined && start.position > end.position)
    throw badFrame('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', 'A frame cannot end before it starts.');
  return {
    start: start.edge,
    end: end.edge,
    label: `${frame.unit.toUpperCase()} BETWEEN ${start.label} AND ${end.label}`,
  };
}
