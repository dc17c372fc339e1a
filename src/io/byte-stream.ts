import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { notImplemented } from '../common/errors.js';
import { readFailure, readRange } from './read-file.js';

const CHUNK_BYTES = 1024 * 1024;
const ZLIB_EXTENSIONS = ['.gz', '.gzip', '.deflate'];
const OTHER_EXTENSIONS = ['.bz2', '.snappy', '.lz4', '.zst', '.zstd', '.xz', '.zip'];

/** As in Hadoop, the name says whether a file is compressed. */
export function isCompressed(path: string): boolean {
  return [...ZLIB_EXTENSIONS, ...OTHER_EXTENSIONS].includes(extname(path).toLowerCase());
}

async function* inflated(path: string): AsyncGenerator<Buffer> {
  if (!ZLIB_EXTENSIONS.includes(extname(path).toLowerCase())) {
    throw notImplemented(`Reading text compressed as ${extname(path)} (${path})`);
  }
  const unzip = (await import('node:zlib')).createUnzip({ chunkSize: CHUNK_BYTES });
  const file = createReadStream(path).on('error', (error) => unzip.destroy(error));
  try {
    yield* file.pipe(unzip);
  } catch (error) {
    throw readFailure(path, error);
  } finally {
    file.destroy();
  }
}

/** The bytes from `start` up to `end`, in chunks that the caller may keep. A compressed file is read whole. */
export async function* byteStream(path: string, start: number, end: number): AsyncGenerator<Buffer> {
  if (isCompressed(path)) return yield* inflated(path);
  for (let at = start; at < end; ) {
    const wanted = Math.min(CHUNK_BYTES, end - at);
    const chunk = readRange(path, at, wanted);
    // A chunk that ends with a line saves its reader a copy. The first stays whole, for those that detect things in it.
    const cut = at > start && at + wanted < end ? chunk.lastIndexOf('\n') + 1 : 0;
    yield cut > 0 ? chunk.subarray(0, cut) : chunk;
    at += cut || wanted;
  }
}
