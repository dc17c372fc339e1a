import {
  type BytesVector,
  bytesVector,
  float64Vector,
  int32Vector,
  int64Vector,
  type Vector,
} from '../../../columnar/vector.js';
import { pageInt32 } from '../../../memory/scratch.js';
import type { PhysicalType } from '../metadata.js';
import { paddedView, unpack } from './bit-packing.js';

export interface StoredType {
  readonly physical: PhysicalType;
  readonly typeLength: number;
}

/** The bytes that each value takes, or zero where that is not a fixed whole number. */
export function storedWidth({ physical, typeLength }: StoredType): number {
  if (physical === 'INT32' || physical === 'FLOAT') return 4;
  if (physical === 'INT64' || physical === 'DOUBLE') return 8;
  return physical === 'BOOLEAN' || physical === 'BYTE_ARRAY' ? 0 : typeLength;
}

/**
 * The offset of `bytes` in their buffer, once it is a multiple of `width`. They slide down over what precedes them,
 * which is the page's levels, so those must have been decoded.
 */
function align(bytes: Uint8Array, width: number): number {
  const { buffer, byteOffset, length } = bytes;
  const aligned = byteOffset - (byteOffset % width);
  if (aligned !== byteOffset) new Uint8Array(buffer).copyWithin(aligned, byteOffset, byteOffset + length);
  return aligned;
}

function byteArrays(bytes: Uint8Array, count: number): Vector {
  const view = paddedView(bytes);
  const [starts, ends] = [pageInt32(count), pageInt32(count)];
  const size = bytes.length;
  for (let i = 0, at = 0; i < count; i++) {
    const length = view.getInt32(at, true);
    at += 4;
    if (length < 0 || length > size - at) throw new Error('a string runs past the end of its page');
    starts[i] = at;
    at += length;
    ends[i] = at;
  }
  return bytesVector(bytes, starts, ends);
}

export function fixedArrays(bytes: Uint8Array, count: number, width: number): BytesVector {
  const offsets = new Int32Array(count + 1);
  for (let i = 1; i <= count; i++) offsets[i] = i * width;
  return bytesVector(bytes, offsets.subarray(0, count), offsets.subarray(1));
}

/** PLAIN values, over the memory of `bytes` wherever the vector's layout allows. It may move them within their buffer. */
export function decodePlain(bytes: Uint8Array, count: number, type: StoredType): Vector {
  const width = storedWidth(type);
  const leastBytes = type.physical === 'BOOLEAN' ? count / 8 : count * (width || 4);
  if (leastBytes > bytes.length) throw new Error('a page holds fewer values than it declares');
  switch (type.physical) {
    case 'BOOLEAN': {
      const values = new Int32Array(count);
      unpack(paddedView(bytes), 0, 0, 1, values, 0, count);
      return int32Vector(values);
    }
    case 'INT32':
      return int32Vector(new Int32Array(bytes.buffer, align(bytes, width), count));
    case 'INT64':
      return int64Vector(new BigInt64Array(bytes.buffer, align(bytes, width), count));
    case 'FLOAT':
      return float64Vector(new Float64Array(new Float32Array(bytes.buffer, align(bytes, width), count)));
    case 'DOUBLE':
      return float64Vector(new Float64Array(bytes.buffer, align(bytes, width), count));
    case 'BYTE_ARRAY':
      return byteArrays(bytes, count);
    case 'INT96':
    case 'FIXED_LEN_BYTE_ARRAY':
      return fixedArrays(bytes, count, width);
  }
}

/** BYTE_STREAM_SPLIT stores every value's first byte, then every value's second, and so on. */
export function decodeByteStreams(bytes: Uint8Array, count: number, type: StoredType): Vector {
  const width = storedWidth(type);
  if (width === 0 || count * width !== bytes.length) throw new Error("a page's byte streams have the wrong length");
  const plain = new Uint8Array(bytes.length);
  for (let stream = 0; stream < width; stream++) {
    for (let i = 0, from = stream * count; i < count; i++) plain[i * width + stream] = bytes[from + i];
  }
  return decodePlain(plain, count, type);
}
