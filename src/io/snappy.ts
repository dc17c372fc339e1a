// hysnappy grows its memory to fit each block, which `fixedMemory` explains the cost of. So we decompress with a module
// of our own, and compress in pieces that fit the memory that hysnappy starts with.
import { pageBytes, scratchMemoryOf } from '../memory/scratch.js';
import { fixedMemory, type WasmMemory, wasmModule } from '../memory/web-assembly.js';
import { SNAPPY_WASM } from './snappy-wasm.js';

const snappy = wasmModule<{ expand(from: number, end: number, to: number, limit: number): number }>(SNAPPY_WASM);

const LEAST_MEMORY_BYTES = 4 * 1024 * 1024;
const SPARE_BYTES = 16;
const PIECE_BYTES = 48 * 1024;

/** For blocks that are not in scratch memory already. */
let workspace: WasmMemory | undefined;

function varintEnd(bytes: Uint8Array): number {
  let end = 0;
  while (bytes[end] >= 0x80) end++;
  return end + 1;
}

function expand(memory: WasmMemory, input: Uint8Array, from: number, to: number, size: number): void {
  if (!snappy(memory).expand(from + varintEnd(input), from + input.length, to, to + size))
    throw new Error('a Snappy block is damaged');
}

/** The output is followed by spare bytes in its buffer. */
export function decompressSnappy(input: Uint8Array, size: number): Uint8Array {
  const output = pageBytes(size);
  const scratch = scratchMemoryOf(input, output);
  if (scratch) {
    expand(scratch, input, input.byteOffset, output.byteOffset, size);
    return output;
  }
  const start = input.length + SPARE_BYTES;
  const needed = start + size + SPARE_BYTES;
  if (!workspace || workspace.buffer.byteLength < needed)
    workspace = fixedMemory(Math.max(needed * 1.5, LEAST_MEMORY_BYTES));
  const memory = new Uint8Array(workspace.buffer);
  memory.set(input);
  expand(workspace, input, 0, start, size);
  output.set(memory.subarray(start, start + size));
  return output;
}

/** A block is its size and then operations that look only backwards, so those of several blocks can be joined. */
export function piecewiseCompressor(compress: (input: Uint8Array) => Uint8Array): (input: Uint8Array) => Uint8Array {
  return (input) => {
    const size: number[] = [];
    let rest = input.length;
    for (; rest >= 0x80; rest >>>= 7) size.push((rest & 0x7f) | 0x80);
    const parts: Uint8Array[] = [Uint8Array.of(...size, rest)];
    for (let at = 0; at < input.length; at += PIECE_BYTES) {
      const piece = compress(input.subarray(at, at + PIECE_BYTES));
      parts.push(piece.subarray(varintEnd(piece)));
    }
    return Buffer.concat(parts);
  };
}
