// A user's RDD on the calling thread: a recipe, from which each job plans the RDDs that the scheduler runs.
import { originalClasses } from '../closure/classes.js';
import { decode } from '../closure/codec.js';
import type { Settings } from '../common/config/setting.js';
import type { Job } from '../rdd/job.js';
import { emptySplits, type Rdd, type Retention, type Shuffle } from '../rdd/rdd.js';
import type { Partitioner } from './partitioner.js';
import { decodeBlocks, encodeBlocks, piped, type Transform, transformed } from './transform.js';

export interface Planned<T> {
  readonly rdd: Rdd<T[]>;
  /** Known only when the elements are pairs and each is in the partition of its key. */
  readonly partitioner?: Partitioner;
}

export interface Recipe<T> {
  readonly name: string;
  readonly parents: readonly RddNode[];
  /** The user's functions and values that it needs. They are copied when an action is called. */
  readonly code: readonly unknown[];
  plan(planner: Planner): Promise<Planned<T>>;
}

let nodeCount = 0;

export class RddNode<T = unknown> {
  readonly id = nodeCount++;
  /** A checkpoint replaces it. */
  recipe: Recipe<T>;
  cache?: Retention;
  /** Set while the node waits for a job that will checkpoint it. */
  checkpoint?(planned: Planned<T>, planner: Planner): Promise<Recipe<T>>;

  constructor(recipe: Recipe<T>) {
    this.recipe = recipe;
  }
}

/** The node and all that it is computed from. */
export function lineageOf(node: RddNode): Set<RddNode> {
  const nodes = new Set([node]);
  for (const { recipe } of nodes) for (const parent of recipe.parents) nodes.add(parent);
  return nodes;
}

/** An RDD with a partition for each bucket of a shuffle. */
export function shuffleReader<T>(shuffle: Shuffle): Rdd<T[]> {
  const boundaries = Array.from({ length: shuffle.bucketCount + 1 }, (_, bucket) => bucket);
  return transformed(decodeBlocks<T>, null, {
    splits: emptySplits(shuffle.bucketCount),
    shuffles: [{ shuffle, boundaries }],
  });
}

/** Plans nodes for one job, each once. */
export class Planner {
  readonly job: Job;
  readonly settings: Settings;
  private readonly takesCheckpoints: boolean;
  private readonly computations = new Map<object, Promise<Planned<unknown>>>();
  private readonly plans = new Map<object, Promise<Planned<unknown>>>();

  constructor(job: Job, settings: Settings, takesCheckpoints: boolean) {
    this.job = job;
    this.settings = settings;
    this.takesCheckpoints = takesCheckpoints;
  }

  /** How the node's elements are got: from its cache, if it has one. */
  plan<T>(node: RddNode<T>): Promise<Planned<T>> {
    return once(this.plans, node, async () => {
      const { rdd, partitioner } = await this.computation(node);
      if (!node.cache) return { rdd, partitioner };
      const shuffle = { input: piped(rdd, encodeBlocks, true), bucketCount: rdd.splits.length, retention: node.cache };
      return { rdd: { ...shuffleReader<T>(shuffle), name: 'cache' }, partitioner };
    });
  }

  /** How they are computed. */
  computation<T>(node: RddNode<T>): Promise<Planned<T>> {
    return once(this.computations, node, async () => {
      // Waiting here keeps a long lineage off the call stack.
      await undefined;
      const planned = await node.recipe.plan(this);
      if (!node.checkpoint || !this.takesCheckpoints) return planned;
      node.recipe = await node.checkpoint(planned, this);
      node.checkpoint = undefined;
      return node.recipe.plan(this);
    });
  }

  /** Runs `transform` over some partitions or all, and gives its chunks in order. */
  async *stream<T, Args, U>(
    rdd: Rdd<T[]>,
    transform: Transform<T, Args, U[]>,
    args: Args,
    partitions?: readonly number[],
  ): AsyncGenerator<U[]> {
    for await (const bytes of this.job.results(piped(piped(rdd, transform, args), encodeBlocks, false), partitions))
      yield decode<U[]>(bytes, originalClasses);
  }
}

function once<T>(
  memory: Map<object, Promise<Planned<unknown>>>,
  node: RddNode<T>,
  plan: () => Promise<Planned<T>>,
): Promise<Planned<T>> {
  const planned = memory.get(node) ?? plan();
  memory.set(node, planned);
  // It was stored under this node, whose type it has.
  return planned as Promise<Planned<T>>;
}
