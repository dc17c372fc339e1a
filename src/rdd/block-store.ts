// Holds what the map sides of shuffles wrote, within a memory budget. A cached RDD is a shuffle that is retained.
import { closeSync } from 'node:fs';
import type { Block, Retention, Shuffle } from './rdd.js';
import type { TaskOutput } from './run-task.js';
import { SharedMemory } from './shared-memory.js';
import { byteCount, SpillFile, type StoredBytes } from './spill-file.js';

/** Below this, copying a task's output to each reader costs less than holding a shared buffer for it. */
const SHARE_FROM_BYTES = 32 * 1024;
const ALIGNMENT = 8;

interface MapOutput {
  readonly blocks: readonly Block<StoredBytes>[];
  /** The shared memory that the blocks are in. */
  readonly buffer?: Uint8Array;
  readonly memoryBytes: number;
  readonly files: readonly number[];
}

interface Usage {
  readonly partitions: number;
  readonly memoryBytes: number;
  readonly diskBytes: number;
}

/** A cached table or RDD, and how much of it is held. */
export interface CachedData extends Usage {
  readonly name: string;
  readonly storage: Retention['storage'];
  readonly partitionCount: number;
}

function usageOf(shuffle: StoredShuffle | undefined): Usage {
  const outputs = [...(shuffle?.outputs.values() ?? [])];
  const stored = outputs.flatMap(({ blocks }) => blocks.map(({ bytes }) => bytes));
  const memoryBytes = byteCount(stored.filter((bytes) => bytes instanceof Uint8Array));
  return { partitions: outputs.length, memoryBytes, diskBytes: byteCount(stored) - memoryBytes };
}

const padded = ({ length }: StoredBytes): number => Math.ceil(length / ALIGNMENT) * ALIGNMENT;

/** The output of one shuffle, by the partition that wrote it. Some of it may be missing. */
export class StoredShuffle {
  readonly outputs = new Map<number, MapOutput>();
  /** Undefined once nothing will read it after the jobs that use it now. */
  storage?: Retention['storage'];
  jobCount = 0;
  stageId?: number;
  /** Jobs that need it take turns to write what is missing. */
  lastWriter: Promise<unknown> = Promise.resolve();

  /** Within a bucket, in the order of the partitions that wrote them. */
  buckets({ bucketCount, input }: Shuffle): StoredBytes[][] {
    const buckets = Array.from({ length: bucketCount }, (): StoredBytes[] => []);
    for (const partition of input.splits.keys())
      for (const { bucket, bytes } of this.outputs.get(partition)?.blocks ?? []) buckets[bucket].push(bytes);
    return buckets;
  }
}

export class BlockStore {
  private usedBytes = 0;
  private readonly budget: number;
  private readonly spillFolder: string;
  private readonly memory: SharedMemory;
  private readonly retained = new WeakMap<Retention, StoredShuffle>();
  /** Retained shuffles that no job is using, the least recently used first. */
  private readonly idle = new Set<StoredShuffle>();
  private readonly named = new Map<StoredShuffle, Omit<CachedData, keyof Usage>>();
  private readonly whenUnreachable = new FinalizationRegistry<StoredShuffle>((stored) => this.expire(stored));

  constructor(budget: number, spillFolder: string) {
    this.budget = budget;
    this.memory = new SharedMemory(budget);
    this.spillFolder = spillFolder;
  }

  /** The place for a shuffle's output, which stays as it is until `release`. */
  acquire({ retention, input }: Shuffle): StoredShuffle {
    const stored = (retention && this.retained.get(retention)) ?? new StoredShuffle();
    if (retention && !this.retained.has(retention)) {
      stored.storage = retention.storage;
      this.retained.set(retention, stored);
      this.whenUnreachable.register(retention, stored);
      const { name, storage } = retention;
      if (name !== undefined) this.named.set(stored, { name, storage, partitionCount: input.splits.length });
    }
    this.idle.delete(stored);
    stored.jobCount++;
    return stored;
  }

  release(stored: StoredShuffle): void {
    if (--stored.jobCount > 0) return;
    if (stored.storage) this.idle.add(stored);
    for (const [partition, { files }] of stored.outputs)
      if (!stored.storage || (stored.storage === 'memory' && files.length > 0)) this.drop(stored, partition);
  }

  /** Keeps a task's output: in memory if there is room or room can be made, and otherwise on disk. */
  put(stored: StoredShuffle, partition: number, { blocks, file }: TaskOutput): void {
    const memoryBytes = blocks.reduce((sum, { bytes }) => sum + (bytes instanceof Uint8Array ? padded(bytes) : 0), 0);
    const output = { blocks, memoryBytes, files: file === undefined ? [] : [file] };
    const kept = stored.storage === 'disk' ? undefined : this.makingRoom(output);
    stored.outputs.set(partition, kept ?? this.spilled(output));
  }

  /** Frees a retained shuffle, as soon as no job is using it. */
  forget(retention: Retention): void {
    const stored = this.retained.get(retention);
    this.retained.delete(retention);
    if (stored) this.expire(stored);
  }

  /** How much of a retained shuffle is held. */
  usage(retention: Retention): Usage {
    return usageOf(this.retained.get(retention));
  }

  cachedData(): CachedData[] {
    return [...this.named].map(([stored, facts]) => ({ ...facts, ...usageOf(stored) }));
  }

  clear(): void {
    for (const stored of this.idle) this.expire(stored);
  }

  private expire(stored: StoredShuffle): void {
    stored.storage = undefined;
    this.named.delete(stored);
    if (this.idle.delete(stored)) for (const partition of stored.outputs.keys()) this.drop(stored, partition);
  }

  /** Evicts what no job is using until `wanted` can be in memory, if it can. */
  private makingRoom(wanted: MapOutput): MapOutput | undefined {
    for (const stored of this.idle) {
      for (const [partition, output] of stored.outputs) {
        const kept = this.inMemory(wanted);
        if (kept) return kept;
        if (output.memoryBytes === 0) continue;
        if (stored.storage === 'memory') this.drop(stored, partition);
        else this.moveToDisk(stored, partition, output);
      }
    }
    return this.inMemory(wanted);
  }

  private moveToDisk(stored: StoredShuffle, partition: number, output: MapOutput): void {
    stored.outputs.set(partition, this.spilled(output));
    this.free(output);
  }

  private drop(stored: StoredShuffle, partition: number): void {
    const output = stored.outputs.get(partition);
    if (!output) return;
    stored.outputs.delete(partition);
    this.free(output);
    for (const file of output.files) closeSync(file);
  }

  private free({ memoryBytes, buffer }: MapOutput): void {
    this.usedBytes -= memoryBytes;
    if (buffer) this.memory.release(buffer);
  }

  /** The output, counted against the budget and moved to where every thread can read it, if there is room. */
  private inMemory(output: MapOutput): MapOutput | undefined {
    const { memoryBytes } = output;
    if (this.usedBytes + memoryBytes > this.budget) return undefined;
    const kept = memoryBytes < SHARE_FROM_BYTES ? output : this.shared(output);
    if (kept) this.usedBytes += memoryBytes;
    return kept;
  }

  private shared(output: MapOutput): MapOutput | undefined {
    const buffer = this.memory.take(output.memoryBytes);
    if (!buffer) return undefined;
    let offset = 0;
    const blocks = relocated(output, (bytes) => {
      const copy = buffer.subarray(offset, offset + bytes.length);
      copy.set(bytes);
      offset += padded(bytes);
      return copy;
    });
    return { ...output, blocks, buffer };
  }

  private spilled(output: MapOutput): MapOutput {
    const file = new SpillFile(this.spillFolder);
    const blocks = relocated(output, (bytes) => file.append(bytes));
    return {
      blocks,
      memoryBytes: 0,
      files: file.descriptor === undefined ? output.files : [...output.files, file.descriptor],
    };
  }
}

function relocated({ blocks }: MapOutput, move: (bytes: Uint8Array) => StoredBytes): Block<StoredBytes>[] {
  return blocks.map(({ bucket, bytes }) => ({ bucket, bytes: bytes instanceof Uint8Array ? move(bytes) : bytes }));
}
