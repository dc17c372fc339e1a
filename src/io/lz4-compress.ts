const HASH_BITS = 14;
const MIN_MATCH = 4;
const MAX_DISTANCE = 0xffff;
/** The format ends a block with this many literals, and starts no match within MATCH_MARGIN bytes of the end. */
const LAST_LITERALS = 5;
const MATCH_MARGIN = 12;
/** Hadoop's decompressor has a buffer of 256 kB, which a block must fit both packed and not. */
const HADOOP_BLOCK_BYTES = 128 * 1024;

/** One LZ4 block, by greedy matching against the last place where the same four bytes were seen. */
export function compressLz4(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(input.length + Math.ceil(input.length / 255) + 16);
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const lastSeen = new Int32Array(1 << HASH_BITS).fill(-MAX_DISTANCE - 1);
  let to = 0;
  let anchor = 0;
  const extend = (length: number): void => {
    for (let rest = length - 15; rest >= 0; rest -= 255) output[to++] = Math.min(rest, 255);
  };
  const literalsUpTo = (end: number, matchExtra: number): void => {
    output[to++] = (Math.min(end - anchor, 15) << 4) | Math.min(matchExtra, 15);
    extend(end - anchor);
    while (anchor < end) output[to++] = input[anchor++];
  };
  for (let at = 0; at < input.length - MATCH_MARGIN; ) {
    const word = view.getInt32(at, true);
    const slot = Math.imul(word, 0x9e3779b1) >>> (32 - HASH_BITS);
    const distance = at - lastSeen[slot];
    lastSeen[slot] = at;
    if (distance > MAX_DISTANCE || view.getInt32(at - distance, true) !== word) {
      at++;
      continue;
    }
    let end = at + MIN_MATCH;
    while (end < input.length - LAST_LITERALS && input[end] === input[end - distance]) end++;
    literalsUpTo(at, end - at - MIN_MATCH);
    output[to++] = distance;
    output[to++] = distance >> 8;
    extend(end - at - MIN_MATCH);
    anchor = at = end;
  }
  literalsUpTo(input.length, 0);
  return output.subarray(0, to);
}

export function compressHadoopLz4(input: Uint8Array): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let at = 0; at < input.length; at += HADOOP_BLOCK_BYTES) {
    const plain = input.subarray(at, at + HADOOP_BLOCK_BYTES);
    const block = compressLz4(plain);
    const sizes = Buffer.alloc(8);
    sizes.writeUInt32BE(plain.length, 0);
    sizes.writeUInt32BE(block.length, 4);
    parts.push(sizes, block);
  }
  return Buffer.concat(parts);
}
