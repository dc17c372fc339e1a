/** Draws a tree as Spark's EXPLAIN does: a line per node, with `+-` before a last child and `:-` before the others. */
export function treeText<N>(root: N, childrenOf: (node: N) => readonly N[], lineOf: (node: N) => string): string {
  const lines: string[] = [];
  const draw = (node: N, branch: string, indent: string): void => {
    lines.push(branch + lineOf(node));
    const children = childrenOf(node);
    for (const [index, child] of children.entries()) {
      const isLast = index === children.length - 1;
      draw(child, indent + (isLast ? '+- ' : ':- '), indent + (isLast ? '   ' : ':  '));
    }
  };
  draw(root, '', '');
  return lines.join('\n');
}
