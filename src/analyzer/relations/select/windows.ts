import type { Binding, Expr, WindowCall } from '../../../plan/expr.js';
import { bind } from '../../../plan/expr-builders.js';
import { exprKey } from '../../../plan/expr-key.js';
import { referencesOf, rewriteUp } from '../../../plan/expr-tree.js';
import type { LogicalPlan } from '../../../plan/logical-plan.js';
import type { Context } from '../../context.js';
import { withSubqueries } from '../../expressions/subquery-join.js';
import { labelOf } from '../../labels.js';

function sortKey({ window: { partitionBy, orderBy } }: WindowCall): string {
  return `${partitionBy.map(exprKey)}|${orderBy.map((key) => [exprKey(key.expr), key.descending, key.nullsFirst])}`;
}

/** Moves window functions out of expressions: `lower` rewrites each, and `plan` then gives a node per distinct sort. */
export class Windows {
  private readonly functions = new Map<string, Binding<WindowCall>>();
  /** A function that reads another's result, as an argument, has to wait for it. */
  private readonly levels = new Map<number, number>();

  readonly lower = (expr: Expr): Expr =>
    rewriteUp(expr, (each) => {
      if (each.kind !== 'WindowCall') return each;
      const binding = this.functions.get(exprKey(each)) ?? bind(labelOf(each), each);
      this.functions.set(exprKey(each), binding);
      const inputs = referencesOf([each]).map(({ id }) => this.levels.get(id) ?? 0);
      this.levels.set(binding.attribute.id, Math.max(0, ...inputs) + 1);
      return binding.attribute;
    });

  plan(input: LogicalPlan, context: Context): LogicalPlan {
    const levelOf = ({ attribute }: Binding): number => this.levels.get(attribute.id) ?? 0;
    const nodes = new Map<string, Binding<WindowCall>[]>();
    for (const binding of [...this.functions.values()].sort((a, b) => levelOf(a) - levelOf(b))) {
      const key = `${levelOf(binding)} ${sortKey(binding.expr)}`;
      nodes.set(key, [...(nodes.get(key) ?? []), binding]);
    }
    return [...nodes.values()].reduce(
      (child, functions) => withSubqueries({ kind: 'Window', child, functions }, context),
      input,
    );
  }
}
