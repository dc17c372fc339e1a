type Growable = Uint8Array | Int32Array | Float64Array | BigInt64Array;

/** `array` if it has `length` slots, and otherwise a copy at least twice as long whose new slots are zero. */
export function ensureLength<A extends Growable>(array: A, length: number): A {
  if (array.length >= length) return array;
  // A typed array's constructor makes another of its own kind, which TypeScript does not track.
  const grown = new (array.constructor as new (length: number) => A)(Math.max(length, array.length * 2));
  new Uint8Array(grown.buffer).set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
  return grown;
}
