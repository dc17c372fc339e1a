import { statSync } from 'node:fs';
import { readingFile } from '../../io/read-file.js';
import { CR, LF, type TextOptions, textBlocks } from './text-blocks.js';

function lineBreaks(data: Buffer, start: number, end: number, mark: number): number {
  let count = 0;
  for (let at = data.indexOf(mark, start); at >= 0 && at < end; at = data.indexOf(mark, at + 1)) count++;
  return count;
}

/**
 * The number of each line on which `record` starts. Readers do not count lines, and one that starts in the middle of a
 * file could not, so a message about a record finds it again by its text.
 */
export async function* linesOfRecord(path: string, record: string, options: TextOptions): AsyncGenerator<number> {
  const wanted = Buffer.from(record.split(/[\r\n]/, 1)[0]);
  const { size } = readingFile(path, () => statSync(path));
  const isBreak = (byte: number | undefined): boolean => byte === undefined || byte === LF || byte === CR;
  let line = 1;
  if (wanted.length === 0) return;
  for await (const { data } of textBlocks(path, { start: 0, end: size }, { ...options, lineSep: undefined })) {
    const mark = data.subarray(0, -1).includes(LF) || !data.includes(CR) ? LF : CR;
    let counted = 0;
    for (let at = data.indexOf(wanted); at >= 0; at = data.indexOf(wanted, at + 1)) {
      if (!isBreak(data[at - 1]) || !isBreak(data[at + wanted.length])) continue;
      line += lineBreaks(data, counted, at, mark);
      counted = at;
      yield line;
    }
    line += lineBreaks(data, counted, data.length, mark);
  }
}

/** "line 3 of path", for the first such record that is not the file's header. */
export async function placeOfRecord(
  path: string,
  record: string,
  options: TextOptions & { readonly header?: boolean },
): Promise<string> {
  for await (const line of linesOfRecord(path, record, options)) {
    if (line > 1 || !options.header) return `line ${line} of ${path}`;
  }
  return path;
}
