/** The seed that Scala's MurmurHash3.bytesHash starts from. */
const ARRAY_SEED = 0x3c074a61;

const rotateLeft = (word: number, count: number): number => (word << count) | (word >>> (32 - count));

/** MurmurHash3 of the eight big-endian bytes of `value`. */
function hashLong(value: bigint, seed: number): number {
  const bytes = new DataView(new ArrayBuffer(8));
  bytes.setBigInt64(0, value);
  let hash = seed;
  for (const offset of [0, 4]) {
    hash ^= Math.imul(rotateLeft(Math.imul(bytes.getInt32(offset, true), 0xcc9e2d51), 15), 0x1b873593);
    hash = (Math.imul(rotateLeft(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.byteLength;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Spark's generator: Marsaglia's 64-bit xorshift behind java.util.Random's methods. The same seed gives Spark's numbers. */
export class XorShiftRandom {
  // The state is kept as two halves, because a bigint would be allocated at every step.
  private low: number;
  private high: number;
  private spareGaussian: number | undefined;

  constructor(seed: bigint) {
    this.low = hashLong(seed, ARRAY_SEED);
    this.high = hashLong(seed, this.low);
  }

  /** Up to 32 random bits, as a signed integer. */
  nextBits(count: number): number {
    let { low, high } = this;
    high ^= (high << 21) | (low >>> 11);
    low ^= low << 21;
    low ^= high >>> 3;
    this.high = high ^ ((high << 4) | (low >>> 28));
    this.low = low ^ (low << 4);
    return this.low & (-1 >>> (32 - count));
  }

  /** From 0 up to, but not including, 1. */
  nextDouble(): number {
    return (this.nextBits(26) * 2 ** 27 + this.nextBits(27)) / 2 ** 53;
  }

  /** The polar method, which makes two at a time. */
  nextGaussian(): number {
    const spare = this.spareGaussian;
    this.spareGaussian = undefined;
    if (spare !== undefined) return spare;
    for (;;) {
      const x = 2 * this.nextDouble() - 1;
      const y = 2 * this.nextDouble() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      this.spareGaussian = y * factor;
      return x * factor;
    }
  }
}
