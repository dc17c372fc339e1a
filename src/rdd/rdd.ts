import type { ClassTable } from '../closure/classes.js';
import type { StoredBytes } from './spill-file.js';

/** Encoded output of a task, for one bucket of a shuffle. Objects never cross threads; bytes do. */
export interface Block<Bytes = Uint8Array> {
  readonly bucket: number;
  readonly bytes: Bytes;
}

export interface Warning {
  /** Warnings on one topic are shown once per job, with their counts added up. */
  readonly topic: string;
  readonly message: string;
  readonly count: number;
}

/** One partition's work, as a computation sees it. */
export interface Task<In = unknown, Split = unknown> {
  readonly partition: number;
  /** From zero. */
  readonly attempt: number;
  readonly split: Split;
  /** The partitions of the narrow parents that this one reads, in order. */
  readonly parents: readonly AsyncIterable<In>[];
  /** For each shuffle dependency, this partition's blocks. They are valid until the job ends. */
  readonly shuffled: readonly (readonly StoredBytes[])[];
  /** What one operator may hold before it should spill. */
  readonly memoryBytes: number;
  /** For encoding and decoding the user's objects. */
  readonly classes: ClassTable;
  /** Moves bytes to disk until the task ends. */
  spill(bytes: Uint8Array): StoredBytes;
  warn(warning: Warning): void;
  /** Call it between batches: it throws if the job has ended, and lets a shared thread's event loop run. */
  pause(): Promise<void> | undefined;
}

/** A way to compute partitions. Every thread knows it by `kind`, so that only the spec has to travel. */
export interface Computation<Spec = never, In = never, Out = unknown, Split = never> {
  readonly kind: string;
  compute(spec: Spec, task: Task<In, Split>): AsyncIterable<Out>;
}

/** Asks that a shuffle's output outlive its job. Shuffles of later jobs that have the same object share that output. */
export interface Retention {
  /** What happens when memory is short: `memory` output is dropped, to be computed again, and `both` goes to disk. */
  readonly storage: 'memory' | 'disk' | 'both';
  /** What to call it, if the user asked for it to be kept. */
  readonly name?: string;
}

/** The stage boundary: all of `input` is computed and kept before anything reads it. */
export interface Shuffle {
  readonly input: Rdd<Block>;
  readonly bucketCount: number;
  readonly retention?: Retention;
}

export interface NarrowDependency<T = unknown> {
  readonly parent: Rdd<T>;
  /** The parent's partitions that a partition reads. By default, the one of the same number. */
  readonly reads?: (partition: number) => readonly number[];
}

/** Partition `p` reads the buckets from `boundaries[p]` up to `boundaries[p + 1]`. A broadcast has none, and reads all. */
export interface ShuffleDependency {
  readonly shuffle: Shuffle;
  readonly boundaries?: readonly number[];
}

/** An RDD's place in a query's plan: the numbers of the operator whose rows it holds, and of the one that reads them. */
export interface Meter {
  readonly operator: number;
  readonly consumer: number;
}

/** A partitioned collection of `T`, described by how to compute it. */
export interface Rdd<T = unknown> {
  readonly name: string;
  readonly computation: string;
  /** The same for every partition. It is plain data, but for the user's closures, of which each task gets a copy. */
  readonly spec: unknown;
  /** Plain data for each partition. */
  readonly splits: readonly unknown[];
  readonly narrow: readonly NarrowDependency[];
  readonly shuffles: readonly ShuffleDependency[];
  /** The bytes that it reads from outside the engine. */
  readonly sourceBytes: number;
  readonly meter?: Meter;
  /** Never set: it carries the element type. */
  readonly element?: T;
}

export interface Lineage<In, Split> extends Partial<Pick<Rdd, 'name' | 'shuffles' | 'sourceBytes'>> {
  readonly splits: readonly Split[];
  readonly narrow?: readonly NarrowDependency<In>[];
}

export function createRdd<Spec, In, Out, Split>(
  computation: Computation<Spec, In, Out, Split>,
  spec: Spec,
  lineage: Lineage<In, Split>,
): Rdd<Out> {
  const { splits, narrow = [], shuffles = [], sourceBytes = 0, name = computation.kind } = lineage;
  return { name, computation: computation.kind, spec, splits, narrow, shuffles, sourceBytes };
}

/** The splits of an RDD whose partitions need no data of their own. */
export const emptySplits = (count: number): null[] => new Array<null>(count).fill(null);

/** An RDD with a partition for each of `parent`'s. */
export function mapPartitions<Spec, In, Out>(
  parent: Rdd<In>,
  computation: Computation<Spec, In, Out, null>,
  spec: Spec,
  shuffles?: readonly ShuffleDependency[],
): Rdd<Out> {
  return createRdd(computation, spec, {
    splits: emptySplits(parent.splits.length),
    narrow: [{ parent }],
    shuffles,
  });
}

/** The lineage of an RDD whose partitions are those of `parents`, one after another. */
export function concatenated<T>(parents: readonly Rdd<T>[]): Lineage<T, null> {
  let count = 0;
  const narrow = parents.map((parent): NarrowDependency<T> => {
    const start = count;
    count += parent.splits.length;
    return { parent, reads: (p) => (p >= start && p < start + parent.splits.length ? [p - start] : []) };
  });
  return { splits: emptySplits(count), narrow };
}

/** The lineage of an RDD of at most `wanted` partitions, each of which joins some neighbours among `parent`'s. */
export function coalesced<T>(parent: Rdd<T>, wanted: number): Lineage<T, null> {
  const { length } = parent.splits;
  const count = Math.min(wanted, length);
  const cut = (partition: number): number => Math.floor((partition * length) / count);
  const reads = (p: number): number[] => Array.from({ length: cut(p + 1) - cut(p) }, (_, index) => cut(p) + index);
  return { splits: emptySplits(count), narrow: [{ parent, reads }] };
}
