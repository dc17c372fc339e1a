// A stage is an RDD with its narrow ancestors: what one task can compute without waiting for another.
import { holdsFunction, type Shipment } from '../closure/shipment.js';
import type { Slot, Snapshot } from '../closure/snapshot.js';
import { type Charge, chargeOf } from './metrics.js';
import type { Rdd, Shuffle, ShuffleDependency } from './rdd.js';
import { byteCount, type StoredBytes } from './spill-file.js';

export interface StageNode {
  readonly computation: string;
  readonly spec?: unknown;
  /** Where the spec is in the snapshot, if it holds closures. */
  readonly shipped?: Slot;
  readonly charge?: Charge;
  readonly parents: readonly StageNode[];
}

/** What a stage's tasks have in common. It goes to each worker once. */
export interface StagePlan {
  readonly id: number;
  readonly root: StageNode;
  /** A stage with closures has a snapshot of them, unless they cannot travel and are in the specs themselves. */
  readonly closures?: Snapshot | 'original';
}

/** What is particular to one task, in the shape of its stage's plan. */
export interface TaskInput {
  readonly partition: number;
  readonly split: unknown;
  /** By position among the plan's parents. */
  readonly parents: readonly { readonly position: number; readonly input: TaskInput }[];
  readonly shuffled: readonly (readonly StoredBytes[])[];
}

export function stageRdds(rdd: Rdd, found: Rdd[] = []): Rdd[] {
  found.push(rdd);
  for (const { parent } of rdd.narrow) stageRdds(parent, found);
  return found;
}

export function parentShuffles(rdd: Rdd): Shuffle[] {
  return stageRdds(rdd).flatMap(({ shuffles }) => shuffles.map(({ shuffle }) => shuffle));
}

export function stagePlan(id: number, rdd: Rdd, shipment: Shipment): StagePlan {
  const specs = stageRdds(rdd)
    .map(({ spec }) => spec)
    .filter(holdsFunction);
  const slots = new Map((specs.length > 0 ? shipment.add(specs) : []).map((slot, index) => [specs[index], slot]));
  const nodeOf = (each: Rdd): StageNode => ({
    computation: each.computation,
    ...(slots.has(each.spec) ? { shipped: slots.get(each.spec) } : { spec: each.spec }),
    charge: chargeOf(each),
    parents: each.narrow.map(({ parent }) => nodeOf(parent)),
  });
  const root = nodeOf(rdd);
  return specs.length === 0
    ? { id, root }
    : { id, root, closures: shipment.canTravel ? shipment.snapshot : 'original' };
}

export function shuffledBytes({ shuffled, parents }: TaskInput): number {
  return parents.reduce((sum, { input }) => sum + shuffledBytes(input), byteCount(shuffled.flat()));
}

export function taskInput(
  rdd: Rdd,
  partition: number,
  blocksOf: (dependency: ShuffleDependency, partition: number) => StoredBytes[],
): TaskInput {
  const parents: TaskInput['parents'][number][] = [];
  rdd.narrow.forEach(({ parent, reads }, position) => {
    for (const own of reads?.(partition) ?? [partition])
      parents.push({ position, input: taskInput(parent, own, blocksOf) });
  });
  const shuffled = rdd.shuffles.map((each) => blocksOf(each, partition));
  return { partition, split: rdd.splits[partition], parents, shuffled };
}
