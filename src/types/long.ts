// 64-bit integers. `Number(bigint)` is a call into the runtime, ten times slower than reading the halves from memory.
const cell = new BigInt64Array(1);
const halves = new Int32Array(cell.buffer);

export function fitsLong(value: bigint): boolean {
  return BigInt.asIntN(64, value) === value;
}

/** `Number(value)`: the nearest double. */
export function bigintToDouble(value: bigint): number {
  if (BigInt.asIntN(64, value) !== value) return Number(value);
  cell[0] = value;
  return halves[1] * 2 ** 32 + (halves[0] >>> 0);
}

export const MAX_LONG = 2n ** 63n - 1n;
