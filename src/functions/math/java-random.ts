// `java.util.Random`, with its 48 bits of state as plain data.
const MULTIPLIER = 0x5deece66dn;

export const seededState = (seed: bigint): bigint => BigInt.asUintN(48, seed ^ MULTIPLIER);

export const nextState = (state: bigint): bigint => BigInt.asUintN(48, state * MULTIPLIER + 11n);

export function nextDouble(generator: { state: bigint }): number {
  const high = nextState(generator.state);
  generator.state = nextState(high);
  return Number(((high >> 22n) << 27n) + (generator.state >> 21n)) / 2 ** 53;
}
