import { bytesOf, lastingArray, typeOfArray } from '../memory/scratch.js';

type Growable = Uint8Array | Int32Array | Float64Array | BigInt64Array;

/** `array` if it has `length` slots, and otherwise a copy at least twice as long whose new slots are zero. It lasts for the task. */
export function ensureLength<A extends Growable>(array: A, length: number): A {
  if (array.length >= length) return array;
  const grown = lastingArray(typeOfArray(array), Math.max(length, array.length * 2));
  const bytes = bytesOf(grown);
  bytes.set(bytesOf(array));
  bytes.fill(0, array.byteLength);
  return grown;
}
