import type { Attribute, Binding, Expr } from './expr.js';
import { renewed } from './expr-builders.js';
import { idsOf, mapOperands, mapOrder, referencesOf, rewriteUp } from './expr-tree.js';
import type { Join, LogicalPlan } from './logical-plan.js';
import { childrenOf, type MapChildren, mapItems, nodesOf, transformDown, transformUp, update } from './transform.js';

type Rewrite = (plan: LogicalPlan) => LogicalPlan;

export const mapInputs: MapChildren<LogicalPlan> = (plan, visit) => {
  switch (plan.kind) {
    case 'Scan':
    case 'LocalRelation':
    case 'Range':
    case 'PreviousRound':
      return plan;
    case 'Recursion':
      return update(plan, { anchor: visit(plan.anchor), step: visit(plan.step) });
    case 'Join':
      return update(plan, { left: visit(plan.left), right: visit(plan.right) });
    case 'Union':
      return update(plan, { inputs: mapItems(plan.inputs, visit) });
    default:
      return update(plan, { child: visit(plan.child) });
  }
};

export const inputsOf = (plan: LogicalPlan): LogicalPlan[] => childrenOf(plan, mapInputs);
export const subplans = (plan: LogicalPlan): LogicalPlan[] => nodesOf(plan, mapInputs);
export const readsStream = (plan: LogicalPlan): boolean =>
  subplans(plan).some((node) => node.kind === 'Scan' && node.source.isStreaming);
export const rewritePlanUp = (plan: LogicalPlan, rewrite: Rewrite): LogicalPlan =>
  transformUp(plan, mapInputs, rewrite);
export const rewritePlanDown = (plan: LogicalPlan, rewrite: Rewrite): LogicalPlan =>
  transformDown(plan, mapInputs, rewrite);

/** Maps the expressions that this one node evaluates. Of an aggregate, window or generator call, those are its operands. */
export function mapExpressions<P extends LogicalPlan>(plan: P, visit: (expr: Expr) => Expr): P;
export function mapExpressions(plan: LogicalPlan, visit: (expr: Expr) => Expr): LogicalPlan {
  const whole = (binding: Binding): Binding => {
    const expr = visit(binding.expr);
    return expr === binding.expr ? binding : { ...binding, expr };
  };
  const inside = <E extends Expr>(binding: Binding<E>): Binding<E> =>
    update(binding, { expr: mapOperands(binding.expr, visit) });
  switch (plan.kind) {
    case 'Project':
      return update(plan, { bindings: mapItems(plan.bindings, whole) });
    case 'Filter':
      return update(plan, { condition: visit(plan.condition) });
    case 'Aggregate':
      return update(plan, { groups: mapItems(plan.groups, whole), aggregates: mapItems(plan.aggregates, inside) });
    case 'Join':
      return update(plan, { condition: visit(plan.condition), membership: plan.membership && visit(plan.membership) });
    case 'Sort':
      return update(plan, { order: mapOrder(plan.order, visit) });
    case 'Window':
      return update(plan, { functions: mapItems(plan.functions, inside) });
    case 'Generate':
      return update(plan, { generator: mapOperands(plan.generator, visit) });
    case 'Expand':
      return update(plan, { projections: mapItems(plan.projections, (exprs) => mapItems(exprs, visit)) });
    case 'Repartition':
      return update(plan, { by: mapItems(plan.by, visit) });
    case 'Observe':
      return update(plan, {
        watermark: plan.watermark && update(plan.watermark, { time: visit(plan.watermark.time) }),
      });
    case 'Scan':
    case 'LocalRelation':
    case 'Range':
    case 'Limit':
    case 'Union':
    case 'Recursion':
    case 'PreviousRound':
    case 'Hint':
      return plan;
  }
}

export function expressionsOf(plan: LogicalPlan): Expr[] {
  const exprs: Expr[] = [];
  mapExpressions(plan, (expr) => {
    exprs.push(expr);
    return expr;
  });
  return exprs;
}

/** Rewrites every subexpression in the whole plan, innermost first. */
export function rewriteExpressions(plan: LogicalPlan, rewrite: (expr: Expr) => Expr): LogicalPlan {
  return rewritePlanUp(plan, (node) => mapExpressions(node, (expr) => rewriteUp(expr, rewrite)));
}

export const attributesOf = (bindings: readonly Binding[]): Attribute[] => bindings.map(({ attribute }) => attribute);

function joinOutput(
  { joinType, mark }: Pick<Join, 'joinType' | 'mark'>,
  left: readonly Attribute[],
  right: readonly Attribute[],
): readonly Attribute[] {
  if (mark) return [...left, mark];
  return joinType === 'semi' || joinType === 'anti' ? left : [...left, ...right];
}

function computeOutput(plan: LogicalPlan): readonly Attribute[] {
  if ('output' in plan) return plan.output;
  switch (plan.kind) {
    case 'Project':
      return attributesOf(plan.bindings);
    case 'Aggregate':
      return attributesOf([...plan.groups, ...plan.aggregates]);
    case 'Join':
      return joinOutput(plan, outputOf(plan.left), outputOf(plan.right));
    case 'Window':
      return [...outputOf(plan.child), ...attributesOf(plan.functions)];
    case 'Generate':
      return [...outputOf(plan.child), ...plan.generated];
    default:
      return outputOf(plan.child);
  }
}

const outputs = new WeakMap<LogicalPlan, readonly Attribute[]>();

export function outputOf(plan: LogicalPlan): readonly Attribute[] {
  const output = outputs.get(plan) ?? computeOutput(plan);
  outputs.set(plan, output);
  return output;
}

export const outputIds = (plan: LogicalPlan): Set<number> => idsOf(outputOf(plan));

/** The columns that `plan` reads from an enclosing query. */
export function outerReferences(plan: LogicalPlan): Attribute[] {
  const nodes = subplans(plan);
  const defined = idsOf(nodes.flatMap(outputOf));
  return referencesOf(nodes.flatMap(expressionsOf)).filter(({ id }) => !defined.has(id));
}

function mapDefinitions(plan: LogicalPlan, rename: (attribute: Attribute) => Attribute): LogicalPlan {
  const rebind = <E extends Expr>(bindings: readonly Binding<E>[]): Binding<E>[] =>
    bindings.map(({ attribute, expr }) => ({ attribute: rename(attribute), expr }));
  if ('output' in plan) return { ...plan, output: plan.output.map(rename) };
  switch (plan.kind) {
    case 'Project':
      return { ...plan, bindings: rebind(plan.bindings) };
    case 'Aggregate':
      return { ...plan, groups: rebind(plan.groups), aggregates: rebind(plan.aggregates) };
    case 'Join':
      return { ...plan, mark: plan.mark && rename(plan.mark) };
    case 'Window':
      return { ...plan, functions: rebind(plan.functions) };
    case 'Generate':
      return { ...plan, generated: plan.generated.map(rename) };
    default:
      return plan;
  }
}

/** A copy whose own attributes have new ids, so that it can stand in one tree with the original. */
export function withFreshIds(plan: LogicalPlan): LogicalPlan {
  const fresh = new Map(
    subplans(plan)
      .flatMap(outputOf)
      .map((attribute) => [attribute.id, renewed(attribute).id]),
  );
  const rename = (attribute: Attribute): Attribute => ({ ...attribute, id: fresh.get(attribute.id) ?? attribute.id });
  const renamed = rewriteExpressions(plan, (expr) => (expr.kind === 'Attribute' ? rename(expr) : expr));
  return rewritePlanUp(renamed, (node) => mapDefinitions(node, rename));
}
