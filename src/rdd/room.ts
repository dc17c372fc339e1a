// The memory that holds one task's output. A worker asks for it once it knows the size, and copies its blocks straight in.
import type { Block } from './rdd.js';
import type { StoredBytes } from './spill-file.js';

/** Below this, copying a task's output to each reader costs less than holding a shared buffer for it. */
export const SHARE_FROM_BYTES = 32 * 1024;
const ALIGNMENT = 8;

type Blocks = readonly Block<StoredBytes>[];

/** A part of the block store's budget. */
export interface Room {
  readonly bytes: number;
  /** The shared memory for them, unless they are few. */
  readonly buffer?: Uint8Array;
}

const padded = ({ length }: Uint8Array): number => Math.ceil(length / ALIGNMENT) * ALIGNMENT;

export const roomNeeded = (blocks: Blocks): number =>
  blocks.reduce((sum, { bytes }) => sum + (bytes instanceof Uint8Array ? padded(bytes) : 0), 0);

/** The blocks, with those that are in memory moved. */
export function relocated(blocks: Blocks, move: (bytes: Uint8Array) => StoredBytes): Blocks {
  return blocks.map(({ bucket, bytes }) => ({ bucket, bytes: bytes instanceof Uint8Array ? move(bytes) : bytes }));
}

export function copiedInto(buffer: Uint8Array, blocks: Blocks): Blocks {
  let offset = 0;
  return relocated(blocks, (bytes) => {
    const copy = buffer.subarray(offset, offset + bytes.length);
    copy.set(bytes);
    offset += padded(bytes);
    return copy;
  });
}
