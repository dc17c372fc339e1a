// Partitions written to files, and object files read back.
//
// An object file is `FSOBJ`, a byte for the format's version, and then blocks. A block is its length, in four bytes with
// the lowest first, and an array of elements as `encode` writes it.
import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type ClassTable, loadedClasses, prototypeOfClass } from '../../closure/classes.js';
import { decode, encode } from '../../closure/codec.js';
import { sharedName } from '../../closure/shared.js';
import { loadCompressor } from '../../io/codecs.js';
import { readFailure, readingFile, readRange } from '../../io/read-file.js';
import { writingTo } from '../../io/staging.js';
import type { Task } from '../../rdd/rdd.js';
import { elementText } from '../element-text.js';
import type { Chunks } from '../transform.js';

const MAGIC = 'FSOBJ';
const VERSION = 1;
const LENGTH_BYTES = 4;

/** Gives the file's name when it is whole. */
async function* writePart(
  folder: string,
  partition: number,
  extension: string,
  pieces: AsyncIterable<Uint8Array>,
): Chunks<string> {
  const name = `part-${String(partition).padStart(5, '0')}${extension}`;
  const path = join(folder, name);
  const descriptor = writingTo(path, () => openSync(path, 'w'));
  try {
    for await (const bytes of pieces) writingTo(path, () => writeFileSync(descriptor, bytes));
  } finally {
    closeSync(descriptor);
  }
  yield [name];
}

export function saveText<T>(
  input: Chunks<T>,
  { folder, gzip }: { folder: string; gzip: boolean },
  task: Task<T[]>,
): Chunks<string> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    // Several gzip members in a row are one gzip file, and even an empty file needs one.
    const compress = await loadCompressor(gzip ? 'gzip' : 'uncompressed');
    yield compress(new Uint8Array());
    for await (const chunk of input)
      yield compress(Buffer.from(chunk.map((element) => `${elementText(element)}\n`).join('')));
  }
  return writePart(folder, task.partition, gzip ? '.gz' : '', pieces());
}

/** A file outlives the process, so it knows a class only by its name. */
export function classesByName(classes: readonly unknown[]): ClassTable {
  const prototypes = classes.map(prototypeOfClass);
  return {
    keyOf: (prototype) => sharedName(prototype.constructor) ?? prototype.constructor.name,
    prototypeOf: (name) =>
      prototypes.find((each) => each?.constructor.name === name) ?? loadedClasses.prototypeOf(name),
  };
}

/** A checkpoint is read by this process alone, so with `isCheckpoint` it names classes as a shuffle does. */
export function saveObjects<T>(
  input: Chunks<T>,
  { folder, isCheckpoint }: { folder: string; isCheckpoint: boolean },
  task: Task<T[]>,
): Chunks<string> {
  async function* pieces(): AsyncGenerator<Uint8Array> {
    yield Buffer.from([...Buffer.from(MAGIC), VERSION]);
    for await (const chunk of input) {
      const bytes = encode(chunk, isCheckpoint ? task.classes : classesByName([]));
      const length = Buffer.alloc(LENGTH_BYTES);
      length.writeUint32LE(bytes.length);
      yield Buffer.concat([length, bytes]);
    }
  }
  return writePart(folder, task.partition, '', pieces());
}

export async function* objectFile<T>(
  _: unknown,
  { classes, isCheckpoint }: { classes: readonly unknown[]; isCheckpoint: boolean },
  task: Task<never[], string>,
): Chunks<T> {
  const path = task.split;
  const { size } = readingFile(path, () => statSync(path));
  let at = 0;
  const next = (length: number): Buffer => {
    if (at + length > size) throw readFailure(path, 'it ends in the middle of a block');
    at += length;
    return readRange(path, at - length, length);
  };
  if (size <= MAGIC.length || next(MAGIC.length).toString() !== MAGIC)
    throw readFailure(path, 'it is not a Firesteel object file');
  const [version] = next(1);
  if (version !== VERSION)
    throw readFailure(path, `it has format version ${version}, and this Firesteel reads version ${VERSION}`);
  const table = isCheckpoint ? task.classes : classesByName(classes);
  while (at < size) {
    await task.pause();
    const block = next(next(LENGTH_BYTES).readUint32LE());
    const chunk = readingFile(path, () => decode<T[]>(block, table));
    // Each element takes a byte at least. Damage can make any value of a block, or an array with billions of holes.
    if (!Array.isArray(chunk) || Object.getPrototypeOf(chunk) !== Array.prototype || chunk.length > block.length)
      throw readFailure(path, 'a block is damaged');
    yield chunk;
  }
}
