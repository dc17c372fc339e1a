import { estimateRows } from '../../plan/estimates.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import { join } from '../../plan/plan-builders.js';
import type { JoinGraph, Link, RelationSet } from './join-graph.js';

/** Exhaustive search looks at 3^n ways to split a set. */
const MAX_EXHAUSTIVE = 12;
/** Putting a row in a hash table, against passing one on: it is decoded whole, copied and held. */
const BUILD_WEIGHT = 2;

interface Tree {
  readonly plan: LogicalPlan;
  readonly relations: RelationSet;
  readonly rows: number;
  readonly cost: number;
}

/** The cost of joining two trees, apart from the rows that come out, which are the same however a set is split. */
function inputCost(a: Tree, b: Tree, link: Link): number {
  return a.cost + b.cost + BUILD_WEIGHT * Math.min(a.rows, b.rows) + (link === 'keys' ? 0 : a.rows * b.rows);
}

/** The smaller side goes on the right, to be built into the table. Equals stay in the order in which they were written. */
function joined(graph: JoinGraph, a: Tree, b: Tree): Tree {
  const firstOf = ({ relations }: Tree): number => relations & -relations;
  const [left, right] = [a, b].sort((x, y) => y.rows - x.rows || firstOf(x) - firstOf(y));
  const plan = join('inner', left.plan, right.plan, graph.conditionsBetween(left.relations, right.relations));
  const rows = estimateRows(plan);
  const cost = inputCost(a, b, graph.link(a.relations, b.relations)) + rows;
  return { plan, relations: a.relations | b.relations, rows, cost };
}

/** The cheapest bushy tree without a cross product, if there is one, from the cheapest tree for each subset. */
function exhaustive(graph: JoinGraph, leaves: readonly Tree[]): Tree | undefined {
  const all = (1 << leaves.length) - 1;
  const best = new Array<Tree | undefined>(all + 1).fill(undefined);
  for (const leaf of leaves) best[leaf.relations] = leaf;
  for (let set = 3; set <= all; set++) {
    let cheapest: { a: Tree; b: Tree; cost: number } | undefined;
    for (let part = (set - 1) & set; part > (set ^ part); part = (part - 1) & set) {
      const a = best[set ^ part];
      const b = best[part];
      if (!a || !b) continue;
      const link = graph.link(a.relations, b.relations);
      const cost = inputCost(a, b, link);
      if (link !== 'none' && (!cheapest || cost < cheapest.cost)) cheapest = { a, b, cost };
    }
    if (cheapest) best[set] = joined(graph, cheapest.a, cheapest.b);
  }
  return best[all];
}

/** Makes the cheapest join first, again and again. A cross product comes only when nothing else is left. */
function greedy(graph: JoinGraph, trees: readonly Tree[]): Tree {
  if (trees.length === 1) return trees[0];
  const pairs = trees.flatMap((a, index) => trees.slice(index + 1).map((b) => [a, b]));
  const linked = pairs.filter(([a, b]) => graph.link(a.relations, b.relations) !== 'none');
  const next = (linked.length > 0 ? linked : pairs)
    .map(([a, b]) => joined(graph, a, b))
    .reduce((cheapest, tree) => (tree.cost < cheapest.cost ? tree : cheapest));
  return greedy(graph, [next, ...trees.filter(({ relations }) => (relations & next.relations) === 0)]);
}

export function cheapestJoinTree(graph: JoinGraph): LogicalPlan {
  const leaves = graph.relations.map((plan, index) => ({
    plan,
    relations: 1 << index,
    rows: estimateRows(plan),
    cost: 0,
  }));
  const optimal = leaves.length <= MAX_EXHAUSTIVE ? exhaustive(graph, leaves) : undefined;
  return (optimal ?? greedy(graph, leaves)).plan;
}
