import { overloadOf } from '../functions/registry.js';
import type { Expr } from '../plan/expr.js';
import { distinctExprs } from '../plan/expr-key.js';
import { subexpressions } from '../plan/expr-tree.js';
import { keepsRepresentation } from '../types/cast/representation.js';
import { isConstantArgument, shapeOf } from './loop.js';
import { loopSource } from './loop-source.js';

/** The loops that evaluating `exprs` generates, innermost first, for batches in which a nullable column has NULLs. */
export function generatedLoops(exprs: readonly Expr[]): { expr: Expr; source: string }[] {
  return distinctExprs(exprs.flatMap((expr) => subexpressions(expr).reverse())).flatMap((expr) => {
    if (expr.kind !== 'Call' && expr.kind !== 'Cast') return [];
    const overload = expr.kind === 'Call' ? overloadOf(expr) : undefined;
    if (overload ? overload.kind !== 'scalar' : keepsRepresentation(expr.args[0].type, expr.type)) return [];
    const nullable = expr.args.map((arg) => (arg.nullable && !isConstantArgument(arg) ? '1' : '0')).join('');
    const acceptsNulls = overload?.kind === 'scalar' && overload.acceptsNulls;
    return [{ expr, source: loopSource(shapeOf({ args: expr.args, type: expr.type, acceptsNulls }, nullable)) }];
  });
}
