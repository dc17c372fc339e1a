// A worker's reusable memory. A new ArrayBuffer costs a malloc, a memset and cache misses, and every 20 MB of them costs a
// full garbage collection, which also drops the optimized code of closures. So arrays are cut from three arenas instead:
// for what lives as long as a batch, a part of a file, or a task. Their contents are arbitrary.
//
// A scratch array is valid only until the source of its batch is asked for the next one. Whatever keeps a vector longer
// must copy it, with `Batch.detach`, or make it inside `lasting`. Nothing in an arena may outlive its task.
import { fixedMemory, type WasmMemory } from './web-assembly.js';

const BATCH_ARENA_BYTES = 8 << 20;
const PAGE_ARENA_BYTES = 56 << 20;
const TASK_ARENA_START = BATCH_ARENA_BYTES + PAGE_ARENA_BYTES;
const TASK_ARENA_BYTES = 192 << 20;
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
  private end: number;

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

  /** Frees all of it, whoever was using it. From now on it hands out at most `size` bytes. */
  reset(size = this.end - this.start): void {
    this.end = this.start + size;
    this.users = 1;
    this.leave();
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
const taskArena = new Arena(TASK_ARENA_START, 0);
/** Where scratch arrays come from. */
let current = batchArena;

/**
 * For a thread that runs one task at a time, before each. The system backs an arena only as it is used, and never takes
 * it back, so `taskBytes` should be within the task's budget. With `FIRESTEEL_POISON_SCRATCH`, freed memory is overwritten.
 */
export function resetScratch(taskBytes: number): void {
  memory ??= fixedMemory(TASK_ARENA_START + TASK_ARENA_BYTES);
  buffer = memory.buffer;
  poisons = process.env.FIRESTEEL_POISON_SCRATCH !== undefined;
  batchArena.reset();
  pageArena.reset();
  taskArena.reset(Math.min(taskBytes, TASK_ARENA_BYTES));
  taskArena.open();
}

export interface ArrayType<A> {
  readonly BYTES_PER_ELEMENT: number;
  new (length: number): A;
  new (buffer: ArrayBuffer, offset: number, length: number): A;
}

/** A typed array's constructor makes another of its own kind, which TypeScript does not track. */
export const typeOfArray = <A extends ArrayBufferView>(array: A): ArrayType<A> => array.constructor as ArrayType<A>;

export type Allocator = <A>(type: ArrayType<A>, length: number) => A;

function arrayIn<A>(arena: Arena, type: ArrayType<A>, length: number): A {
  const offset = arena.take(length * type.BYTES_PER_ELEMENT);
  return offset < 0 ? new type(length) : new type(buffer, offset, length);
}

/** An array that is valid until the task ends. */
export const lastingArray: Allocator = (type, length) => arrayIn(taskArena, type, length);

export const scratchArray: Allocator = (type, length) => arrayIn(current, type, length);
export const scratchInt32 = (length: number): Int32Array => scratchArray(Int32Array, length);
export const scratchInt64 = (length: number): BigInt64Array => scratchArray(BigInt64Array, length);
export const scratchFloat64 = (length: number): Float64Array => scratchArray(Float64Array, length);
export const scratchBytes = (length: number): Uint8Array => scratchArray(Uint8Array, length);

/** Bytes that are valid until the row group or the block of text ends, with spare ones after them. */
export function pageBytes(length: number): Uint8Array {
  const offset = pageArena.take(length);
  return offset < 0
    ? new Uint8Array(Buffer.allocUnsafeSlow(length + SLACK).buffer, 0, length)
    : new Uint8Array(buffer, offset, length);
}

/** Integers that are valid for as long as `pageBytes` are. */
export const pageInt32 = (length: number): Int32Array => arrayIn(pageArena, Int32Array, length);

export const isInArena = (array: ArrayBufferView): boolean => array.buffer === buffer;

/** Whether its memory will be reused before the task ends. */
export const isScratch = (array: ArrayBufferView): boolean => isInArena(array) && array.byteOffset < TASK_ARENA_START;

type TypedArray = ArrayBufferView & ArrayLike<unknown>;

export const bytesOf = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint8Array =>
  new Uint8Array(buffer, byteOffset, byteLength);

/** A copy that is valid until the task ends. */
export function lastingCopy<A extends TypedArray>(array: A): A {
  const copy = lastingArray(typeOfArray(array), array.length);
  bytesOf(copy).set(bytesOf(array));
  return copy;
}

/** `array`, or a scratch copy if that lets WebAssembly reach it. */
export function withinReach<A extends TypedArray>(array: A): A {
  const offset = isInArena(array) ? -1 : current.take(array.byteLength);
  if (offset < 0) return array;
  new Uint8Array(buffer).set(bytesOf(array), offset);
  return new (typeOfArray(array))(buffer, offset, array.length);
}

/** The WebAssembly memory that all of `arrays` lie in, if they are in the arenas. */
export const scratchMemoryOf = (...arrays: ArrayBufferView[]): WasmMemory | undefined =>
  arrays.every(isInArena) ? memory : undefined;

/** Runs `make` so that the scratch arrays that it makes last until the task ends. Its inputs may still be scratch. */
export function lasting<T>(make: () => T): T {
  const outer = current;
  current = taskArena;
  try {
    return make();
  } finally {
    current = outer;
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
