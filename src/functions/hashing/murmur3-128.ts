const C1 = 0x87c37b91114253d5n;
const C2 = 0x4cf5ad432745937fn;

const wrap = (value: bigint): bigint => BigInt.asUintN(64, value);
const rotate = (word: bigint, bits: bigint): bigint => wrap(word << bits) | (word >> (64n - bits));

function avalanche(word: bigint): bigint {
  const first = wrap((word ^ (word >> 33n)) * 0xff51afd7ed558ccdn);
  const second = wrap((first ^ (first >> 33n)) * 0xc4ceb9fe1a85ec53n);
  return second ^ (second >> 33n);
}

/** The x64 form of the 128-bit MurmurHash3, as two unsigned halves. */
export function murmur128(bytes: Uint8Array, seed: bigint): [bigint, bigint] {
  // The tail is read as a block filled with zeros, which change nothing.
  const padded = Buffer.concat([bytes], bytes.length - (bytes.length % 16) + 16);
  let [a, b] = [seed, seed];
  for (let at = 0; at < padded.length; at += 16) {
    const isTail = at + 16 === padded.length;
    a ^= wrap(rotate(wrap(padded.readBigUInt64LE(at) * C1), 31n) * C2);
    if (!isTail) a = wrap((rotate(a, 27n) + b) * 5n + 0x52dce729n);
    b ^= wrap(rotate(wrap(padded.readBigUInt64LE(at + 8) * C2), 33n) * C1);
    if (!isTail) b = wrap((rotate(b, 31n) + a) * 5n + 0x38495ab5n);
  }
  const length = BigInt(bytes.length);
  a = wrap((a ^ length) + (b ^ length));
  b = avalanche(wrap((b ^ length) + a));
  a = wrap(avalanche(a) + b);
  return [a, wrap(a + b)];
}
