import type { BytesVector } from '../../columnar/vector.js';
import { kernelsFor } from '../../memory/kernels.js';
import { isScratch, scratchInt32 } from '../../memory/scratch.js';

/** Whether `data` has, at `at`, the bytes of `wanted` from `start` up to `end`. */
export function hasBytesAt(data: Uint8Array, at: number, wanted: Uint8Array, start: number, end: number): boolean {
  for (let i = start, j = at; i < end; i++, j++) if (data[j] !== wanted[i]) return false;
  return true;
}

/** Bytes prepared for Horspool's search, which on most text reads one byte in every `length`. */
export class Needle {
  private readonly bytes: Uint8Array;
  private readonly shifts: Int32Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.shifts = new Int32Array(256).fill(bytes.length);
    for (let i = 0; i < bytes.length - 1; i++) this.shifts[bytes[i]] = bytes.length - 1 - i;
  }

  /** Where the first occurrence within the range ends, or -1. */
  endOfFirst(data: Uint8Array, start: number, end: number): number {
    const { bytes, shifts } = this;
    const last = bytes.length - 1;
    if (last < 0) return start;
    const lastByte = bytes[last];
    for (let at = start + last; at < end; ) {
      const byte = data[at];
      if (byte === lastByte && hasBytesAt(data, at - last, bytes, 0, last)) return at + 1;
      at += shifts[byte];
    }
    return -1;
  }
}

/** 1 for each string that may contain `bytes`, and 0 for most of those that do not. */
export function rowsThatMayContain({ data, starts, ends, length }: BytesVector, bytes: readonly number[]): Int32Array {
  const flags = scratchInt32(length);
  const [from, to] = isScratch(data) ? [starts, ends].map(scratchCopy) : [starts, ends];
  const kernels = kernelsFor(length, data, from, to, flags);
  if (!kernels) return flags.fill(1);
  const last = bytes.length - 1;
  kernels.flagPairs(
    data.byteOffset,
    from.byteOffset,
    to.byteOffset,
    length,
    bytes[0],
    bytes[last],
    last,
    flags.byteOffset,
  );
  return flags;
}

function scratchCopy(values: Int32Array): Int32Array {
  const copy = scratchInt32(values.length);
  copy.set(values);
  return copy;
}
