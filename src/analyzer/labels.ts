// Spark names an output column after its expression as written: `(a + 1)`, with no implicit casts and no qualifiers.
// Resolution records that text beside each expression, where it does not weigh on the plan.
import type { Expr, SortOrder } from '../plan/expr.js';

const labels = new WeakMap<Expr, string>();

export function labelled<E extends Expr>(expr: E, label: string): E {
  const copy = { ...expr };
  labels.set(copy, label);
  return copy;
}

export function labelOf(expr: Expr): string {
  const label = labels.get(expr);
  if (label !== undefined) return label;
  if (expr.kind === 'Literal') return String(expr.value).toUpperCase();
  if (expr.kind === 'Cast') return labelOf(expr.args[0]);
  return 'name' in expr ? expr.name : expr.kind.toLowerCase();
}

export function orderLabel(order: readonly SortOrder[]): string {
  const keyLabel = ({ expr, descending, nullsFirst }: SortOrder): string =>
    `${labelOf(expr)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
  return order.map(keyLabel).join(', ');
}

/** An expression as error messages show it. */
export const quoteExpr = (expr: Expr): string => `"${labelOf(expr)}"`;
