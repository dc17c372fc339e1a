// The traversals that expressions and plans share. An untouched subtree keeps its identity, so "no change" is `===`.

export type MapChildren<N> = (node: N, visit: (child: N) => N) => N;

export function transformUp<N>(node: N, mapChildren: MapChildren<N>, rewrite: (node: N) => N): N {
  const visit = (each: N): N => rewrite(mapChildren(each, visit));
  return visit(node);
}

/** Rewrites a node and then the children of the result. */
export function transformDown<N>(node: N, mapChildren: MapChildren<N>, rewrite: (node: N) => N): N {
  const visit = (each: N): N => mapChildren(rewrite(each), visit);
  return visit(node);
}

export function childrenOf<N>(node: N, mapChildren: MapChildren<N>): N[] {
  const children: N[] = [];
  mapChildren(node, (child) => {
    children.push(child);
    return child;
  });
  return children;
}

/** Every node, parents first. */
export function nodesOf<N>(node: N, mapChildren: MapChildren<N>): N[] {
  const nodes: N[] = [];
  transformDown(node, mapChildren, (each) => {
    nodes.push(each);
    return each;
  });
  return nodes;
}

/** `Array.map`, except that it returns `items` itself when no item changed. */
export function mapItems<T>(items: readonly T[], change: (item: T) => T): readonly T[] {
  let changed: T[] | undefined;
  for (let index = 0; index < items.length; index++) {
    const item = change(items[index]);
    if (item === items[index]) continue;
    changed ??= items.slice();
    changed[index] = item;
  }
  return changed ?? items;
}

/** `node` with `changes` applied, or `node` itself when they change nothing. */
export function update<N extends object>(node: N, changes: Partial<N>): N {
  for (const key in changes) if (changes[key] !== node[key]) return { ...node, ...changes };
  return node;
}

/** The items that pass `test`, and the others. */
export function partition<T>(items: readonly T[], test: (item: T) => boolean): [T[], T[]] {
  const sides: [T[], T[]] = [[], []];
  for (const item of items) sides[test(item) ? 0 : 1].push(item);
  return sides;
}
