import type { Settings } from '../../common/config/setting.js';
import type { RddNode } from '../../dataflow/node.js';
import type { AnalyzedQuery } from '../../plan/analyzed-query.js';
import type { LogicalPlan } from '../../plan/logical-plan.js';
import type { Encoder } from '../../types/javascript/shapes.js';
import type { StreamSource } from '../sources/stream-source.js';

/** One batch, as a node sees it. */
export interface Tick {
  readonly time: number;
  /** An earlier run began this batch, and may have written its output. */
  readonly isRepeat: boolean;
  /** Only for a node that is due. */
  rddOf<T>(node: StreamNode<T>): Promise<RddNode<T>>;
  isDue(node: StreamNode): boolean;
}

interface Common {
  /** With the parents, it is what a checkpoint must agree with. */
  readonly name: string;
  readonly parents: readonly StreamNode[];
  /** It has an RDD once in this many milliseconds. */
  readonly slideMillis: number;
}

export interface InputNode<Offset = unknown> extends Common {
  readonly kind: 'input';
  readonly encoder: Encoder;
  open(settings: Settings): Promise<StreamSource<Offset>>;
  /** The query whose rows are the batch's elements. */
  select(rows: LogicalPlan, from: Offset, to: Offset): AnalyzedQuery;
}

export interface DerivedNode<T> extends Common {
  readonly kind: 'derived';
  compute(tick: Tick): Promise<RddNode<T>>;
}

/** Its state is collected after each of its parent's batches, so no RDD depends on one of an earlier batch. */
export interface StatefulNode<T, State = unknown> extends Common {
  readonly kind: 'stateful';
  advance(state: State | undefined, tick: Tick): Promise<State>;
  elementsOf(state: State): RddNode<T>;
}

export type StreamNode<T = unknown> = InputNode | DerivedNode<T> | StatefulNode<T>;

export interface Output {
  readonly node: StreamNode;
  run(tick: Tick): Promise<unknown>;
}

/** Every node that an output needs, each after its parents. Checkpoints know a node by its place in this order. */
export function nodesUnder(outputs: readonly Output[]): StreamNode[] {
  const nodes = new Set<StreamNode>();
  const visit = (node: StreamNode): void => {
    if (nodes.has(node)) return;
    node.parents.forEach(visit);
    nodes.add(node);
  };
  for (const { node } of outputs) visit(node);
  return [...nodes];
}
