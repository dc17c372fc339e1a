import { isUtf8 } from 'node:buffer';
import type { Batch } from '../../columnar/batch.js';
import { asBuffer } from '../../columnar/bytes.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { isUtf8Name, textEncoder } from '../../io/charset.js';
import { loadCompressor } from '../../io/codecs.js';
import type { ByteSink, FileWriter } from '../data-format.js';
import type { TextOptions } from './text-blocks.js';

/** What follows the format's own extension in a file's name. */
export function compressionExtension({ compression }: TextOptions): string {
  if (compression === 'none' || compression === 'uncompressed') return '';
  if (compression === 'gzip') return '.gz';
  if (['bzip2', 'deflate', 'lz4', 'snappy', 'zstd'].includes(compression)) {
    throw notImplemented(`Writing text compressed with ${compression}`);
  }
  const reason = `There is no codec named ${compression}. Text can be written with gzip or none.`;
  throw new SparkError('CODEC_NOT_AVAILABLE.WITH_AVAILABLE_CODECS_SUGGESTION', reason, {
    parameters: { codecName: compression },
  });
}

/** A writer of one line per row, after the lines of `header`. `linesOf` may give them as UTF-8, with their separators. */
export async function openLineWriter(
  options: TextOptions,
  sink: ByteSink,
  linesOf: (batch: Batch) => readonly string[] | Uint8Array,
  header: readonly string[] = [],
): Promise<FileWriter> {
  const encode = await textEncoder(options.encoding ?? 'utf-8');
  // Gzip members that follow one another read as one file.
  const compress = await loadCompressor(options.compression === 'gzip' ? 'gzip' : 'uncompressed');
  const lineSep = options.lineSep ?? '\n';
  const wantsUtf8 = isUtf8Name(options.encoding ?? 'utf-8');
  const encoded = (lines: readonly string[] | Uint8Array): Uint8Array => {
    if (!(lines instanceof Uint8Array)) return encode(lines.join(lineSep) + lineSep);
    // Decoding replaces the bytes of a string that are not UTF-8, as Spark does.
    return wantsUtf8 && isUtf8(lines) ? lines : encode(asBuffer(lines).toString());
  };
  const write = (lines: readonly string[] | Uint8Array): void => {
    if (lines.length > 0) sink(compress(encoded(lines)));
  };
  write(header);
  return { append: (batch) => write(linesOf(batch)), close: () => undefined };
}
