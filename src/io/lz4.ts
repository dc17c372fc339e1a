const MIN_MATCH = 4;
const FRAME_MAGIC = 0x184d2204;
const FRAME_FLAGS = { dictionaryId: 1, contentSize: 8, blockChecksums: 16 };

/**
 * Expands one LZ4 block into `output` from `at`, and returns where it ended, or -1 when the block is not valid.
 * Its matches may reach back to `history`.
 */
function expandBlock(input: Uint8Array, output: Uint8Array, at: number, history = at): number {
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
    if (distance === 0 || distance > to - history || end > output.length) return -1;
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

/** LZ4's own framing, as in Arrow files. Its checksums are not verified. */
export function decompressLz4Frame(input: Uint8Array): Uint8Array {
  const view = new DataView(input.buffer, input.byteOffset, input.length);
  const flags = input[4];
  if (view.getUint32(0, true) !== FRAME_MAGIC || flags & FRAME_FLAGS.dictionaryId) {
    throw new Error('an LZ4 frame is damaged');
  }
  const maxBlockBytes = 1 << (8 + 2 * ((input[5] >> 4) & 7));
  const blocks: { readonly bytes: Uint8Array; readonly isPlain: boolean }[] = [];
  for (let from = flags & FRAME_FLAGS.contentSize ? 15 : 7; view.getInt32(from, true) !== 0; ) {
    const header = view.getInt32(from, true);
    const end = from + 4 + (header & 0x7fffffff);
    blocks.push({ bytes: input.subarray(from + 4, end), isPlain: header < 0 });
    from = end + (flags & FRAME_FLAGS.blockChecksums ? 4 : 0);
  }
  const output = new Uint8Array(Math.min(blocks.length * maxBlockBytes, input.length * 256));
  let to = 0;
  for (const { bytes, isPlain } of blocks) {
    if (isPlain) output.set(bytes, to);
    to = isPlain ? to + bytes.length : expandBlock(bytes, output, to, 0);
    if (to < 0) throw new Error('an LZ4 block is damaged');
  }
  return output.subarray(0, to);
}
