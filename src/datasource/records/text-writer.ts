import type { Batch } from '../../columnar/batch.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { textEncoder } from '../../io/charset.js';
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

/** A writer of one line per row, after the lines of `header`. */
export async function openLineWriter(
  options: TextOptions,
  sink: ByteSink,
  linesOf: (batch: Batch) => readonly string[],
  header: readonly string[] = [],
): Promise<FileWriter> {
  const encode = await textEncoder(options.encoding ?? 'utf-8');
  // Gzip members that follow one another read as one file.
  const compress = await loadCompressor(options.compression === 'gzip' ? 'gzip' : 'uncompressed');
  const lineSep = options.lineSep ?? '\n';
  const write = (lines: readonly string[]): void => {
    if (lines.length === 0) return;
    sink(compress(encode(lines.join(lineSep) + lineSep)));
  };
  write(header);
  return { append: (batch) => write(linesOf(batch)), close: () => undefined };
}
