/** The system backs a buffer only as it is written, so a large segment costs nothing until it is used. */
const SEGMENT_BYTES = 256 << 20;

interface FreeRange {
  start: number;
  end: number;
}

/**
 * Memory that every thread can read, up to a limit. V8 does not count shared memory when it decides to collect garbage,
 * so dropping it would leak it: it is cut from a few segments that stay, and each piece must be given back.
 */
export class SharedMemory {
  /** The free ranges of each segment, in order. No two touch. */
  private readonly segments = new Map<ArrayBufferLike, FreeRange[]>();
  private unreservedBytes: number;

  constructor(limit: number) {
    this.unreservedBytes = Math.floor(limit);
  }

  /** The first free range that is long enough, so that pages which were used before are used again. */
  take(bytes: number): Uint8Array | undefined {
    for (const [segment, free] of this.segments) {
      const at = free.findIndex(({ start, end }) => end - start >= bytes);
      if (at < 0) continue;
      const piece = new Uint8Array(segment, free[at].start, bytes);
      free[at].start += bytes;
      if (free[at].start === free[at].end) free.splice(at, 1);
      return piece;
    }
    if (bytes > this.unreservedBytes) return undefined;
    const size = Math.min(Math.max(bytes, SEGMENT_BYTES), this.unreservedBytes);
    this.unreservedBytes -= size;
    this.segments.set(new SharedArrayBuffer(size), [{ start: 0, end: size }]);
    return this.take(bytes);
  }

  release({ buffer, byteOffset, length }: Uint8Array): void {
    const free = this.segments.get(buffer) ?? [];
    const range = { start: byteOffset, end: byteOffset + length };
    let at = free.findLastIndex(({ start }) => start < range.start) + 1;
    if (free[at]?.start === range.end) range.end = free.splice(at, 1)[0].end;
    if (free[at - 1]?.end === range.start) range.start = free.splice(--at, 1)[0].start;
    free.splice(at, 0, range);
  }
}
