import { isCall } from '../../functions/calls.js';
import type { Attribute, Expr } from '../../plan/expr.js';
import { bind, coalesce, isLiteral, literal, newAttribute, TRUE } from '../../plan/expr-builders.js';
import { exprKey } from '../../plan/expr-key.js';
import { idsOf, mapOperands, rewriteUp, substitution, zipBindings } from '../../plan/expr-tree.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns } from '../../plan/plan-builders.js';
import { mapExpressions, outerReferences, outputOf, rewritePlanUp, withFreshIds } from '../../plan/plan-tree.js';
import { BOOLEAN } from '../../types/data-type.js';
import type { Context, SubqueryBody } from '../context.js';

/** Joins one call of a subquery to `input`. The copy of its plan is fresh, since an alias can repeat a call. */
function joinSubquery(
  input: LogicalPlan,
  body: SubqueryBody,
  args: readonly Expr[],
): { plan: LogicalPlan; result: Attribute } {
  const inner = idsOf(outerReferences(body.plan));
  // The subquery's plan may refer to columns only, so a computed argument becomes one first.
  const columns = args.map((arg, index) =>
    arg.kind !== 'Attribute' && inner.has(body.parameters[index].id) ? bind('argument', arg) : undefined,
  );
  const copy = withFreshIds(body.plan);
  const apply = substitution([
    ...zipBindings(
      body.parameters,
      args.map((arg, index) => columns[index]?.attribute ?? arg),
    ),
    ...zipBindings(outputOf(body.plan), outputOf(copy)),
  ]);
  const left = addColumns(
    input,
    columns.filter((column) => column !== undefined),
  );
  const right = rewritePlanUp(copy, (node) => mapExpressions(node, apply));
  const join = { kind: 'Join', left, right, condition: TRUE, lateral: inner.size > 0 } as const;
  if (body.value) return { plan: { ...join, joinType: 'single' }, result: { ...outputOf(right)[0], nullable: true } };
  const mark = newAttribute(body.membership ? 'in' : 'exists', BOOLEAN, body.membership !== undefined);
  return {
    plan: { ...join, joinType: 'mark', mark, membership: body.membership && apply(body.membership) },
    result: mark,
  };
}

/** Turns the subqueries in some expressions into joins onto `plan`, whose columns then stand for them. */
export class SubqueryJoiner {
  plan: LogicalPlan;
  private readonly context: Context;
  private readonly results = new Map<string, Attribute>();

  constructor(plan: LogicalPlan, context: Context) {
    this.plan = plan;
    this.context = context;
  }

  readonly lower = (expr: Expr): Expr =>
    rewriteUp(expr, (each) => {
      if (each.kind !== 'Subquery') return each;
      const known = this.results.get(exprKey(each));
      if (known) return known;
      const { plan, result } = joinSubquery(this.plan, this.context.subqueries[each.id], each.args);
      this.plan = plan;
      this.results.set(exprKey(each), result);
      return result;
    });
}

const isWrittenNull = (expr: Expr): boolean =>
  expr.kind === 'Cast' ? isWrittenNull(expr.args[0]) : isLiteral(expr, null);

/**
 * In Spark neither IN nor NOT IN over a subquery is ever NULL: each is false when the answer is unknown.
 * Under only the AND, OR and NOT of a condition that changes no row, so there the plain form stays for the optimizer.
 */
function withoutUnknowns(expr: Expr, isNegated: boolean, isCondition: boolean, context: Context): Expr {
  const negates = isCall(expr, 'not', '=') && (expr.name === 'not' || isLiteral(expr.args[1], false));
  if (expr.kind === 'And' || expr.kind === 'Or' || negates) {
    return mapOperands(expr, (operand) => withoutUnknowns(operand, isNegated !== negates, isCondition, context));
  }
  const inner = mapOperands<Expr>(expr, (operand) => withoutUnknowns(operand, false, false, context));
  const isMembership = inner.kind === 'Subquery' && context.subqueries[inner.id].membership !== undefined;
  // Only a NULL that is written out stays one.
  return isMembership && !isCondition && !inner.args.some(isWrittenNull)
    ? coalesce([inner, literal(isNegated, BOOLEAN)])
    : inner;
}

/** `node`, with the subqueries in its expressions turned into joins below it. */
export function withSubqueries(node: Extract<LogicalPlan, { child: unknown }>, context: Context): LogicalPlan {
  if (context.subqueries.length === 0) return node;
  const joiner = new SubqueryJoiner(node.child, context);
  const lowered = mapExpressions(node, (expr) =>
    joiner.lower(withoutUnknowns(expr, false, node.kind === 'Filter', context)),
  );
  return lowered === node ? node : { ...lowered, child: joiner.plan };
}
