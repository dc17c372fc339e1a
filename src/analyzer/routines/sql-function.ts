import type { Expr } from '../../plan/expr.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';
import type { Context } from '../context.js';
import type { Resolved, Scope } from '../scope.js';

export function callSqlFunction(
  _parts: readonly string[],
  _call: FunctionCall,
  _scope: Scope,
  _context: Context,
): Expr | undefined {
  return undefined;
}

export function callSqlTableFunction(
  _parts: readonly string[],
  _args: readonly Expression[],
  _context: Context,
): Resolved | undefined {
  return undefined;
}
