// A sum of thousands of terms is cut into stretches, which stand side by side in a `Chain`, so that no later stage
// meets its depth. The operators still apply in the written order, with the same types and the same failures.
import type { Expr } from '../../plan/expr.js';
import { newAttribute } from '../../plan/expr-builders.js';
import type { Expression, FunctionCall } from '../../plan/unresolved/query.js';
import type { Context } from '../context.js';
import { labelled, labelOf } from '../labels.js';
import type { Scope } from '../scope.js';

/** The most operators that stay one tree, which the optimizer can look into. */
export const LONGEST_STRETCH = 64;

export function resolveLongChain(links: readonly FunctionCall[], scope: Scope, context: Context): Expr {
  const extend = (start: Expr, stretch: readonly FunctionCall[]): Expr =>
    stretch.reduce((expr, link) => {
      const left: Expression = { kind: 'Parameter', key: 'left operand' };
      const inner = { ...context, operand: { syntax: left, expr } };
      return context.resolveExpression({ ...link, args: [left, link.args[1]] }, scope, inner);
    }, start);

  let value = extend(context.resolveExpression(links[0], scope, context), links.slice(1, LONGEST_STRETCH));
  const args = [value];
  for (let start = LONGEST_STRETCH; start < links.length; start += LONGEST_STRETCH) {
    const before = newAttribute('before', value.type, value.nullable);
    value = extend(labelled(before, labelOf(value)), links.slice(start, start + LONGEST_STRETCH));
    args.push({ kind: 'Lambda', type: value.type, nullable: value.nullable, args: [value], parameters: [before] });
  }
  return labelled({ kind: 'Chain', type: value.type, nullable: value.nullable, args }, labelOf(value));
}
