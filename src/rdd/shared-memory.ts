import type { Block } from './rdd.js';

/** Below this, copying a task's output to each reader costs less than holding a shared buffer for it. */
const SHARE_FROM_BYTES = 32 * 1024;
const ALIGNMENT = 8;

/**
 * Shared buffers, reused by size. V8 does not count shared memory when it decides to collect garbage, so dropping
 * these would leak them: each must be given back.
 */
export class SharedMemory {
  private readonly free = new Map<number, SharedArrayBuffer[]>();

  /** The blocks, moved to memory that every thread can read in place. A buffer that this takes is added to `held`. */
  share(blocks: readonly Block[], held: SharedArrayBuffer[]): readonly Block[] {
    const padded = ({ bytes }: Block): number => Math.ceil(bytes.length / ALIGNMENT) * ALIGNMENT;
    const total = blocks.reduce((sum, block) => sum + padded(block), 0);
    if (total < SHARE_FROM_BYTES) return blocks;
    const size = 2 ** Math.ceil(Math.log2(total));
    const buffer = this.free.get(size)?.pop() ?? new SharedArrayBuffer(size);
    held.push(buffer);
    let offset = 0;
    return blocks.map((block) => {
      const bytes = new Uint8Array(buffer, offset, block.bytes.length);
      bytes.set(block.bytes);
      offset += padded(block);
      return { bucket: block.bucket, bytes };
    });
  }

  release(buffers: readonly SharedArrayBuffer[]): void {
    for (const buffer of buffers)
      this.free.set(buffer.byteLength, [...(this.free.get(buffer.byteLength) ?? []), buffer]);
  }
}
