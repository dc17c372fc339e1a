import { isCall } from '../../functions/calls.js';
import type { Binding, Expr } from '../../plan/expr.js';
import { bind } from '../../plan/expr-builders.js';
import { exprKey } from '../../plan/expr-key.js';
import { operandsIn, readsOnly, referencesOf } from '../../plan/expr-tree.js';
import type { Join } from '../../plan/logical-plan.js';
import { addColumns } from '../../plan/plan-builders.js';
import { outputIds, rewriteExpressions } from '../../plan/plan-tree.js';
import { containsType } from '../../types/data-type.js';

const LOOKUPS = ['getitem', 'element_at', 'map_keys'];

export const holdsMap = ({ type }: Expr): boolean => containsType(type, ({ kind }) => kind === 'map');

/** Maps cannot be compared, so they cannot tell outer rows apart. What a subquery looks up in one can, as a left column. */
export function withLookupsOnLeft(join: Join): Join {
  const outer = outputIds(join.left);
  const lookups = new Map<string, Binding>();
  const right = rewriteExpressions(join.right, (expr) => {
    const isLookup = (expr.kind === 'Field' || isCall(expr, ...LOOKUPS)) && holdsMap(operandsIn(expr)[0]);
    if (!isLookup || holdsMap(expr) || referencesOf([expr]).length === 0 || !readsOnly(expr, outer)) return expr;
    const lookup = lookups.get(exprKey(expr)) ?? bind('lookup', expr);
    lookups.set(exprKey(expr), lookup);
    return lookup.attribute;
  });
  return { ...join, left: addColumns(join.left, [...lookups.values()]), right };
}
