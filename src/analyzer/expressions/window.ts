import { evaluateConstant } from '../../codegen/compile.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import type { FunctionDefinition } from '../../functions/definition.js';
import type { Expr, SortOrder, WindowDefinition } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import { isFoldable } from '../../plan/expr-tree.js';
import type { Ordering, WindowSpec } from '../../plan/unresolved/query.js';
import { INT, isOrderable } from '../../types/data-type.js';
import { type Context, nameMatcher } from '../context.js';
import { labelOf, orderLabel, quoteExpr } from '../labels.js';
import { requireOrderable } from '../placement.js';
import type { Scope } from '../scope.js';
import { type Frame, resolveFrame } from './window-frame.js';

const RUNNING = { start: { kind: 'unbounded preceding' }, end: { kind: 'current row' } } as const;
const WHOLE_PARTITION: Frame = {
  unit: 'rows',
  start: { kind: 'unbounded preceding' },
  end: { kind: 'unbounded following' },
};

export function resolveOrdering(order: readonly Ordering[], scope: Scope, context: Context): SortOrder[] {
  return order.map(({ expression, descending, nullsFirst }) => ({
    expr: requireOrderable(context.resolveExpression(expression, scope, context)),
    descending,
    nullsFirst,
  }));
}

function namedWindow(name: string, context: Context): WindowSpec {
  const same = nameMatcher(context);
  for (const [defined, spec] of context.windows) if (same(defined, name)) return spec;
  throw new SparkError('MISSING_WINDOW_SPECIFICATION', `The WINDOW clause does not define ${quoteName(name)}.`);
}

/** Spark shows `lag` and `lead` with a frame of the one row that they read. */
function shiftLabel(name: string, [, offset = literal(1, INT)]: readonly Expr[]): string | undefined {
  if (name === 'lead') return `${labelOf(offset)} FOLLOWING`;
  if (name !== 'lag') return undefined;
  return `${isFoldable(offset) ? 0 - Number(evaluateConstant(offset)) : labelOf(offset)} FOLLOWING`;
}

export function resolveWindow(
  over: WindowSpec | string,
  { name, overloads }: FunctionDefinition,
  args: readonly Expr[],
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
  const { start, end, label } = resolveFrame(frame, orderBy, scope, context);
  const shift = shiftLabel(name, args);
  const isRunning =
    frame.unit === (name === 'cume_dist' ? 'range' : 'rows') && start === 'unbounded' && end === 'current';
  if (spec.frame && ignoresFrame && (shift || !isRunning))
    throw new SparkError(
      'WINDOW_FUNCTION_AND_FRAME_MISMATCH',
      `${quoteName(name)} has a frame of its own. Remove this one.`,
    );
  const clauses = [
    partitionBy.length > 0 && `PARTITION BY ${partitionBy.map(labelOf).join(', ')}`,
    orderBy.length > 0 && `ORDER BY ${orderLabel(orderBy)}`,
    shift ? `ROWS BETWEEN ${shift} AND ${shift}` : label,
  ];
  return {
    window: { partitionBy, orderBy, unit: frame.unit, start, end },
    label: `OVER (${clauses.filter(Boolean).join(' ')})`,
  };
}
