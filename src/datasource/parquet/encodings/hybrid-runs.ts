import { kernelsFor } from '../../../memory/kernels.js';
import { pageInt32 } from '../../../memory/scratch.js';
import { BITS_PER_LOAD, bitsAt, paddedView, unpack } from './bit-packing.js';
import { ByteReader } from './byte-reader.js';
import { ByteWriter } from './byte-writer.js';

const NATIVE_FILL_FROM = 64;

/**
 * Parquet's mix of repeated and bit-packed runs, which holds dictionary codes and levels. Only the runs' headers are
 * read up front, after which any value can be reached without unpacking those before it.
 */
export class HybridRuns {
  private readonly view: DataView;
  private readonly width: number;
  /** The number of each run's first value, and then the number of values. */
  private readonly firsts: Int32Array;
  /** The offset of a packed run's bytes, or the complement of a repeated run's value. */
  private readonly contents: Int32Array;

  constructor(bytes: Uint8Array, width: number, count: number) {
    if (width > 31) throw new Error(`a page packs values in ${width} bits`);
    this.view = paddedView(bytes);
    this.width = width;
    const reader = new ByteReader(bytes);
    const mostRuns = Math.min(count, bytes.length);
    const [firsts, contents] = [pageInt32(mostRuns + 1), pageInt32(mostRuns)];
    let run = 0;
    for (let seen = 0; seen < count; ) {
      const header = reader.varint();
      const isPacked = (header & 1) === 1;
      const length = Math.min((header >>> 1) * (isPacked ? 8 : 1), count - seen);
      // Some writers leave the padding off the last group of eight.
      const content = isPacked ? reader.skip(Math.ceil((length * width) / 8)) : reader.integer((width + 7) >>> 3);
      if (content < 0) throw new Error('a run repeats a value that is out of range');
      if (length === 0) continue;
      firsts[run] = seen;
      contents[run++] = isPacked ? content : ~content;
      seen += length;
    }
    firsts[run] = count;
    [this.firsts, this.contents] = [firsts.subarray(0, run + 1), contents.subarray(0, run)];
  }

  /** Whether the runs plainly repeat `value` and nothing else. */
  repeatsOnly(value: number): boolean {
    return this.contents.every((content) => content === ~value);
  }

  /** Fills `out`, which must be a whole array, with the values from the one numbered `start`. */
  read(start: number, out: Int32Array): Int32Array {
    const { firsts, contents, view, width } = this;
    const kernels = width <= BITS_PER_LOAD ? kernelsFor(out.length, view, out) : undefined;
    const [from, to] = [view.byteOffset, out.byteOffset];
    for (let run = this.runOf(start), at = 0; at < out.length; run++) {
      const end = Math.min(firsts[run + 1] - start, out.length);
      const content = contents[run];
      const skipped = start + at - firsts[run];
      if (content >= 0 && kernels) kernels.unpack(from + content, skipped * width, width, end - at, to + at * 4);
      else if (content >= 0) unpack(view, content, skipped, width, out, at, end);
      else if (end - at >= NATIVE_FILL_FROM) out.fill(~content, at, end);
      else for (let i = at; i < end; i++) out[i] = ~content;
      at = end;
    }
    return out;
  }

  /** Fills `out` with the values numbered `offset` plus each of `positions`. It is fastest when they ascend. */
  readAt(positions: Int32Array, offset: number, out: Int32Array): Int32Array {
    const { firsts, contents, view, width } = this;
    let run = -1;
    let first = 0;
    let end = 0;
    let content = 0;
    for (let i = 0; i < positions.length; i++) {
      const position = positions[i] + offset;
      if (position >= end || position < first) {
        run = position >= end && position < firsts[Math.min(run + 2, contents.length)] ? run + 1 : this.runOf(position);
        first = firsts[run];
        end = firsts[run + 1];
        content = contents[run];
      }
      out[i] = content >= 0 ? bitsAt(view, content, (position - first) * width, width) : ~content;
    }
    return out;
  }

  private runOf(position: number): number {
    const { firsts } = this;
    let low = 0;
    let high = firsts.length - 1;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if (firsts[middle] <= position) low = middle;
      else high = middle;
    }
    return low;
  }
}

/** Sets the bit of each 1 among `count` values of one bit. Such runs are often too short to be worth an index. */
export function setBitsOfRuns(bytes: Uint8Array, count: number, bits: Int32Array): Int32Array {
  const [reader, view] = [new ByteReader(bytes), paddedView(bytes)];
  for (let seen = 0; seen < count; ) {
    const header = reader.varint();
    const isPacked = (header & 1) === 1;
    const end = seen + Math.min((header >>> 1) * (isPacked ? 8 : 1), count - seen);
    const first = reader.skip(isPacked ? (end - seen + 7) >> 3 : 1);
    // Sixteen at a time, which lie in two words at most.
    for (let at = seen, from = first; at < end; at += 16, from += 2) {
      const sixteen = isPacked ? view.getUint16(from, true) : -Math.min(bytes[first], 1);
      const piece = sixteen & ((1 << Math.min(end - at, 16)) - 1);
      bits[at >> 5] |= piece << at;
      bits[(at >> 5) + 1] |= (piece >>> 1) >>> (31 - (at & 31));
    }
    seen = end;
  }
  return bits;
}

/** A shorter run of one value is cheaper to leave packed. */
const MIN_REPEAT = 16;

export function encodeHybridRuns(values: Int32Array, width: number): Uint8Array {
  const output = new ByteWriter();
  let packedFrom = 0;
  const packUpTo = (end: number): void => {
    if (end === packedFrom) return;
    const padded = new Int32Array(Math.ceil((end - packedFrom) / 8) * 8);
    padded.set(values.subarray(packedFrom, end));
    output.varint((padded.length / 8) * 2 + 1);
    output.pack(padded, width);
  };
  // Packed runs hold whole groups of eight, so a repeat can start only between groups.
  for (let at = 0; at < values.length; ) {
    let end = at + 1;
    while (end < values.length && values[end] === values[at]) end++;
    if (end - at < MIN_REPEAT && end < values.length) {
      at += 8;
      continue;
    }
    packUpTo(at);
    output.varint((end - at) * 2);
    output.integer(values[at], (width + 7) >>> 3);
    packedFrom = at = end;
  }
  packUpTo(values.length);
  return output.finish();
}
