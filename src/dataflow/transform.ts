// A transform turns one partition of JavaScript values into another. Values flow in chunks, to spread the cost of await.
import { decode, encode } from '../closure/codec.js';
import { sharedName } from '../closure/shared.js';
import { type Block, type Computation, createRdd, emptySplits, type Lineage, type Rdd, type Task } from '../rdd/rdd.js';
import { loadBytes } from '../rdd/spill-file.js';

/** Few enough that a chunk's garbage dies young. */
export const CHUNK_LENGTH = 1024;

export type Chunks<T> = AsyncIterable<T[]>;
export type Awaitable<T> = T | Promise<T>;
export type Pair<K, V> = readonly [K, V];

/** `input` is the task's parents, one after another. Every transform is shared, so that it travels by name. */
export type Transform<In, Args, Out, Split = unknown> = (
  input: Chunks<In>,
  args: Args,
  task: Task<In[], Split>,
) => AsyncIterable<Out>;

async function* chained<T>(parents: readonly Chunks<T>[]): Chunks<T> {
  for (const parent of parents) yield* parent;
}

interface Spec {
  readonly transform: Transform<unknown, unknown, unknown>;
  readonly args: unknown;
}

export const applyTransform: Computation<Spec, unknown[], unknown, unknown> = {
  kind: 'Transform',
  compute: ({ transform, args }, task) =>
    transform(task.parents.length === 1 ? task.parents[0] : chained(task.parents), args, task),
};

export const nameOf = (transform: object): string => sharedName(transform) ?? 'transform';

export function transformed<In, Args, Out, Split>(
  transform: Transform<In, Args, Out, Split>,
  args: Args,
  lineage: Lineage<In[], Split>,
): Rdd<Out> {
  // The signature above has checked what the one computation cannot.
  return createRdd(applyTransform, { transform, args } as Spec, { name: nameOf(transform), ...lineage }) as Rdd<Out>;
}

/** `transform` applied to each partition of `parent`. */
export function piped<In, Args, Out>(parent: Rdd<In[]>, transform: Transform<In, Args, Out>, args: Args): Rdd<Out> {
  return transformed(transform, args, { splits: emptySplits(parent.splits.length), narrow: [{ parent }] });
}

export function* chunksOf<T>(elements: Iterable<T>): Generator<T[]> {
  let chunk: T[] = [];
  for (const element of elements) {
    if (chunk.push(element) < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = [];
  }
  if (chunk.length > 0) yield chunk;
}

export async function toArray<T>(input: Chunks<T>): Promise<T[]> {
  const all: T[] = [];
  for await (const chunk of input) for (const element of chunk) all.push(element);
  return all;
}

/** With `byPartition`, each partition writes the bucket of its own number. */
export async function* encodeBlocks<T>(input: Chunks<T>, byPartition: boolean, task: Task<T[]>): AsyncGenerator<Block> {
  const bucket = byPartition ? task.partition : 0;
  for await (const chunk of input) if (chunk.length > 0) yield { bucket, bytes: encode(chunk, task.classes) };
}

export async function* decodeBlocks<T>(
  _: Chunks<never>,
  __: null,
  { shuffled, classes, pause }: Task<never[]>,
): Chunks<T> {
  for (const block of shuffled[0]) {
    await pause();
    yield decode<T[]>(loadBytes(block), classes);
  }
}
