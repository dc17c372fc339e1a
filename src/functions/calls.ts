// The calls that rewrites build. Their operands already have the right types, so they need no session.
import { internalError } from '../common/errors.js';
import type { Call, Expr, WindowCall, WindowDefinition } from '../plan/expr.js';
import { type CallEnvironment, resolveBuiltIn } from './resolve.js';

function unavailable(): never {
  throw internalError('A call built by a rewrite needs the session.');
}

const DETACHED: CallEnvironment = {
  settings: {},
  session: { now: 0n, database: '', parseType: unavailable, warn: unavailable },
  fold: (expr) => (expr.kind === 'Literal' ? expr.value : unavailable()),
};

export const call = (name: string, ...args: Expr[]): Expr => resolveBuiltIn({ name, args }, DETACHED);
export const not = (operand: Expr): Expr => call('not', operand);
export const nullSafeEqual = (left: Expr, right: Expr): Expr => call('<=>', left, right);

export function isCall(expr: Expr, ...names: string[]): expr is Call {
  return expr.kind === 'Call' && names.includes(expr.name);
}

export function rowNumber(keys: Pick<WindowDefinition, 'partitionBy' | 'orderBy'>): WindowCall {
  const window: WindowDefinition = { ...keys, unit: 'rows', start: 'unbounded', end: 'current' };
  const expr = resolveBuiltIn({ name: 'row_number', args: [], window }, DETACHED);
  return expr.kind === 'WindowCall' ? expr : unavailable();
}
