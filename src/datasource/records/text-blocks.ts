// A text file as blocks of whole lines in valid UTF-8, whatever its compression and charset.

import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../../columnar/bytes.js';
import { DETECT_FILES } from '../../common/config/files.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { checkLimit, type Limit, recordSize } from '../../common/limits.js';
import { byteStream } from '../../io/byte-stream.js';
import {
  detectCharset,
  isUtf8Name,
  likelyCodePage,
  linesBeforeBadUtf8,
  notUtf8,
  toUtf8,
  UTF8_BOM,
} from '../../io/charset.js';
import { binaryKind } from '../../io/signatures.js';
import { pageBytes, sharingPages } from '../../memory/scratch.js';
import { invalidOption, type Options } from '../options.js';

export const LF = 0x0a;
export const CR = 0x0d;

export interface TextOptions {
  readonly encoding?: string;
  /** Without one, a line ends at LF, CRLF or CR. */
  readonly lineSep?: string;
  readonly detect: boolean;
  /** Set where Spark too detects the charset, whatever `detect` says. */
  readonly detectsCharset?: boolean;
  readonly compression: string;
  readonly recordLimit: Limit;
}

export interface ByteRange {
  readonly start: number;
  readonly end: number;
}

export interface TextBlock {
  /** It ends with a line separator, which is added where the file lacks its last one. The next block may overwrite it. */
  readonly data: Buffer;
  readonly isLast: boolean;
  /** The bytes of `data` that are the file's own. */
  readonly length: number;
  /** A reader lowers this to have the rest of the block again, at the start of the next one. */
  consumed: number;
}

export function textOptions(options: Options, settings: Settings): TextOptions {
  const lineSep = options.text('lineSep');
  if (lineSep === '') throw invalidOption('lineSep', lineSep, 'at least one character');
  return {
    encoding: options.text('encoding', 'charset'),
    lineSep,
    detect: DETECT_FILES.get(settings),
    compression: options.text('compression', 'codec')?.toLowerCase() ?? 'none',
    recordLimit: recordSize(settings),
  };
}

export function charsetOf(head: Buffer, { encoding, detect, detectsCharset }: TextOptions): string {
  return encoding ?? (detect || detectsCharset ? detectCharset(head) : undefined) ?? 'utf-8';
}

async function* utf8Stream(path: string, { start, end }: ByteRange, options: TextOptions): AsyncGenerator<Buffer> {
  const stream = byteStream(path, start, end);
  const first = await stream.next();
  if (first.done) return;
  const head = first.value;
  const kind = start === 0 && options.detect && options.encoding === undefined && binaryKind(head);
  if (kind) {
    await stream.return(undefined);
    throw new SparkError('FAILED_READ_FILE.NO_HINT', `${path} is ${kind}, and cannot be read as text.`, {
      parameters: { path },
    });
  }
  // Only UTF-8 files are cut into ranges.
  const charset = start > 0 ? 'utf-8' : charsetOf(head, options);
  const hasMark = start === 0 && isUtf8Name(charset) && head.subarray(0, UTF8_BOM.length).equals(UTF8_BOM);
  async function* chunks(): AsyncGenerator<Buffer> {
    yield head.subarray(hasMark ? UTF8_BOM.length : 0);
    yield* stream;
  }
  try {
    yield* isUtf8Name(charset) ? chunks() : toUtf8(chunks(), charset);
  } finally {
    await stream.return(undefined);
  }
}

function endOfWholeLines(data: Buffer, lineSep: string | undefined): number {
  if (lineSep === undefined) return data.lastIndexOf(LF) + 1 || data.subarray(0, -1).lastIndexOf(CR) + 1;
  const last = data.lastIndexOf(lineSep);
  return last < 0 ? 0 : last + Buffer.byteLength(lineSep);
}

async function* uncheckedBlocks(path: string, range: ByteRange, options: TextOptions): AsyncGenerator<TextBlock> {
  let pending: Buffer[] = [];
  let carried = 0;
  let fresh = 0;
  function* wholeLines(chunk: Buffer): Generator<TextBlock> {
    const data = asBuffer(pageBytes(carried + fresh));
    let at = 0;
    for (const part of [...pending, chunk]) at += part.copy(data, at);
    const length = endOfWholeLines(data, options.lineSep);
    const block = { data: data.subarray(0, length), isLast: false, length, consumed: length };
    if (length > 0) yield block;
    checkLimit(options.recordLimit, data.length - block.consumed, `A record of ${path}`);
    pending = [Buffer.from(data.subarray(block.consumed))];
    [carried, fresh] = [pending[0].length, 0];
  }
  for await (const chunk of utf8Stream(path, range, options)) {
    fresh += chunk.length;
    // Waiting until the leftover has doubled keeps a huge record from being copied and scanned once per chunk.
    if (fresh <= carried && carried + fresh <= options.recordLimit.max) pending.push(Buffer.from(chunk));
    else yield* sharingPages(wholeLines(chunk));
  }
  const length = carried + fresh;
  if (length === 0) return;
  const rest = Buffer.concat(pending);
  const isEnded = endOfWholeLines(rest, options.lineSep) === length;
  const data = isEnded ? rest : Buffer.concat([rest, Buffer.from(options.lineSep ?? '\n')]);
  yield { data, isLast: true, length, consumed: data.length };
}

async function firstBadLine(path: string, end: number, options: TextOptions): Promise<number> {
  let line = 1;
  for await (const { data } of uncheckedBlocks(path, { start: 0, end }, { ...options, lineSep: undefined })) {
    line += linesBeforeBadUtf8(data);
    if (!isUtf8(data)) break;
  }
  return line;
}

export async function* textBlocks(path: string, range: ByteRange, options: TextOptions): AsyncGenerator<TextBlock> {
  for await (const block of uncheckedBlocks(path, range, options)) {
    if (isUtf8(block.data)) {
      yield block;
    } else if (options.detect && options.encoding === undefined) {
      const advice = `It looks like ${likelyCodePage(block.data)}. Set encoding to its charset, or to UTF-8 to replace bad bytes.`;
      throw notUtf8(path, await firstBadLine(path, range.end, options), advice);
    } else {
      const data = Buffer.from(block.data.toString());
      const repaired = {
        ...block,
        data,
        length: data.length - block.data.length + block.length,
        consumed: data.length,
      };
      yield repaired;
      // The repair keeps every line break, so the lines that the reader left can be counted back in the original.
      const left = data.subarray(repaired.consumed).filter((byte) => byte === LF).length;
      for (let i = 0; i < left; i++) block.consumed = block.data.subarray(0, block.consumed - 1).lastIndexOf(LF) + 1;
    }
  }
}
