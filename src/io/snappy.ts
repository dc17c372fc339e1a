// Once any ArrayBuffer has been detached, V8 checks every access to a typed array on that thread, which makes the
// engine's loops about 60% slower. Growing a WebAssembly memory detaches one, and hysnappy grows its own to fit each
// block. So we decompress in a memory that never grows, and compress in pieces that fit the one hysnappy starts with.
import { SNAPPY_WASM } from './snappy-wasm.js';

type Expand = (from: number, end: number, to: number, limit: number) => number;

/** TypeScript declares this only among the browser's types. */
declare const WebAssembly: {
  readonly Module: new (bytes: Uint8Array) => object;
  readonly Memory: new (limits: { initial: number }) => { readonly buffer: ArrayBuffer };
  readonly Instance: new (module: object, imports: object) => { readonly exports: { readonly expand: Expand } };
};

const WASM_PAGE_BYTES = 64 * 1024;
const LEAST_MEMORY_BYTES = 4 * 1024 * 1024;
const SPARE_BYTES = 16;
const PIECE_BYTES = 48 * 1024;

let compiled: object | undefined;
let decoder: { readonly memory: Uint8Array; readonly expand: Expand } | undefined;

function decoderWithRoom(bytes: number): NonNullable<typeof decoder> {
  if (decoder && decoder.memory.length >= bytes) return decoder;
  compiled ??= new WebAssembly.Module(Buffer.from(SNAPPY_WASM, 'base64'));
  const memory = new WebAssembly.Memory({
    initial: Math.ceil(Math.max(bytes * 1.5, LEAST_MEMORY_BYTES) / WASM_PAGE_BYTES),
  });
  const { expand } = new WebAssembly.Instance(compiled, { host: { memory } }).exports;
  decoder = { memory: new Uint8Array(memory.buffer), expand };
  return decoder;
}

function varintEnd(bytes: Uint8Array): number {
  let end = 0;
  while (bytes[end] >= 0x80) end++;
  return end + 1;
}

/** The output is followed by spare bytes in its buffer. */
export function decompressSnappy(input: Uint8Array, size: number): Uint8Array {
  const start = input.length + SPARE_BYTES;
  const { memory, expand } = decoderWithRoom(start + size + SPARE_BYTES);
  memory.set(input);
  if (!expand(varintEnd(input), input.length, start, start + size)) throw new Error('a Snappy block is damaged');
  return memory.slice(start, start + size + SPARE_BYTES).subarray(0, size);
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
