// The three DELTA encodings of version 2 writers.
import { BytesBuilder } from '../../../columnar/builder.js';
import { copyBytes } from '../../../columnar/bytes.js';
import { ensureLength } from '../../../columnar/grow.js';
import { type BytesVector, bytesVector, wordsOf } from '../../../columnar/vector.js';
import { bitsAt, paddedView } from './bit-packing.js';
import type { ByteReader } from './byte-reader.js';

/** DELTA_BINARY_PACKED. The sums wrap, and are done in two 32-bit halves so that they create no `bigint`. */
export function decodeDeltas(reader: ByteReader, count: number): BigInt64Array {
  const blockSize = reader.varint();
  const miniblocks = reader.varint();
  const miniblockSize = blockSize / miniblocks;
  if (reader.varint() !== count || !(miniblockSize > 0 && miniblockSize % 8 === 0)) {
    throw new Error('a delta-encoded page has a damaged header');
  }
  const view = paddedView(reader.bytes);
  const values = new BigInt64Array(count);
  const words = wordsOf(values);
  values.fill(reader.zigzag64(), 0, 1);
  for (let i = 1; i < count; ) {
    const [leastLow, leastHigh] = wordsOf(BigInt64Array.of(reader.zigzag64()));
    for (const width of reader.take(miniblocks)) {
      if (i === count) break;
      if (width > 64) throw new Error(`a page packs values in ${width} bits`);
      const base = reader.skip((miniblockSize * width) / 8);
      for (let bit = 0, end = Math.min(i + miniblockSize, count); i < end; i++, bit += width) {
        const low = (words[2 * i - 2] >>> 0) + (leastLow >>> 0) + (bitsAt(view, base, bit, Math.min(width, 32)) >>> 0);
        const high = width > 32 ? bitsAt(view, base, bit + 32, width - 32) : 0;
        words[2 * i] = low;
        words[2 * i + 1] = words[2 * i - 1] + leastHigh + high + Math.floor(low / 2 ** 32);
      }
    }
  }
  return values;
}

export function decodeInt32Deltas(reader: ByteReader, count: number): Int32Array {
  const words = wordsOf(decodeDeltas(reader, count));
  const values = new Int32Array(count);
  for (let i = 0; i < count; i++) values[i] = words[2 * i];
  return values;
}

/** DELTA_LENGTH_BYTE_ARRAY: all the lengths, and then all the bytes. */
export function decodeDeltaLengths(reader: ByteReader, count: number): BytesVector {
  const lengths = decodeInt32Deltas(reader, count);
  const offsets = new Int32Array(count + 1);
  for (let i = 0; i < count; i++) offsets[i] = reader.skip(lengths[i]);
  offsets[count] = reader.position;
  return bytesVector(reader.bytes, offsets.subarray(0, count), offsets.subarray(1));
}

/** DELTA_BYTE_ARRAY: each value is a prefix of the one before it, and a suffix of its own. */
export function decodeDeltaStrings(reader: ByteReader, count: number): BytesVector {
  const prefixes = decodeInt32Deltas(reader, count);
  const { data, starts, ends } = decodeDeltaLengths(reader, count);
  const builder = new BytesBuilder(count, data.length);
  let value = new Uint8Array(64);
  for (let i = 0, length = 0; i < count; i++) {
    if (prefixes[i] < 0 || prefixes[i] > length)
      throw new Error('a string shares more bytes than the one before it has');
    length = prefixes[i] + ends[i] - starts[i];
    value = ensureLength(value, length);
    copyBytes(data, starts[i], ends[i], value, prefixes[i]);
    builder.appendBytes(value, 0, length);
  }
  return builder.finish();
}
