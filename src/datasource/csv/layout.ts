// What the first lines of a file say about how to read it.
import { valuesOf } from '../../columnar/reader.js';
import { isCompressed } from '../../io/byte-stream.js';
import type { ListedFile } from '../../io/listing.js';
import { STRING } from '../../types/data-type.js';
import { CR, LF, textBlocks } from '../records/text-blocks.js';
import type { CsvOptions } from './csv-options.js';
import { CsvTokenizer, firstPositions } from './tokenizer.js';

export type Fields = readonly (string | null)[];

export interface SampledRecord {
  readonly text: string;
  readonly fields: Fields;
}

const HEAD_BYTES = 32 * 1024;
const SAMPLED_RECORDS = 100;
/** The share of the sampled records that must be as wide as the first. */
const AGREEMENT = 0.8;
/** Excel writes and honours this line. */
const SEPARATOR_NOTE = /^\uFEFF?"?sep=(.)"?[\r\n]/i;

/** Where the first `count` lines end, or undefined when `data` has fewer. */
export function afterLines(data: Buffer, count: number): number | undefined {
  let at = 0;
  for (let line = 0; line < count; line++) {
    while (at < data.length && data[at] !== LF && data[at] !== CR) at++;
    if (at === data.length) return undefined;
    at += data[at] === CR && data[at + 1] === LF ? 2 : 1;
  }
  return at;
}

/** The first whole lines of a file, as UTF-8. */
export async function headOf({ path, size }: Pick<ListedFile, 'path' | 'size'>, options: CsvOptions): Promise<Buffer> {
  const end = isCompressed(path) ? size : Math.min(size, HEAD_BYTES);
  // The cut may fall inside a character, and bad bytes are for the reader to report.
  const lenient = { ...options, detect: false, detectsCharset: options.detect };
  for await (const block of textBlocks(path, { start: 0, end }, lenient)) {
    if (block.isLast || end < size || block.length >= HEAD_BYTES) return Buffer.from(block.data);
    block.consumed = 0;
  }
  return Buffer.alloc(0);
}

export function sampleRecords(head: Buffer, options: CsvOptions): SampledRecord[] {
  const lenient = { ...options, refusesStrayQuotes: false };
  const from = afterLines(head, options.skipRows) ?? head.length;
  const tokenize = (width: number) =>
    new CsvTokenizer(lenient, firstPositions(width)).tokenize(head, from, SAMPLED_RECORDS, true);
  const { records, fieldCounts, columns } = tokenize(Math.max(0, ...tokenize(0).fieldCounts));
  const values = columns.map((column) => valuesOf(column, STRING));
  return valuesOf(records, STRING).map((text, row) => ({
    text: String(text),
    fields: values.slice(0, fieldCounts[row]).map((column) => column[row]?.toString() ?? null),
  }));
}

/** The number of fields that nearly all of the records from the `first` on have, as that one does. Otherwise zero. */
export function steadyWidth(head: Buffer, options: CsvOptions, first = 0): number {
  const tokenizer = new CsvTokenizer({ ...options, refusesStrayQuotes: false }, []);
  const from = afterLines(head, options.skipRows) ?? head.length;
  const counts = tokenizer.tokenize(head, from, SAMPLED_RECORDS, true).fieldCounts.subarray(first);
  const agreeing = counts.filter((count) => count === counts[0]).length;
  return agreeing > 0 && agreeing >= Math.round(counts.length * AGREEMENT) ? counts[0] : 0;
}

/** The comma, unless tabs or semicolons make a table of the file and commas do not. `width` is the schema's. */
function likelySeparator(path: string, head: Buffer, options: CsvOptions, width?: number): string {
  const candidates = /\.(tsv|tab)(\.\w+)?$/i.test(path) ? ['\t', ',', ';'] : [',', '\t', ';'];
  if (!head.includes('\t') && !head.includes(';')) return candidates[0];
  const widths = candidates.map((sep) => steadyWidth(head, { ...options, sep }));
  if (width !== undefined && widths.includes(width)) return candidates[widths.indexOf(width)];
  return width === 1 ? candidates[0] : (candidates.find((_, index) => widths[index] > 1) ?? candidates[0]);
}

export function notedSeparator(head: Buffer, { detect }: CsvOptions): string | undefined {
  return detect ? SEPARATOR_NOTE.exec(head.toString('utf8', 0, 16))?.[1] : undefined;
}

/** `options` with the separator of this file, and skipping the line that names it. */
export async function optionsForFile(
  file: Pick<ListedFile, 'path' | 'size'>,
  options: CsvOptions,
  width?: number,
): Promise<CsvOptions> {
  if (!options.detect) return options;
  const head = await headOf(file, options);
  const noted = notedSeparator(head, options);
  const skipRows = options.skipRows || (noted ? 1 : 0);
  const sep = options.detectsSeparator ? (noted ?? likelySeparator(file.path, head, options, width)) : options.sep;
  return { ...options, sep, skipRows };
}
