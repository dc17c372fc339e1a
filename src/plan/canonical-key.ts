import { catalogString, isNumeric } from '../types/data-type.js';
import type { Expr } from './expr.js';
import { exprKey, headOf } from './expr-key.js';
import { operandsIn } from './expr-tree.js';

const MIRRORED: ReadonlyMap<string, string> = new Map([
  ['>', '<'],
  ['>=', '<='],
]);
const SYMMETRIC = new Set(['=', '<=>', '!=']);
const ASSOCIATIVE = new Set(['+', '*', '&', '|', '^', 'greatest', 'least']);

const keys = new WeakMap<Expr, string>();

function operandsOfChain(name: string, expr: Expr): Expr[] {
  return expr.kind === 'Call' && expr.name === name ? expr.args.flatMap((arg) => operandsOfChain(name, arg)) : [expr];
}

function computeKey(expr: Expr): string {
  const unordered = (head: string, operands: readonly Expr[]): string =>
    `${head}:${catalogString(expr.type)}(${operands.map(canonicalKey).sort()})`;
  if (expr.kind === 'Lambda') return exprKey(expr);
  if (expr.kind === 'And' || expr.kind === 'Or') return unordered(expr.kind, expr.args);
  if (expr.kind === 'Call') {
    const { name, args } = expr;
    if (SYMMETRIC.has(name)) return unordered(name, args);
    if (ASSOCIATIVE.has(name) && isNumeric(expr.type)) return unordered(name, operandsOfChain(name, expr));
    if (MIRRORED.has(name)) return canonicalKey({ ...expr, name: MIRRORED.get(name) ?? name, args: args.toReversed() });
  }
  return `${headOf(expr)}(${operandsIn(expr).map(canonicalKey)})`;
}

/**
 * As `exprKey`, but also equal for `a + b` and `b + a`, which is how Spark matches a selected item to a grouping key.
 * Such expressions can differ in rounding and in which failure comes first, so the optimizer keeps to `exprKey`.
 */
export function canonicalKey(expr: Expr): string {
  const key = keys.get(expr) ?? computeKey(expr);
  keys.set(expr, key);
  return key;
}
