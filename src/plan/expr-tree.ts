import type { Attribute, Binding, Expr, FrameEdge, SortOrder, WindowDefinition } from './expr.js';
import { childrenOf, type MapChildren, mapItems, transformUp, update } from './transform.js';

type Visit = (expr: Expr) => Expr;

export function mapOrder(order: readonly SortOrder[], visit: Visit): readonly SortOrder[] {
  return mapItems(order, (key) => update(key, { expr: visit(key.expr) }));
}

function mapWindow(window: WindowDefinition, visit: Visit): WindowDefinition {
  const mapEdge = (edge: FrameEdge): FrameEdge => (typeof edge === 'string' ? edge : visit(edge));
  return update(window, {
    partitionBy: mapItems(window.partitionBy, visit),
    orderBy: mapOrder(window.orderBy, visit),
    start: mapEdge(window.start),
    end: mapEdge(window.end),
  });
}

/** Maps the expressions directly inside `expr`, which keeps its kind. */
export function mapOperands<E extends Expr>(expr: E, visit: Visit): E;
export function mapOperands(expr: Expr, visit: Visit): Expr {
  switch (expr.kind) {
    case 'Literal':
    case 'Attribute':
      return expr;
    case 'AggregateCall':
      return update(expr, { args: mapItems(expr.args, visit), filter: expr.filter && visit(expr.filter) });
    case 'WindowCall':
      return update(expr, { args: mapItems(expr.args, visit), window: mapWindow(expr.window, visit) });
    default: {
      const args = mapItems(expr.args, visit);
      return args === expr.args ? expr : { ...expr, args };
    }
  }
}

const mapExpr: MapChildren<Expr> = mapOperands;

const NO_OPERANDS: readonly Expr[] = [];

export function operandsIn(expr: Expr): readonly Expr[] {
  if (expr.kind === 'Literal' || expr.kind === 'Attribute') return NO_OPERANDS;
  return expr.kind === 'AggregateCall' || expr.kind === 'WindowCall' ? childrenOf(expr, mapExpr) : expr.args;
}

/** Every node of the expressions, parents first. */
export function nodesIn(exprs: readonly Expr[], nodes: Expr[] = []): Expr[] {
  for (const expr of exprs) {
    nodes.push(expr);
    nodesIn(operandsIn(expr), nodes);
  }
  return nodes;
}

export const subexpressions = (expr: Expr): Expr[] => nodesIn([expr]);
export const rewriteUp = (expr: Expr, rewrite: Visit): Expr => transformUp(expr, mapExpr, rewrite);

/** Replaces the outermost subexpressions for which `replacement` gives something. */
export function replaceOutermost(expr: Expr, replacement: (expr: Expr) => Expr | undefined): Expr {
  return replacement(expr) ?? mapOperands(expr, (operand) => replaceOutermost(operand, replacement));
}

export function containsExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  return test(expr) || operandsIn(expr).some((operand) => containsExpr(operand, test));
}

export function depthOf(expr: Expr): number {
  return 1 + operandsIn(expr).reduce((deepest, operand) => Math.max(deepest, depthOf(operand)), 0);
}

export function isDeterministic(expr: Expr): boolean {
  return !containsExpr(expr, (each) => each.kind === 'Call' && each.volatile);
}

/** The columns that the expressions read, each once. A lambda's own parameters are not among them. */
export function referencesOf(exprs: readonly Expr[]): Attribute[] {
  const references = new Map<number, Attribute>();
  const nodes = nodesIn(exprs);
  for (const node of nodes) if (node.kind === 'Attribute') references.set(node.id, node);
  for (const node of nodes) if (node.kind === 'Lambda') for (const { id } of node.parameters) references.delete(id);
  return [...references.values()];
}

export function idsOf(attributes: readonly Attribute[]): Set<number> {
  return new Set(attributes.map(({ id }) => id));
}

export function readsOnly(expr: Expr, ids: ReadonlySet<number>): boolean {
  return referencesOf([expr]).every(({ id }) => ids.has(id));
}

/** True when `expr` has one value, which can be computed without a row. The user's code runs only in tasks. */
export function isFoldable(expr: Expr): boolean {
  const needsRows = (each: Expr): boolean =>
    each.kind === 'Call'
      ? each.volatile || each.user !== undefined
      : each.kind === 'Subquery' || each.kind.endsWith('Call');
  return referencesOf([expr]).length === 0 && !containsExpr(expr, needsRows);
}

/** A function that replaces each bound attribute by its expression. */
export function substitution(bindings: readonly Binding[]): Visit {
  const byId = new Map(bindings.map(({ attribute, expr }) => [attribute.id, expr]));
  const replace = (expr: Expr): Expr => {
    const replacement = expr.kind === 'Attribute' ? byId.get(expr.id) : undefined;
    const isSame = expr.kind === 'Attribute' && replacement?.kind === 'Attribute' && replacement.id === expr.id;
    return replacement === undefined || isSame ? expr : replacement;
  };
  return (expr) => rewriteUp(expr, replace);
}

/** Pairs each of `attributes` with the expression at the same position. */
export function zipBindings(attributes: readonly Attribute[], exprs: readonly Expr[]): Binding[] {
  return attributes.map((attribute, index) => ({ attribute, expr: exprs[index] }));
}
