// Spark's way of feeding a SQL value to a hash function: each part is hashed with the hash so far as its seed.
import { storageOf, storedTypes } from '../../columnar/vector.js';
import type { DataType } from '../../types/data-type.js';
import type { CalendarInterval, Value } from '../../types/value.js';
import { toUtf8 } from '../string/utf8.js';

export interface HashFunction<H> {
  readonly seed: H;
  int(value: number, seed: H): H;
  long(value: bigint, seed: H): H;
  bytes(value: Uint8Array, seed: H): H;
}

export type Hasher<H> = (value: Value, seed: H) => H;

const scratch = new DataView(new ArrayBuffer(8));

/** Both zeros have the bits of the positive one, and every NaN those of Java's. */
function floatBits(value: number): number {
  scratch.setFloat32(0, value + 0);
  return Number.isNaN(value) ? 0x7fc00000 : scratch.getInt32(0);
}

function doubleBits(value: number): bigint {
  scratch.setFloat64(0, value + 0);
  return Number.isNaN(value) ? 0x7ff8000000000000n : scratch.getBigInt64(0);
}

/** The shortest two's complement, most significant byte first. */
function signedBytes(value: bigint): Uint8Array {
  let size = 1;
  while (BigInt.asIntN(8 * size, value) !== value) size++;
  return Uint8Array.from({ length: size }, (_, index) =>
    Number(BigInt.asUintN(8, value >> BigInt(8 * (size - 1 - index)))),
  );
}

function presentHasher<H>(type: DataType, hash: HashFunction<H>): (value: never, seed: H) => H {
  switch (type.kind) {
    case 'float':
      return (value: number, seed) => hash.int(floatBits(value), seed);
    case 'double':
      return (value: number, seed) => hash.long(doubleBits(value), seed);
    case 'decimal':
      return type.precision <= 18 ? hash.long : (value: bigint, seed) => hash.bytes(signedBytes(value), seed);
    case 'string':
      return (value: string, seed) => hash.bytes(toUtf8(value), seed);
    case 'binary':
      return hash.bytes;
    case 'interval':
      return ([months, , micros]: CalendarInterval, seed) => hash.int(months, hash.long(micros, seed));
    case 'array':
    case 'map':
    case 'struct': {
      const parts = storedTypes(type).map((part) => hasherFor(part, hash));
      return (values: readonly Value[], seed) =>
        values.reduce<H>((soFar, value, index) => parts[index % parts.length](value, soFar), seed);
    }
    default:
      return storageOf(type) === 'int64' ? hash.long : (value: number | boolean, seed) => hash.int(Number(value), seed);
  }
}

/** A NULL leaves the hash as it is. */
export function hasherFor<H>(type: DataType, hash: HashFunction<H>): Hasher<H> {
  // The type says which form its values have.
  const present = presentHasher(type, hash) as Hasher<H>;
  return (value, seed) => (value === null ? seed : present(value, seed));
}
