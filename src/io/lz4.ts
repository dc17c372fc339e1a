const MIN_MATCH = 4;

/** Expands one LZ4 block into `output` from `at`, and returns where it ended, or -1 when the block is not valid. */
function expandBlock(input: Uint8Array, output: Uint8Array, at: number): number {
  let from = 0;
  let to = at;
  const extended = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more && from < input.length; more = input[from++] === 255) length += input[from];
    return length;
  };
  while (from < input.length) {
    const token = input[from++];
    const literals = extended(token >>> 4);
    if (from + literals > input.length || to + literals > output.length) return -1;
    for (const end = from + literals; from < end; ) output[to++] = input[from++];
    if (from === input.length) break;
    const distance = input[from] | (input[from + 1] << 8);
    from += 2;
    const end = to + extended(token & 15) + MIN_MATCH;
    if (distance === 0 || distance > to - at || end > output.length) return -1;
    for (; to < end; to++) output[to] = output[to - distance];
  }
  return to;
}

export function decompressLz4(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  if (expandBlock(input, output, 0) !== size) throw new Error('an LZ4 block is damaged');
  return output;
}

/** Hadoop puts both sizes before each block. Some writers use the same codec name for a bare block. */
export function decompressHadoopLz4(input: Uint8Array, size: number): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const output = new Uint8Array(size);
  let from = 0;
  let to = 0;
  while (from + 8 <= input.length) {
    const blockEnd = from + 8 + view.getUint32(from + 4);
    const expectedEnd = to + view.getUint32(from);
    if (blockEnd > input.length || expandBlock(input.subarray(from + 8, blockEnd), output, to) !== expectedEnd) break;
    from = blockEnd;
    to = expectedEnd;
  }
  return from === input.length && to === size ? output : decompressLz4(input, size);
}
