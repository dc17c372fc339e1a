// A worker's reusable memory. A new ArrayBuffer costs a malloc, a memset and cache misses, and every 64 MB of them costs a
// full garbage collection; together that is a third of a query's time. So what lives for one batch, or for one Parquet
// row group, is cut from two arenas instead.
//
// A scratch array has arbitrary contents, and is valid only until the source of its batch is asked for the next one.
// Whatever keeps a vector longer must copy it, with `Batch.detach`, or make it inside `lasting`.
import { fixedMemory, type WasmMemory } from './web-assembly.js';

const BATCH_ARENA_BYTES = 8 << 20;
const PAGE_ARENA_BYTES = 56 << 20;
/** Arrays start on cache lines, and have this much after them for loops that move whole words. */
const ALIGNMENT = 64;
const SLACK = 64;
const POISON = 0xa5;

class Arena {
  /** Whether it hands memory out. When it does not, or is full, arrays are allocated as usual. */
  isOpen = false;
  /** The sources that are using it. One could free what another's consumer holds, so with two it stays closed. */
  users = 0;
  isShared = false;
  private top: number;
  private readonly start: number;
  private readonly end: number;

  constructor(start: number, size: number) {
    [this.start, this.top, this.end] = [start, start, start + size];
  }

  /** The offset of `bytes` bytes, or -1. */
  take(bytes: number): number {
    const offset = this.top;
    if (!this.isOpen || offset + bytes + SLACK > this.end) return -1;
    this.top += (bytes + SLACK + ALIGNMENT - 1) & -ALIGNMENT;
    return offset;
  }

  enter(): void {
    this.isShared = ++this.users > 1;
    this.isOpen = false;
  }

  open(): void {
    this.isOpen = memory !== undefined && !this.isShared;
  }

  recycle(): void {
    this.isOpen = false;
    if (this.isShared) return;
    if (poisons) new Uint8Array(buffer, this.start, this.top - this.start).fill(POISON);
    this.top = this.start;
  }

  leave(): void {
    if (--this.users === 0) this.isShared = false;
    this.recycle();
  }
}

let memory: WasmMemory | undefined;
let buffer = new ArrayBuffer(0);
let poisons = false;
const batchArena = new Arena(0, BATCH_ARENA_BYTES);
const pageArena = new Arena(BATCH_ARENA_BYTES, PAGE_ARENA_BYTES);

/** For a thread that runs one task at a time, before each. With `FIRESTEEL_POISON_SCRATCH`, freed memory is overwritten. */
export function resetScratch(): void {
  memory ??= fixedMemory(BATCH_ARENA_BYTES + PAGE_ARENA_BYTES);
  buffer = memory.buffer;
  poisons = process.env.FIRESTEEL_POISON_SCRATCH !== undefined;
  for (const arena of [batchArena, pageArena]) {
    arena.users = 1;
    arena.leave();
  }
}

export function scratchInt32(length: number): Int32Array {
  const offset = batchArena.take(length * 4);
  return offset < 0 ? new Int32Array(length) : new Int32Array(buffer, offset, length);
}

export function scratchInt64(length: number): BigInt64Array {
  const offset = batchArena.take(length * 8);
  return offset < 0 ? new BigInt64Array(length) : new BigInt64Array(buffer, offset, length);
}

export function scratchFloat64(length: number): Float64Array {
  const offset = batchArena.take(length * 8);
  return offset < 0 ? new Float64Array(length) : new Float64Array(buffer, offset, length);
}

export function scratchBytes(length: number): Uint8Array {
  const offset = batchArena.take(length);
  return offset < 0 ? new Uint8Array(length) : new Uint8Array(buffer, offset, length);
}

/** Bytes that are valid until the row group ends, with spare ones after them. */
export function pageBytes(length: number): Uint8Array {
  const offset = pageArena.take(length);
  return offset < 0
    ? new Uint8Array(Buffer.allocUnsafeSlow(length + SLACK).buffer, 0, length)
    : new Uint8Array(buffer, offset, length);
}

export const isScratch = (array: ArrayBufferView): boolean => array.buffer === buffer;

/** The WebAssembly memory that all of `arrays` lie in, if they are scratch. */
export const scratchMemoryOf = (...arrays: ArrayBufferView[]): WasmMemory | undefined =>
  arrays.every(isScratch) ? memory : undefined;

/** Runs `make` with no batch scratch, so that what it makes can be kept. Its inputs may still be scratch. */
export function lasting<T>(make: () => T): T {
  const { isOpen } = batchArena;
  batchArena.isOpen = false;
  try {
    return make();
  } finally {
    batchArena.isOpen = isOpen;
  }
}

/** For a source that decodes eagerly: runs `make` with the scratch of the one batch that the source will give next. */
export function forNextBatch<T>(make: () => T): T {
  const { isOpen } = batchArena;
  if (batchArena.users > 0) batchArena.open();
  try {
    return make();
  } finally {
    batchArena.isOpen = isOpen;
  }
}

/** Gives each of a source's batches the scratch memory of the one before. */
export async function* recycling<T>(batches: AsyncIterable<T> | Iterable<T>): AsyncGenerator<T> {
  batchArena.enter();
  try {
    for await (const batch of batches) {
      batchArena.open();
      yield batch;
      batchArena.recycle();
    }
  } finally {
    batchArena.leave();
  }
}

/** Lets `pageBytes` reuse its memory once all of `batches` have been read. */
export function* sharingPages<T>(batches: Iterable<T>): Generator<T> {
  pageArena.enter();
  pageArena.open();
  try {
    yield* batches;
  } finally {
    pageArena.leave();
  }
}
