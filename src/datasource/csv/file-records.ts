// The records of a CSV file, after the lines that are skipped and the header.

/** The tokenizer makes room for every field of a batch at once, so a wide file has shorter batches. */
const BATCH_FIELDS = 2 ** 20;

import { BATCH_ROWS } from '../../columnar/batch.js';
import type { ListedFile } from '../../io/listing.js';
import { forNextBatch } from '../../memory/scratch.js';
import { type ByteRange, type TextBlock, textBlocks } from '../records/text-blocks.js';
import { alignRange } from '../records/text-pieces.js';
import type { CsvOptions } from './csv-options.js';
import { afterLines, type Fields, notedSeparator } from './layout.js';
import { recordFinder } from './record-start.js';
import { type CsvTokenizer, firstRecord, type Tokens } from './tokenizer.js';

function leadingRecord(
  { data, isLast }: Pick<TextBlock, 'data' | 'isLast'>,
  options: CsvOptions,
): ReturnType<typeof firstRecord> {
  const start = afterLines(data, options.skipRows) ?? data.length;
  const record = firstRecord(data.subarray(start), isLast, options);
  return record && { ...record, next: start + record.next };
}

/** Only the first range skips lines and looks for a header, however many comments and blank lines come before it. */
export function firstCut(head: Buffer, options: CsvOptions): number | undefined {
  if (options.multiLine === true) return undefined;
  const skipRows = options.skipRows || (notedSeparator(head, options) ? 1 : 0);
  const data = head.subarray(0, head.lastIndexOf('\n') + 1);
  return leadingRecord({ data, isLast: false }, { ...options, skipRows })?.next;
}

export async function firstFields({ path, size }: ListedFile, options: CsvOptions): Promise<Fields> {
  for await (const block of textBlocks(path, { start: 0, end: size }, options)) {
    const record = leadingRecord(block, options);
    if (record) return record.fields;
    block.consumed = 0;
  }
  return [];
}

export async function* tokenizeRange(
  path: string,
  range: ByteRange,
  options: CsvOptions,
  tokenizer: CsvTokenizer,
  checkHeader?: (header: Fields) => void,
): AsyncGenerator<Tokens> {
  let isAtStart = range.start === 0 && (options.header || options.skipRows > 0);
  for await (const block of textBlocks(path, alignRange(path, range, recordFinder(options)), options)) {
    block.consumed = 0;
    if (isAtStart) {
      const header = options.header ? leadingRecord(block, options) : undefined;
      const next = options.header ? header?.next : afterLines(block.data, options.skipRows);
      if (next === undefined) continue;
      if (header) checkHeader?.(header.fields);
      isAtStart = false;
      block.consumed = next;
    }
    const batchRows = Math.min(BATCH_ROWS, Math.ceil(BATCH_FIELDS / tokenizer.width));
    for (let count = batchRows; count === batchRows; ) {
      const tokens = forNextBatch(() => tokenizer.tokenize(block.data, block.consumed, batchRows, block.isLast));
      block.consumed = tokens.next;
      count = tokens.records.length;
      if (count > 0) yield tokens;
    }
  }
}
