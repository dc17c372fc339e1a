// A folder that one of Spark's streams writes has a log of the files that were committed. A batch that failed leaves
// other files beside those, whose rows were written again later.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import type { ListedFile } from '../../io/listing.js';
import { readingFile } from '../../io/read-file.js';

export const STREAM_LOG = '_spark_metadata';

/** After its version, an entry has a line for each file, with the URL that the file had when it was written. */
function namesIn(entry: string): string[] {
  const [version, ...lines] = readFileSync(entry, 'utf8').trim().split('\n');
  if (version !== 'v1') throw new Error('it is not version 1 of the log of a stream');
  return lines.map((line) => decodeURIComponent(basename(JSON.parse(line).path)));
}

/** Those of `files`, which lie in `folder`, that count. A file's name is unique, so the folder may have been moved. */
export function committedFiles(folder: string, files: readonly ListedFile[]): readonly ListedFile[] {
  const log = join(folder, STREAM_LOG);
  if (!existsSync(log)) return files;
  // An entry is named after its batch. A compact one repeats all those before it.
  const entries = readingFile(log, () => readdirSync(log)).filter((name) => /^\d+(\.compact)?$/.test(name));
  entries.sort((a, b) => Number.parseInt(a, 10) - Number.parseInt(b, 10));
  const current = entries.slice(
    Math.max(
      entries.findLastIndex((name) => name.endsWith('.compact')),
      0,
    ),
  );
  const names = new Set(current.flatMap((name) => readingFile(join(log, name), () => namesIn(join(log, name)))));
  return files.filter(({ path }) => names.has(basename(path)));
}
