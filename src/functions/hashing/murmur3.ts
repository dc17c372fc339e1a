import type { HashFunction } from './value-hash.js';

const rotate = (word: number, bits: number): number => (word << bits) | (word >>> (32 - bits));

function absorb(hash: number, word: number): number {
  const scrambled = Math.imul(rotate(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
  return (Math.imul(rotate(hash ^ scrambled, 13), 5) + 0xe6546b64) | 0;
}

function finish(hash: number, length: number): number {
  let h = hash ^ length;
  h = Math.imul(h ^ (h >>> 16), 0x85ebca6b);
  h = Math.imul(h ^ (h >>> 13), 0xc2b2ae35);
  return h ^ (h >>> 16);
}

/** The 32-bit MurmurHash3, but for Spark's departure: each byte of the tail is absorbed as a signed word of its own. */
export const MURMUR3: HashFunction<number> = {
  seed: 42,
  int: (value, seed) => finish(absorb(seed, value), 4),
  long: (value, seed) => finish(absorb(absorb(seed, Number(BigInt.asIntN(32, value))), Number(value >> 32n)), 8),
  bytes(value, seed) {
    let hash = seed;
    let at = 0;
    for (; at + 4 <= value.length; at += 4)
      hash = absorb(hash, value[at] | (value[at + 1] << 8) | (value[at + 2] << 16) | (value[at + 3] << 24));
    for (; at < value.length; at++) hash = absorb(hash, (value[at] << 24) >> 24);
    return finish(hash, value.length);
  },
};
