/**
 * Shared buffers, reused by size. V8 does not count shared memory when it decides to collect garbage, so dropping
 * these would leak them: each must be given back.
 */
export class SharedMemory {
  private readonly free = new Map<number, SharedArrayBuffer[]>();

  take(bytes: number): SharedArrayBuffer {
    const size = 2 ** Math.ceil(Math.log2(bytes));
    return this.free.get(size)?.pop() ?? new SharedArrayBuffer(size);
  }

  release(buffer: SharedArrayBuffer): void {
    const sameSize = this.free.get(buffer.byteLength) ?? [];
    this.free.set(buffer.byteLength, sameSize);
    sameSize.push(buffer);
  }
}
