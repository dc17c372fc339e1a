// Compression of whole blocks, such as Parquet's pages. Each codec is loaded on first use, once per thread.

import { notImplemented } from '../common/errors.js';
import { pageBytes } from '../memory/scratch.js';
import { decompressHadoopLz4, decompressLz4 } from './lz4.js';
import { compressHadoopLz4, compressLz4 } from './lz4-compress.js';
import { decompressSnappy, piecewiseCompressor } from './snappy.js';
import { declaredZstdSize } from './zstd-frame.js';

export type CodecName = 'uncompressed' | 'snappy' | 'gzip' | 'lzo' | 'brotli' | 'lz4' | 'zstd' | 'lz4_raw';

/** Exactly `size` bytes, which the caller may change. They may be `pageBytes`. */
export type Decompressor = (input: Uint8Array, size: number) => Uint8Array;
export type Compressor = (input: Uint8Array) => Uint8Array;

export const WRITTEN_CODECS = ['uncompressed', 'snappy', 'gzip', 'brotli', 'lz4', 'lz4_raw', 'zstd'] as const;
export type WrittenCodec = (typeof WRITTEN_CODECS)[number];

const ZSTD_LEVEL = 3;
/** The library's default is the slowest. */
const BROTLI_QUALITY = 4;

const WRONG_SIZE = 'a compressed block does not have the size that is declared for it';

/** No format expands its input beyond some `maxRatio`, which bounds what a damaged size can allocate. */
function checked(maxRatio: number, decompress: Decompressor): Decompressor {
  return (input, size) => {
    if (size === 0) return new Uint8Array(0);
    const output = size <= input.length * maxRatio ? decompress(input, size) : undefined;
    if (output?.length !== size) throw new Error(WRONG_SIZE);
    // A plain view, so that loops see one kind of array whatever the codec returns.
    return new Uint8Array(output.buffer, output.byteOffset, size);
  };
}

function copy(input: Uint8Array): Uint8Array {
  const output = pageBytes(input.length);
  output.set(input);
  return output;
}

let zstd: Promise<typeof import('@bokuweb/zstd-wasm')> | undefined;

export function loadZstd(): NonNullable<typeof zstd> {
  zstd ??= import('@bokuweb/zstd-wasm').then(async (library) => {
    await library.init();
    return library;
  });
  return zstd;
}

export async function loadDecompressor(name: CodecName): Promise<Decompressor> {
  switch (name) {
    case 'uncompressed':
      return checked(1, copy);
    case 'snappy':
      return checked(32, decompressSnappy);
    case 'gzip':
    case 'brotli': {
      const zlib = await import('node:zlib');
      const decompress = name === 'gzip' ? zlib.gunzipSync : zlib.brotliDecompressSync;
      // These allocate as they go, and not by the declared size.
      return checked(Infinity, (input, size) => decompress(input, { maxOutputLength: size }));
    }
    case 'zstd': {
      const { decompress } = await loadZstd();
      return checked(2 ** 15, (input, size) => {
        // The library allocates whatever the frame declares.
        if ((declaredZstdSize(input) ?? size) > size) throw new Error(WRONG_SIZE);
        return decompress(input, { defaultHeapSize: size });
      });
    }
    case 'lz4':
      return checked(256, decompressHadoopLz4);
    case 'lz4_raw':
      return checked(256, decompressLz4);
    case 'lzo':
      throw notImplemented('LZO compression');
  }
}

let snappy: Promise<Compressor> | undefined;

export async function loadCompressor(name: WrittenCodec): Promise<Compressor> {
  switch (name) {
    case 'uncompressed':
      return (input) => input;
    case 'snappy':
      snappy ??= import('hysnappy').then(({ snappyCompressor }) => piecewiseCompressor(snappyCompressor()));
      return snappy;
    case 'gzip':
      return (await import('node:zlib')).gzipSync;
    case 'brotli': {
      const { brotliCompressSync, constants } = await import('node:zlib');
      return (input) => brotliCompressSync(input, { params: { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY } });
    }
    case 'lz4':
      return compressHadoopLz4;
    case 'lz4_raw':
      return compressLz4;
    case 'zstd': {
      const { compress } = await loadZstd();
      return (input) => compress(input, ZSTD_LEVEL);
    }
  }
}
