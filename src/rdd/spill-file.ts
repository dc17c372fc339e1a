import { closeSync, mkdirSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { internalError } from '../common/errors.js';
import { writingTo } from '../io/staging.js';

/** A part of a spill file. Descriptors belong to the process, so any thread can read it. */
export interface FileRange {
  readonly descriptor: number;
  readonly offset: number;
  readonly length: number;
}

export type StoredBytes = Uint8Array | FileRange;

export const byteCount = (stored: readonly StoredBytes[]): number =>
  stored.reduce((sum, { length }) => sum + length, 0);

export function loadBytes(stored: StoredBytes): Uint8Array {
  if (stored instanceof Uint8Array) return stored;
  const { descriptor, offset, length } = stored;
  const bytes = new Uint8Array(Buffer.allocUnsafeSlow(length).buffer);
  for (let done = 0; done < length; ) {
    const count = readSync(descriptor, bytes, done, length - done, offset + done);
    if (count === 0) throw internalError('A spill file ends early.');
    done += count;
  }
  return bytes;
}

/** A temporary file, made on first use. It has no name, so it is gone when it is closed or the process ends in any way. */
export class SpillFile {
  descriptor?: number;
  size = 0;
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  append(bytes: Uint8Array): FileRange {
    return writingTo(this.folder, () => {
      this.descriptor ??= this.open();
      const range = { descriptor: this.descriptor, offset: this.size, length: bytes.length };
      for (let done = 0; done < bytes.length; ) done += writeSync(this.descriptor, bytes, done);
      this.size += bytes.length;
      return range;
    });
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private open(): number {
    mkdirSync(this.folder, { recursive: true });
    const path = join(this.folder, `firesteel-${crypto.randomUUID()}`);
    const descriptor = openSync(path, 'wx+', 0o600);
    unlinkSync(path);
    return descriptor;
  }
}
