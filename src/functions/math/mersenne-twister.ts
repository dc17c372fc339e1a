const SIZE = 624;
const SHIFT = 397;

/** MT19937, seeded as Commons Math does. Spark uses it for `shuffle` and `uuid`, so the same seed gives Spark's values. */
export class MersenneTwister {
  private readonly words = new Int32Array(SIZE);
  private at = SIZE;

  constructor(seed: bigint) {
    const { words } = this;
    const key = [seed >> 32n, seed].map((half) => Number(BigInt.asIntN(32, half)));
    const spread = (index: number, factor: number): number =>
      Math.imul(words[index - 1] ^ (words[index - 1] >>> 30), factor);
    words[0] = 19650218;
    for (let index = 1; index < SIZE; index++) words[index] = spread(index, 1812433253) + index;
    for (let step = 0; step < 2 * SIZE - 1; step++) {
      const index = (step % (SIZE - 1)) + 1;
      words[index] =
        step < SIZE
          ? (words[index] ^ spread(index, 1664525)) + key[step % 2] + (step % 2)
          : (words[index] ^ spread(index, 1566083941)) - index;
      if (index === SIZE - 1) words[0] = words[index];
    }
    words[0] = 0x80000000;
  }

  /** 32 random bits, unsigned. */
  nextWord(): number {
    const { words } = this;
    const index = this.at % SIZE;
    this.at = index + 1;
    const joined = (words[index] & 0x80000000) | (words[(index + 1) % SIZE] & 0x7fffffff);
    words[index] = words[(index + SHIFT) % SIZE] ^ (joined >>> 1) ^ (joined & 1 ? 0x9908b0df : 0);
    let word = words[index];
    word ^= word >>> 11;
    word ^= (word << 7) & 0x9d2c5680;
    word ^= (word << 15) & 0xefc60000;
    return (word ^ (word >>> 18)) >>> 0;
  }

  /** From 0 up to `bound`, by Java's method, which draws again rather than favour small numbers. */
  nextBelow(bound: number): number {
    if ((bound & -bound) === bound) return Math.floor((bound * (this.nextWord() >>> 1)) / 2 ** 31);
    for (;;) {
      const bits = this.nextWord() >>> 1;
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }
}
