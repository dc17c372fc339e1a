// Cuts text files into byte ranges that start and end between records.
import { statSync } from 'node:fs';
import { isCompressed } from '../../io/byte-stream.js';
import { isUtf8Name } from '../../io/charset.js';
import type { ListedFile } from '../../io/listing.js';
import { readingFile, readRange } from '../../io/read-file.js';
import type { TableStatistics } from '../../plan/table-source.js';
import type { Piece } from '../files/file-format.js';
import { type ByteRange, charsetOf, LF, type TextOptions } from './text-blocks.js';

const HEAD_BYTES = 16 * 1024;
/** About how much text a byte of a compressed file stands for. */
const COMPRESSION_RATIO = 4;
const GUESSED_LINE_BYTES = 100;

/** The first offset from `offset` on at which a record starts. It may not decrease as `offset` grows. */
export type RecordFinder = (path: string, offset: number) => number;

export const nextLineStart: RecordFinder = (path, offset) => {
  for (let at = offset - 1; ; at += HEAD_BYTES) {
    const window = readRange(path, at, HEAD_BYTES);
    const found = window.indexOf(LF);
    if (found >= 0) return at + found + 1;
    if (window.length < HEAD_BYTES) return at + window.length;
  }
};

function textBytes({ path, size }: ListedFile): number {
  return isCompressed(path) ? size * COMPRESSION_RATIO : size;
}

/** From the file's first bytes, `firstCut` gives the least offset at which it may be cut, if it may be at all. */
export function textPiece(
  file: ListedFile,
  options: TextOptions,
  firstCut: (head: Buffer) => number | undefined,
): Piece<ByteRange> {
  const { path, size } = file;
  const whole = { part: { start: 0, end: size }, bytes: textBytes(file) };
  const divide = (count: number): Piece<ByteRange>[] => {
    if (isCompressed(path) || options.lineSep !== undefined) return [whole];
    const head = readRange(path, 0, HEAD_BYTES);
    const least = isUtf8Name(charsetOf(head, options)) ? firstCut(head) : undefined;
    if (least === undefined) return [whole];
    const cut = (index: number): number => (index === 0 ? 0 : Math.max(least, Math.ceil((size * index) / count)));
    return Array.from({ length: count }, (_, i) => ({ part: { start: cut(i), end: cut(i + 1) }, bytes: size / count }));
  };
  return { ...whole, divide };
}

/** Neighbouring ranges move their shared end to the same record, so each record is read once. */
export function alignRange(path: string, { start, end }: ByteRange, nextRecord: RecordFinder): ByteRange {
  const { size } = readingFile(path, () => statSync(path));
  const align = (offset: number): number => (offset === 0 || offset >= size ? offset : nextRecord(path, offset));
  return { start: align(start), end: align(end) };
}

/** The row count is a guess from the length of the first lines. */
export function textStatistics(files: readonly ListedFile[]): TableStatistics {
  const sizeInBytes = files.reduce((sum, file) => sum + textBytes(file), 0);
  const sampled = files.find(({ path }) => !isCompressed(path));
  const head = sampled ? readRange(sampled.path, 0, HEAD_BYTES) : Buffer.alloc(0);
  const lines = head.filter((byte) => byte === LF).length;
  const rowCount = Math.ceil(sizeInBytes / (lines > 0 ? head.length / lines : GUESSED_LINE_BYTES));
  return { sizeInBytes, rowCount, columns: new Map() };
}
