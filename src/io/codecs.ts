// Compression of whole blocks, such as Parquet's pages. Each codec is loaded on first use, once per thread.
import { notImplemented } from '../common/errors.js';
import { decompressHadoopLz4, decompressLz4 } from './lz4.js';

export type CodecName = 'uncompressed' | 'snappy' | 'gzip' | 'lzo' | 'brotli' | 'lz4' | 'zstd' | 'lz4_raw';

export interface Codec {
  /** Exactly `size` bytes, in memory that the caller may change. */
  decompress(input: Uint8Array, size: number): Uint8Array;
  readonly compress?: (input: Uint8Array) => Uint8Array;
}

/** Spare bytes after a block, where a codec can leave them for free, let decoders load whole words at its end. */
const SLACK = 8;
const ZSTD_LEVEL = 3;

/** A codec whose format cannot expand its input more than `maxRatio` times, which bounds what a bad size allocates. */
function checked(maxRatio: number, { decompress, compress }: Codec): Codec {
  return {
    compress,
    decompress(input, size) {
      if (size === 0) return new Uint8Array(0);
      const output = size <= input.length * maxRatio ? decompress(input, size) : undefined;
      if (output?.length !== size) throw new Error('a compressed block does not have the size that is declared for it');
      // A plain view, so that loops see one kind of array whatever the codec returns.
      return new Uint8Array(output.buffer, output.byteOffset, size);
    },
  };
}

function copy(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(Buffer.allocUnsafeSlow(input.length + SLACK).buffer, 0, input.length);
  output.set(input);
  return output;
}

/** The size with which a Snappy block starts. The decoder trusts it. */
function snappySize(input: Uint8Array): number {
  let size = 0;
  for (let i = 0; i < 5; i++) {
    size += (input[i] & 0x7f) * 128 ** i;
    if (input[i] < 0x80) break;
  }
  return size;
}

async function loadSnappy(): Promise<Codec> {
  const { snappyCompressor, snappyUncompressor } = await import('hysnappy');
  const uncompress = snappyUncompressor();
  let compressor: Codec['compress'];
  return checked(32, {
    decompress: (input, size) => uncompress(input, size + SLACK).subarray(0, snappySize(input)),
    compress(input) {
      compressor ??= snappyCompressor();
      return compressor(input);
    },
  });
}

async function createCodec(name: CodecName): Promise<Codec> {
  switch (name) {
    case 'uncompressed':
      return checked(1, { decompress: copy, compress: (input) => input });
    case 'snappy':
      return loadSnappy();
    case 'gzip': {
      const { gunzipSync, gzipSync } = await import('node:zlib');
      return checked(1040, {
        decompress: (input, size) => gunzipSync(input, { maxOutputLength: size }),
        compress: (input) => gzipSync(input),
      });
    }
    case 'brotli': {
      const { brotliDecompressSync } = await import('node:zlib');
      return checked(Infinity, { decompress: (input, size) => brotliDecompressSync(input, { maxOutputLength: size }) });
    }
    case 'zstd': {
      const { init, compress, decompress } = await import('@bokuweb/zstd-wasm');
      await init();
      return checked(2 ** 15, {
        decompress: (input, size) => decompress(input, { defaultHeapSize: size }),
        compress: (input) => compress(input, ZSTD_LEVEL),
      });
    }
    case 'lz4':
      return checked(256, { decompress: decompressHadoopLz4 });
    case 'lz4_raw':
      return checked(256, { decompress: decompressLz4 });
    case 'lzo':
      throw notImplemented('LZO compression');
  }
}

const loaded = new Map<CodecName, Promise<Codec>>();

export function loadCodec(name: CodecName): Promise<Codec> {
  const codec = loaded.get(name) ?? createCodec(name);
  loaded.set(name, codec);
  return codec;
}
