// A volatile call is written once and may be read twice: through an alias, a macro such as BETWEEN, or a common table.
// Each reader must see the same value.

import { call } from '../../functions/calls.js';
import { freshSeed } from '../../functions/math/seeds.js';
import type { Binding, Expr } from '../../plan/expr.js';
import { bind, literal } from '../../plan/expr-builders.js';
import { containsExpr, mapOperands, rewriteUp, subexpressions } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns } from '../../plan/plan-builders.js';
import { rewriteExpressions } from '../../plan/plan-tree.js';
import { labelOf } from '../labels.js';

const drawOf = (expr: Expr): number | undefined => (expr.kind === 'Call' ? expr.draw : undefined);
const comesLater = ({ kind }: Expr): boolean => kind === 'WindowCall' || kind === 'Subquery';
const withoutLambdas = (expr: Expr): Expr =>
  rewriteUp(expr, (each) =>
    each.kind === 'Call' ? mapOperands(each, (arg) => (arg.kind === 'Lambda' ? literal(null, arg.type) : arg)) : each,
  );

/** Gives a column to each volatile call that some expressions repeat: `lower` rewrites each, and `plan` adds the columns. */
export class Draws {
  private readonly repeated = new Set<number>();
  private readonly columns = new Map<number, Binding>();

  constructor(exprs: readonly Expr[]) {
    // A call that stands only in a lambda is made once per element, not once per row.
    const perRow = new Set(exprs.map(withoutLambdas).flatMap(subexpressions).map(drawOf));
    const seen = new Set<number>();
    for (const node of exprs.flatMap(subexpressions)) {
      const draw = drawOf(node);
      if (draw === undefined || !perRow.has(draw) || containsExpr(node, comesLater)) continue;
      (seen.has(draw) ? this.repeated : seen).add(draw);
    }
  }

  readonly lower = (expr: Expr): Expr =>
    rewriteUp(expr, (each) => {
      const draw = drawOf(each);
      if (draw === undefined || !this.repeated.has(draw)) return each;
      const column = this.columns.get(draw) ?? bind(labelOf(each), each);
      this.columns.set(draw, column);
      return column.attribute;
    });

  plan(input: LogicalPlan): LogicalPlan {
    return [...this.columns.values()].reduce((child, column) => addColumns(child, [column]), input);
  }
}

/** How many arguments each has when it is given no seed. `rand` and its kin always get one during analysis. */
const UNSEEDED_ARITY: ReadonlyMap<string, number> = new Map([
  ['uuid', 0],
  ['shuffle', 1],
]);

/** Makes every copy of `plan` draw the same values. */
export function seeded(plan: LogicalPlan): LogicalPlan {
  return rewriteExpressions(plan, (expr) =>
    expr.kind === 'Call' && UNSEEDED_ARITY.get(expr.name) === expr.args.length
      ? call(expr.name, ...expr.args, freshSeed())
      : expr,
  );
}
