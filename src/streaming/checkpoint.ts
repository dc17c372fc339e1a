// A stream's checkpoint is a folder of records, each a file that is replaced whole. A record is `FSCKP`, a byte for the
// format's version, the SHA-256 of the rest, and a value in V8's serialization format.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import { notImplemented, SparkError } from '../common/errors.js';
import { localPath } from '../io/local-path.js';
import { readFailure, readingFile } from '../io/read-file.js';
import { syncFile, writingTo } from '../io/staging.js';

const MAGIC = Buffer.from('FSCKP');
/** It also covers the layout of vectors, and the state of each aggregate that a stream may use. */
const VERSION = 1;
const DIGEST_BYTES = 32;

const digestOf = (bytes: Uint8Array): Buffer => createHash('sha256').update(bytes).digest();

/** `Records` has the type of each record, by its name. */
export class Checkpoint<Records> {
  readonly folder: string;
  private readonly owner = randomUUID();

  constructor(location: string) {
    this.folder = localPath(location);
    if (existsSync(join(this.folder, 'offsets')))
      throw notImplemented(`Resuming from Spark's checkpoint in ${this.folder}`);
  }

  read<Name extends keyof Records & string>(name: Name): Records[Name] | undefined {
    const path = join(this.folder, name);
    if (!existsSync(path)) return undefined;
    const bytes = readingFile(path, () => readFileSync(path));
    if (!bytes.subarray(0, MAGIC.length).equals(MAGIC)) throw readFailure(path, 'it is not a Firesteel checkpoint');
    const version = bytes[MAGIC.length];
    if (version !== VERSION)
      throw readFailure(path, `it has format version ${version}, and this Firesteel reads version ${VERSION}`);
    const rest = bytes.subarray(MAGIC.length + 1);
    if (digestOf(rest.subarray(DIGEST_BYTES)).equals(rest.subarray(0, DIGEST_BYTES)))
      return deserialize(rest.subarray(DIGEST_BYTES));
    throw new SparkError('CHECKPOINT_FILE_CHECKSUM_VERIFICATION_FAILED', `The checkpoint file ${path} is damaged.`);
  }

  /** Any other stream that uses the folder fails at its next write. Unlike a lock, a killed process leaves nothing to clear. */
  takeOver(): void {
    writingTo(this.folder, () => {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(join(this.folder, 'owner'), this.owner);
    });
  }

  write<Name extends keyof Records & string>(name: Name, record: Records[Name]): void {
    const body = serialize(record);
    const [path, partial] = [join(this.folder, name), join(this.folder, `.${name}.partial`)];
    writingTo(path, () => {
      if (readFileSync(join(this.folder, 'owner'), 'utf8') !== this.owner)
        throw new SparkError(
          'CONCURRENT_STREAM_LOG_UPDATE',
          `Another stream has taken over the checkpoint ${this.folder}.`,
        );
      writeFileSync(partial, Buffer.concat([MAGIC, Uint8Array.of(VERSION), digestOf(body), body]));
      syncFile(partial);
      renameSync(partial, path);
    });
  }
}
