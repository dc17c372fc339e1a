// The process that runs one parser's cases, and prints a line of JSON for each fault and a last one with the counts.
// Before each case it writes the case's number to a file, which tells its watchdog where it hung or died.
import { openSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { inspect } from 'node:util';
import { Random } from '../random.js';
import { csv, json, objectFiles, parquetFooters, parquetPages } from './files.js';
import { datePatterns, numberFormats, regexes } from './patterns.js';
import { sql } from './sql.js';
import { faultIn, type Target } from './target.js';

const TARGETS: Record<string, Target> = {
  sql,
  csv,
  json,
  parquetFooters,
  parquetPages,
  datePatterns,
  numberFormats,
  regexes,
  objectFiles,
};
/** The inputs have a few kilobytes. Memory that is allocated and never touched shows here, and not in the resident size. */
const MOST_ALLOCATED = 100 * 2 ** 20;
const MOST_RESIDENT = 2 ** 30;
const CASES_PER_MEMORY_CHECK = 8;

const print = (line: object): number => writeSync(1, `${JSON.stringify(line)}\n`);

async function runCases(parser: string, folder: string, seed: number, start: number, end: number): Promise<void> {
  const makeCase = TARGETS[parser](folder);
  const progress = openSync(join(folder, 'progress'), 'r+');
  let accepted = 0;
  let allocated = Number.POSITIVE_INFINITY;
  for (let number = start; number < end; number++) {
    writeSync(progress, Int32Array.of(number), 0, 4, 0);
    const { input, run } = makeCase(new Random(seed, number));
    const report = (fault?: string) =>
      fault && print({ number, fault, input: inspect(input, { breakLength: Infinity }) });
    try {
      await run();
      accepted++;
    } catch (thrown) {
      report(faultIn(thrown));
    }
    if (number % CASES_PER_MEMORY_CHECK !== 0) continue;
    const { arrayBuffers, rss } = process.memoryUsage();
    if (arrayBuffers - allocated > MOST_ALLOCATED) report('This case, or one just before it, allocated over 100 MB.');
    if (rss > MOST_RESIDENT) throw new Error('The process has grown past 1 GB.');
    allocated = arrayBuffers;
  }
  print({ accepted });
}

const [parser, folder, ...numbers] = process.argv.slice(2);
const [seed, start, end] = numbers.map(Number);
runCases(parser, folder, seed, start, end);
