import type { HashFunction } from './value-hash.js';

const P1 = 0x9e3779b185ebca87n;
const P2 = 0xc2b2ae3d27d4eb4fn;
const P3 = 0x165667b19e3779f9n;
const P4 = 0x85ebca77c2b2ae63n;
const P5 = 0x27d4eb2f165667c5n;
const STRIPE = 32;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (value: bigint, bits: bigint): bigint => wrap(value << bits) | (wrap(value) >> (64n - bits));
const round = (lane: bigint, input: bigint): bigint => wrap(rotate(lane + input * P2, 31n) * P1);
const absorbLong = (hash: bigint, input: bigint): bigint => wrap(rotate(hash ^ round(0n, input), 27n) * P1 + P4);
const absorbInt = (hash: bigint, input: number): bigint =>
  wrap(rotate(hash ^ (BigInt(input >>> 0) * P1), 23n) * P2 + P3);

function finish(hash: bigint): bigint {
  let h = wrap(hash);
  h = wrap((h ^ (h >> 33n)) * P2);
  h = wrap((h ^ (h >> 29n)) * P3);
  return BigInt.asIntN(64, h ^ (h >> 32n));
}

function absorbStripes(view: DataView, end: number, seed: bigint): bigint {
  const lanes = [seed + P1 + P2, seed + P2, seed, seed - P1];
  for (let at = 0; at < end; at += 8) lanes[(at / 8) % 4] = round(lanes[(at / 8) % 4], view.getBigUint64(at, true));
  const sum = rotate(lanes[0], 1n) + rotate(lanes[1], 7n) + rotate(lanes[2], 12n) + rotate(lanes[3], 18n);
  return lanes.reduce((hash, lane) => wrap((hash ^ round(0n, lane)) * P1 + P4), sum);
}

/** XXH64, by its specification. */
export const XXHASH64: HashFunction<bigint> = {
  seed: 42n,
  int: (value, seed) => finish(absorbInt(seed + P5 + 4n, value)),
  long: (value, seed) => finish(absorbLong(seed + P5 + 8n, value)),
  bytes(value, seed) {
    const { length } = value;
    const view = new DataView(value.buffer, value.byteOffset, length);
    let at = length - (length % STRIPE);
    let hash = (at > 0 ? absorbStripes(view, at, seed) : seed + P5) + BigInt(length);
    for (; at + 8 <= length; at += 8) hash = absorbLong(hash, view.getBigUint64(at, true));
    for (; at + 4 <= length; at += 4) hash = absorbInt(hash, view.getUint32(at, true));
    for (; at < length; at++) hash = wrap(rotate(hash ^ (BigInt(value[at]) * P5), 11n) * P1);
    return finish(hash);
  },
};
