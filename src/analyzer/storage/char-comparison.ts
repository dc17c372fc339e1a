import { call, isCall } from '../../functions/calls.js';
import type { Expr } from '../../plan/expr.js';
import { literal } from '../../plan/expr-builders.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { rewriteExpressions, rewritePlanUp } from '../../plan/plan-tree.js';
import { type DataType, INT, STRING } from '../../types/data-type.js';

const COMPARISONS = ['=', '==', '!=', '<>', '<=>', '<', '<=', '>', '>='];

/** The length of each attribute that is a table's CHAR column, under any alias. */
function charLengths(plan: LogicalPlan): Map<number, number> {
  const lengths = new Map<number, number>();
  rewritePlanUp(plan, (node) => {
    for (const { attribute, expr } of node.kind === 'Project'
      ? node.bindings
      : node.kind === 'Aggregate'
        ? node.groups
        : []) {
      const declared = isCall(expr, 'pad_chars') && expr.args[1].kind === 'Literal' && expr.args[1].value;
      const type: DataType | undefined = typeof declared === 'string' ? JSON.parse(declared) : undefined;
      const length =
        type?.kind === 'string' ? type.bound?.length : expr.kind === 'Attribute' ? lengths.get(expr.id) : undefined;
      if (length !== undefined) lengths.set(attribute.id, length);
    }
    return node;
  });
  return lengths;
}

/** Where a CHAR column is compared with literals or with another CHAR column, the shorter side is padded first. */
export function padCharComparisons(plan: LogicalPlan): LogicalPlan {
  const lengths = charLengths(plan);
  if (lengths.size === 0) return plan;
  const lengthOf = (expr: Expr): number | undefined => {
    if (expr.kind === 'Attribute') return lengths.get(expr.id);
    return expr.kind === 'Literal' && expr.type.kind === 'string' ? [...String(expr.value ?? '')].length : undefined;
  };
  return rewriteExpressions(plan, (expr) => {
    if (expr.kind !== 'InList' && !isCall(expr, ...COMPARISONS)) return expr;
    const sizes = expr.args.map(lengthOf);
    if (!sizes.every((size) => size !== undefined) || expr.args.every(({ kind }) => kind === 'Literal')) return expr;
    const longest = sizes.reduce((a, b) => Math.max(a, b));
    const padded = (arg: Expr, index: number): Expr => {
      if (sizes[index] === longest) return arg;
      if (arg.kind !== 'Literal') return call('rpad', arg, literal(longest, INT));
      return arg.value === null ? arg : literal(`${arg.value}${' '.repeat(longest - sizes[index])}`, STRING);
    };
    return { ...expr, args: expr.args.map(padded) };
  });
}
