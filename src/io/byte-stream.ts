import { createReadStream } from 'node:fs';
import { extname } from 'node:path';
import { notImplemented } from '../common/errors.js';
import { readFailure, readInto } from './read-file.js';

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

/** The bytes from `start` up to `end`, in chunks that each overwrite the last. A compressed file is read whole. */
export async function* byteStream(path: string, start: number, end: number): AsyncGenerator<Buffer> {
  if (isCompressed(path)) return yield* inflated(path);
  const chunk = Buffer.allocUnsafeSlow(Math.max(Math.min(CHUNK_BYTES, end - start), 0));
  for (let at = start; at < end; at += chunk.length)
    yield chunk.subarray(0, readInto(chunk.subarray(0, end - at), path, at).length);
}
