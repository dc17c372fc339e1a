// A stage is an RDD with its narrow ancestors: what one task can compute without waiting for another.
import type { Rdd, Shuffle, ShuffleDependency } from './rdd.js';

/** What a stage's tasks have in common. It goes to each worker once. */
export interface StagePlan {
  readonly computation: string;
  readonly spec: unknown;
  readonly parents: readonly StagePlan[];
}

/** What is particular to one task, in the shape of its stage's plan. */
export interface TaskInput {
  readonly partition: number;
  readonly split: unknown;
  /** By position among the plan's parents. */
  readonly parents: readonly { readonly position: number; readonly input: TaskInput }[];
  readonly shuffled: readonly (readonly Uint8Array[])[];
}

export function stageRdds(rdd: Rdd): Rdd[] {
  return [rdd, ...rdd.narrow.flatMap(({ parent }) => stageRdds(parent))];
}

export function parentShuffles(rdd: Rdd): Shuffle[] {
  return stageRdds(rdd).flatMap(({ shuffles }) => shuffles.map(({ shuffle }) => shuffle));
}

export function stagePlan({ computation, spec, narrow }: Rdd): StagePlan {
  return { computation, spec, parents: narrow.map(({ parent }) => stagePlan(parent)) };
}

export function taskInput(
  rdd: Rdd,
  partition: number,
  blocksOf: (dependency: ShuffleDependency, partition: number) => Uint8Array[],
): TaskInput {
  const parents = rdd.narrow.flatMap(({ parent, offset }, position) => {
    const own = partition - offset;
    return own >= 0 && own < parent.splits.length ? [{ position, input: taskInput(parent, own, blocksOf) }] : [];
  });
  return {
    partition,
    split: rdd.splits[partition],
    parents,
    shuffled: rdd.shuffles.map((each) => blocksOf(each, partition)),
  };
}
