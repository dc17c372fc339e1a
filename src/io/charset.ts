// Text in any charset, as UTF-8.
import { isUtf8 } from 'node:buffer';
import { SparkError } from '../common/errors.js';

export const UTF8_BOM = Buffer.from([0xef, 0xbb, 0xbf]);

/** The longer marks come first, since UTF-32's starts with UTF-16's. */
const MARKS: readonly (readonly [hex: string, charset: string])[] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
  ['efbbbf', 'utf-8'],
];
const SNIFFED_BYTES = 256;

export function isUtf8Name(charset: string): boolean {
  return /^utf-?8$/i.test(charset);
}

/** The charset that a byte-order mark declares, or that the zeros of mostly-ASCII UTF-16 or UTF-32 give away. */
export function detectCharset(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  const marked = MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];
  if (/^(?!00)..0{6}/.test(start)) return 'utf-32le';
  if (/^0{6}(?!00)../.test(start)) return 'utf-32be';
  const sample = head.subarray(0, SNIFFED_BYTES);
  const [even, odd] = [0, 1].map((parity) => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length);
  if (Math.max(even, odd) * 4 <= sample.length || Math.min(even, odd) * 8 > sample.length) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

async function loadIconv(charset: string) {
  const { default: iconv } = await import('iconv-lite');
  if (iconv.encodingExists(charset))
    return { decoder: () => iconv.getDecoder(charset), encoder: () => iconv.getEncoder(charset) };
  throw new SparkError('INVALID_PARAMETER_VALUE.CHARSET', `There is no charset named ${charset}.`, {
    parameters: { charset },
  });
}

/** Converts a stream of bytes to UTF-8, without its byte-order mark. */
export async function* toUtf8(chunks: AsyncIterable<Buffer>, charset: string): AsyncGenerator<Buffer> {
  const decoder = (await loadIconv(charset)).decoder();
  // A decoder may hold on to the end of a chunk, which the next one may overwrite.
  for await (const chunk of chunks) yield Buffer.from(decoder.write(Buffer.from(chunk)));
  yield Buffer.from(decoder.end() ?? '');
}

/** Encodes successive parts of one text. */
export async function textEncoder(charset: string): Promise<(text: string) => Buffer> {
  if (isUtf8Name(charset)) return (text) => Buffer.from(text);
  const encoder = (await loadIconv(charset)).encoder();
  return (text) => encoder.write(text);
}

/** How many whole lines come before the first bytes that are not UTF-8, or all of them when there are none. */
export function linesBeforeBadUtf8(bytes: Buffer): number {
  let lines = 0;
  for (let start = 0, end = bytes.indexOf('\n'); end >= 0; start = end + 1, end = bytes.indexOf('\n', start), lines++) {
    if (!isUtf8(bytes.subarray(start, end))) break;
  }
  return lines;
}

/** GBK spends two high bytes on each character, and in European text a high byte mostly stands alone. */
export function likelyCodePage(bytes: Uint8Array): 'GBK' | 'windows-1252' {
  const isHigh = (at: number): boolean => bytes[at] >= 0x80;
  const high = bytes.filter((_, at) => isHigh(at)).length;
  const paired = bytes.filter((_, at) => isHigh(at) && (isHigh(at - 1) || isHigh(at + 1))).length;
  return paired * 4 >= high * 3 ? 'GBK' : 'windows-1252';
}

export function notUtf8(path: string, line: number, advice: string): SparkError {
  return new SparkError('MALFORMED_CHARACTER_CODING', `Line ${line} of ${path} is not UTF-8. ${advice}`, {
    parameters: { path, line: String(line) },
  });
}

/** A whole file as a string: UTF-8, or the UTF-16 or UTF-32 that it shows itself to be. `path` is for the error. */
export async function decodeText(bytes: Buffer, path: string): Promise<string> {
  const charset = detectCharset(bytes) ?? 'utf-8';
  if (!isUtf8Name(charset)) return (await loadIconv(charset)).decoder().write(bytes);
  if (!isUtf8(bytes)) throw notUtf8(path, linesBeforeBadUtf8(bytes) + 1, 'Save it as UTF-8.');
  return bytes.toString().replace(/^\uFEFF/, '');
}
