// The binary form in which vectors and hash tables move between threads: a JSON header, then the typed arrays that it
// refers to, each aligned so that the reader can use it in place. It never reaches a file that outlives the process.

import { lastingArray } from '../memory/scratch.js';
import { viewOf } from './bytes.js';

const ARRAYS = { Uint8Array, Int32Array, Float64Array, BigInt64Array } as const;
const ALIGNMENT = 8;

type TypedArray = Uint8Array | Int32Array | Float64Array | BigInt64Array;
type ArrayName = keyof typeof ARRAYS;
type Reference = { $array: ArrayName; offset: number; length: number } | { $bigint: string };

const align = (size: number): number => Math.ceil(size / ALIGNMENT) * ALIGNMENT;

function arrayName(array: TypedArray): ArrayName {
  if (array instanceof Int32Array) return 'Int32Array';
  if (array instanceof BigInt64Array) return 'BigInt64Array';
  return array instanceof Float64Array ? 'Float64Array' : 'Uint8Array';
}

/** Bytes that hold a `T`. The type exists only for the compiler. */
export type Packed<T> = Uint8Array & { readonly holds?: T };

/** The typed arrays of some data, laid end to end. */
class Body {
  readonly arrays: { readonly array: TypedArray; readonly offset: number }[] = [];
  size = 0;

  /** `value` as JSON data, in which each typed array is a reference to its place in the body. */
  describe(value: unknown): unknown {
    if (typeof value === 'bigint') return { $bigint: String(value) } satisfies Reference;
    if (typeof value !== 'object' || value === null) return value;
    if (Array.isArray(value)) return value.map(this.describe, this);
    if (ArrayBuffer.isView(value)) return this.add(value as TypedArray);
    const entries = Object.entries(value);
    for (const entry of entries) entry[1] = this.describe(entry[1]);
    return Object.fromEntries(entries);
  }

  private add(array: TypedArray): Reference {
    const offset = this.size;
    this.arrays.push({ array, offset });
    this.size += align(array.byteLength);
    return { $array: arrayName(array), offset, length: array.length };
  }
}

/** Packs JSON data that may also hold bigints and the four typed arrays that vectors use. */
export function pack<T>(data: T): Packed<T> {
  const body = new Body();
  const header = Buffer.from(JSON.stringify(body.describe(data)));
  const bodyStart = align(4 + header.length);
  const packed = lastingArray(Uint8Array, bodyStart + body.size);
  viewOf(packed).setUint32(0, header.length, true);
  packed.set(header, 4);
  for (const { array, offset } of body.arrays) {
    packed.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), bodyStart + offset);
  }
  return packed;
}

/** The data in `packed`, whose arrays are views of it. `packed` must start on an aligned address. */
export function unpack<T>(packed: Packed<T>): T {
  const bytes = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  const headerEnd = 4 + bytes.readUint32LE(0);
  const bodyStart = packed.byteOffset + align(headerEnd);
  return JSON.parse(bytes.toString('utf8', 4, headerEnd), (_, value: Reference | null) => {
    if (typeof value !== 'object' || value === null) return value;
    if ('$bigint' in value) return BigInt(value.$bigint);
    // The constructors accept shared memory too; their union does not say so.
    return '$array' in value
      ? new ARRAYS[value.$array](packed.buffer as ArrayBuffer, bodyStart + value.offset, value.length)
      : value;
  });
}
