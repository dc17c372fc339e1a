import { stageRdds } from '../rdd/stage.js';
import type { Planner, RddNode } from './node.js';

export interface Dependency<Parent> {
  readonly kind: 'narrow' | 'shuffle';
  readonly rdd: Parent;
}

export async function dependenciesOf(node: RddNode, planner: Planner): Promise<Dependency<RddNode>[]> {
  const stage = new Set(stageRdds((await planner.computation(node)).rdd));
  const kindOf = async (parent: RddNode): Promise<Dependency<RddNode>> => ({
    kind: stage.has((await planner.plan(parent)).rdd) ? 'narrow' : 'shuffle',
    rdd: parent,
  });
  return Promise.all(node.recipe.parents.map(kindOf));
}

/** The lineage in Spark's layout: each `+-` starts the stage on the far side of a shuffle, with its partitions in brackets. */
export async function lineageText(root: RddNode, planner: Planner): Promise<string> {
  const lines: string[] = [];
  const visit = async (node: RddNode, indent: string, opening?: string): Promise<void> => {
    const { length } = (await planner.plan(node)).rdd.splits;
    const inner = opening === undefined ? indent : `${indent}${' '.repeat(opening.length)} | `;
    const cached = node.cache
      ? ` [cached in ${node.cache.storage === 'both' ? 'memory and on disk' : node.cache.storage}]`
      : '';
    lines.push(
      `${opening === undefined ? `${indent} ` : `${indent}${opening}(${length}) `}${node.recipe.name}[${node.id}]${cached}`,
    );
    for (const { kind, rdd } of await dependenciesOf(node, planner))
      await (kind === 'narrow' ? visit(rdd, inner) : visit(rdd, inner.replace(/\| $/, ''), '+-'));
  };
  await visit(root, '', '');
  return lines.join('\n');
}
