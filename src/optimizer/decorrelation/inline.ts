// A subquery that starts from exactly one row for each outer row can be computed on the outer row itself.
import { not } from '../../functions/calls.js';
import type { Expr } from '../../plan/expr.js';
import { and, caseWhen, FALSE, isLiteral, isPassThrough, literal, renewed, TRUE } from '../../plan/expr-builders.js';
import { substitution, zipBindings } from '../../plan/expr-tree.js';
import type { Join, LogicalPlan } from '../../plan/logical-plan.js';
import { addColumns, filter } from '../../plan/plan-builders.js';
import { attributesOf, outputIds, outputOf } from '../../plan/plan-tree.js';
import { isRepeatable } from '../conditions.js';
import type { Correlation } from './correlation.js';
import { attachAggregate } from './unnest.js';

/** The outer rows with what the subquery needs. Where `holds` is true it has a row, whose values `inline` gives. */
interface Inlined {
  readonly plan: LogicalPlan;
  readonly holds: Expr;
  inline(expr: Expr): Expr;
}

function inlineRow(node: LogicalPlan, left: LogicalPlan, correlation: Correlation): Inlined | undefined {
  if (node.kind === 'Hint') return inlineRow(node.child, left, correlation);
  if (node.kind === 'LocalRelation' && node.rows.length === 1) {
    const values = node.output.map(({ type }, index) => literal(node.rows[0][index], type));
    return { plan: left, holds: TRUE, inline: substitution(zipBindings(node.output, values)) };
  }
  if (node.kind === 'Aggregate' && node.groups.length === 0 && correlation.affectsPlan(node)) {
    const aggregates = node.aggregates.map(({ attribute, expr }) => ({ attribute: renewed(attribute), expr }));
    const plan = attachAggregate(left, correlation.references, { ...node, aggregates }, correlation);
    return { plan, holds: TRUE, inline: substitution(zipBindings(outputOf(node), attributesOf(aggregates))) };
  }
  if ((node.kind !== 'Project' && node.kind !== 'Filter') || !isRepeatable(node)) return undefined;
  const below = inlineRow(node.child, left, correlation);
  if (!below) return undefined;
  if (node.kind === 'Filter') return { ...below, holds: and([below.holds, below.inline(node.condition)]) };
  const values = node.bindings.map(({ attribute, expr }) => ({ attribute, expr: below.inline(expr) }));
  return { ...below, inline: substitution(values) };
}

function joinRow(
  { joinType, right, condition, membership, mark }: Join,
  { plan, holds, inline }: Inlined,
): LogicalPlan {
  const matches = and([holds, inline(condition)]);
  const ifMatched = (value: Expr, otherwise: Expr): Expr =>
    isLiteral(matches, true) ? value : caseWhen([[matches, value]], otherwise);
  const found = ifMatched(inline(membership ?? TRUE), FALSE);
  if (mark) return addColumns(plan, [{ attribute: mark, expr: found }]);
  if (joinType === 'anti') return filter(plan, [not(found)]);
  const values = outputOf(right).map((attribute) => ({ attribute, expr: inline(attribute) }));
  if (joinType === 'inner' || joinType === 'semi') return addColumns(filter(plan, [matches]), values);
  return addColumns(
    plan,
    values.map(({ attribute, expr }) => ({ attribute, expr: ifMatched(expr, literal(null, expr.type)) })),
  );
}

/** `LATERAL explode(items)` is what LATERAL VIEW does. */
function inlineGenerator(node: LogicalPlan, left: LogicalPlan, isOuter: boolean): LogicalPlan | undefined {
  if (node.kind === 'Hint') return inlineGenerator(node.child, left, isOuter);
  if (node.kind === 'Generate') {
    const { child } = node;
    const isOneRow = child.kind === 'LocalRelation' && child.rows.length === 1 && child.output.length === 0;
    return isOneRow ? { ...node, child: left, outer: node.outer || isOuter } : undefined;
  }
  // Anything but a copy would be computed from the padding of an outer generator too.
  if (node.kind !== 'Project' || (isOuter && node.bindings.some(({ expr }) => !isColumnOf(expr, node.child))))
    return undefined;
  const below = inlineGenerator(node.child, left, isOuter);
  const computed = node.bindings.filter((binding) => !isPassThrough(binding));
  return below && addColumns(below, computed);
}

const isColumnOf = (expr: Expr, input: LogicalPlan): boolean =>
  expr.kind === 'Attribute' && outputIds(input).has(expr.id);

/** The join's rows, perhaps with further columns, when its right side is one row or a generator on one. */
export function inlineSubquery(join: Join, correlation: Correlation): LogicalPlan | undefined {
  const row = inlineRow(join.right, join.left, correlation);
  if (row) return joinRow(join, row);
  const isOuter = join.joinType === 'left' && isLiteral(join.condition, true);
  const generated = isOuter || join.joinType === 'inner' ? inlineGenerator(join.right, join.left, isOuter) : undefined;
  return generated && filter(generated, [join.condition]);
}
