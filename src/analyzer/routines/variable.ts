import type { Expr } from '../../plan/expr.js';
import type { Context } from '../context.js';

export function findVariable(_parts: readonly string[], _context: Context): Expr | undefined {
  return undefined;
}
