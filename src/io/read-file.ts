import { closeSync, openSync, readSync } from 'node:fs';
import { SparkError } from '../common/errors.js';

/** What went wrong while reading `path`, as an error that names the file. */
export function readFailure(path: string, thrown: unknown): SparkError {
  if (thrown instanceof SparkError) return thrown;
  const details = { parameters: { path }, cause: thrown };
  if (thrown instanceof Error && 'code' in thrown && thrown.code === 'ENOENT') {
    return new SparkError('FAILED_READ_FILE.FILE_NOT_EXIST', `${path} was removed after it was listed.`, details);
  }
  const reason = thrown instanceof Error ? thrown.message : String(thrown);
  return new SparkError('FAILED_READ_FILE.NO_HINT', `Cannot read ${path}: ${reason}.`, details);
}

/** Runs `action`. Decoders throw plain errors about bad bytes, and this is where those get the file's name. */
export function readingFile<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw readFailure(path, error);
  }
}

/** Fills `bytes` from `position`, and gives those that were filled: all, but at the end of the file. No descriptor stays open. */
export function readInto(bytes: Uint8Array, path: string, position: number): Uint8Array {
  return readingFile(path, () => {
    const descriptor = openSync(path, 'r');
    try {
      let filled = 0;
      while (filled < bytes.length) {
        const count = readSync(descriptor, bytes, filled, bytes.length - filled, position + filled);
        if (count === 0) break;
        filled += count;
      }
      return bytes.subarray(0, filled);
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Up to `length` bytes from `position`. */
export function readRange(path: string, position: number, length: number): Buffer {
  const bytes = readingFile(path, () => Buffer.allocUnsafeSlow(length));
  return bytes.subarray(0, readInto(bytes, path, position).length);
}
