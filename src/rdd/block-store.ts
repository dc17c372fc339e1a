// Holds what the map sides of shuffles wrote, within a memory budget. A cached RDD is a shuffle that is retained.

import { closeSync } from 'node:fs';
import type { Block, Retention, Shuffle } from './rdd.js';
import { copiedInto, type Room, relocated, roomNeeded, SHARE_FROM_BYTES } from './room.js';
import type { TaskOutput } from './run-task.js';
import { SharedMemory } from './shared-memory.js';
import { byteCount, SpillFile, type StoredBytes } from './spill-file.js';

interface MapOutput {
  readonly blocks: readonly Block<StoredBytes>[];
  /** For those of the blocks that are in memory. */
  readonly room?: Room;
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

function usageOf(shuffle: StoredShuffle): Usage {
  const outputs = [...shuffle.outputs.values()];
  const stored = outputs.flatMap(({ blocks }) => blocks.map(({ bytes }) => bytes));
  const memoryBytes = byteCount(stored.filter((bytes) => bytes instanceof Uint8Array));
  return { partitions: outputs.length, memoryBytes, diskBytes: byteCount(stored) - memoryBytes };
}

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

  /**
   * Runs a task and keeps its output: in memory if there is room or room can be made, and otherwise on disk. A task that
   * gets memory from `roomFor` has copied its blocks there, unless it fails. Its next attempt may ask again.
   */
  async fill(
    stored: StoredShuffle,
    partition: number,
    run: (roomFor: (bytes: number) => Uint8Array | undefined) => Promise<TaskOutput>,
  ): Promise<void> {
    let room: Room | undefined;
    const roomFor = (bytes: number): Uint8Array | undefined => {
      this.giveBack(room);
      room = undefined;
      room = this.reserve(stored, bytes);
      return room?.buffer;
    };
    try {
      const { blocks, file, isInRoom } = await run(roomFor);
      const buffer = isInRoom ? undefined : roomFor(roomNeeded(blocks));
      const output = {
        blocks: buffer ? copiedInto(buffer, blocks) : blocks,
        room,
        files: file === undefined ? [] : [file],
      };
      stored.outputs.set(partition, room ? output : this.spilled(output));
    } catch (error) {
      this.giveBack(room);
      throw error;
    }
  }

  /** Frees a retained shuffle, as soon as no job is using it. */
  forget(retention: Retention): void {
    const stored = this.retained.get(retention);
    this.retained.delete(retention);
    if (stored) this.expire(stored);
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

  /** Room for a task's output, if there is some or evicting what no job is using makes some. */
  private reserve({ storage }: StoredShuffle, bytes: number): Room | undefined {
    if (storage === 'disk') return undefined;
    for (const stored of this.idle) {
      for (const [partition, output] of stored.outputs) {
        const room = this.freeRoom(bytes);
        if (room) return room;
        if (!output.room?.bytes) continue;
        if (stored.storage === 'memory') this.drop(stored, partition);
        else this.moveToDisk(stored, partition, output);
      }
    }
    return this.freeRoom(bytes);
  }

  private giveBack(room: Room | undefined): void {
    this.usedBytes -= room?.bytes ?? 0;
    if (room?.buffer) this.memory.release(room.buffer);
  }

  private moveToDisk(stored: StoredShuffle, partition: number, output: MapOutput): void {
    stored.outputs.set(partition, this.spilled(output));
    this.giveBack(output.room);
  }

  private drop(stored: StoredShuffle, partition: number): void {
    const output = stored.outputs.get(partition);
    if (!output) return;
    stored.outputs.delete(partition);
    this.giveBack(output.room);
    for (const file of output.files) closeSync(file);
  }

  private freeRoom(bytes: number): Room | undefined {
    if (this.usedBytes + bytes > this.budget) return undefined;
    const buffer = bytes < SHARE_FROM_BYTES ? undefined : this.memory.take(bytes);
    if (bytes >= SHARE_FROM_BYTES && !buffer) return undefined;
    this.usedBytes += bytes;
    return { bytes, buffer };
  }

  private spilled(output: MapOutput): MapOutput {
    const file = new SpillFile(this.spillFolder);
    const blocks = relocated(output.blocks, (bytes) => file.append(bytes));
    return {
      blocks,
      files: file.descriptor === undefined ? output.files : [...output.files, file.descriptor],
    };
  }
}
