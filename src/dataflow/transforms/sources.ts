// The transforms that have no parent.

import { statSync } from 'node:fs';
import { decode } from '../../closure/codec.js';
import { checkLimit } from '../../common/limits.js';
import { type ByteRange, type TextOptions, textBlocks } from '../../datasource/records/text-blocks.js';
import { alignRange, nextLineStart } from '../../datasource/records/text-pieces.js';
import type { Task } from '../../rdd/rdd.js';
import { CHUNK_LENGTH, type Chunks, chunksOf } from '../transform.js';

/** The split is the slice, encoded. The arguments are the classes in it, which must travel too. */
export async function* parallelize<T>(
  _: unknown,
  __: readonly unknown[],
  { split, classes, pause }: Task<never[], Uint8Array>,
): Chunks<T> {
  for (const chunk of chunksOf(decode<T[]>(split, classes))) yield (await pause()) ?? chunk;
}

export async function* range(
  _: unknown,
  step: number,
  { split: [first, count], pause }: Task<never[], readonly [number, number]>,
): Chunks<number> {
  for (let done = 0; done < count; done += CHUNK_LENGTH) {
    await pause();
    const chunk: number[] = [];
    for (let i = done; i < Math.min(count, done + CHUNK_LENGTH); i++) chunk.push(first + i * step);
    yield chunk;
  }
}

export interface TextSplit extends ByteRange {
  readonly path: string;
}

/** Decoded at once. Its lines are slices of it, so a line that is kept keeps this much. */
const PIECE_BYTES = 64 * 1024;
const LF = 0x0a;

export async function* textFile(
  _: unknown,
  options: TextOptions,
  { split, pause }: Task<never[], TextSplit>,
): Chunks<string> {
  for await (const { data } of textBlocks(split.path, alignRange(split.path, split, nextLineStart), options)) {
    for (let start = 0, end = 0; start < data.length; start = end) {
      await pause();
      end = data.indexOf(LF, start + PIECE_BYTES) + 1 || data.length;
      const text = data.toString('utf8', start, end);
      const lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n');
      lines.pop();
      yield lines;
    }
  }
}

export async function* wholeTextFiles(
  _: unknown,
  options: TextOptions,
  { split, pause }: Task<never[], readonly string[]>,
): Chunks<[string, string]> {
  for (const path of split) {
    await pause();
    let text = '';
    for await (const { data, length } of textBlocks(path, { start: 0, end: statSync(path).size }, options)) {
      text += data.toString('utf8', 0, length);
      checkLimit(options.recordLimit, text.length, `The whole text of ${path}`);
    }
    yield [[`file:${path}`, text]];
  }
}
