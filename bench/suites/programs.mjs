// Programs with the user's own functions, beside PySpark. DuckDB is not timed: the `reference` only gives the right answer.
import { join } from 'node:path';
import { duckString } from '../dialects.mjs';
import { generatedFolder } from './data.mjs';

/** Of ten words each, which makes 1 GB. */
const LINES = 13_300_000;
const UDF_ROWS = 10_000_000;
const PRIMES_BELOW = 5_000_000;

/** Of 50,000 words, the first are much the most common, as in prose. */
const word = (place) => `'word' || floor(pow(50000, hash(range || '-${place}') % 1000000 / 1e6))::INT`;

function sieve(end) {
  const isComposite = new Uint8Array(end);
  let count = 0;
  for (let number = 2; number < end; number++) {
    if (isComposite[number]) continue;
    count++;
    for (let multiple = number * number; multiple < end; multiple += number) isComposite[multiple] = 1;
  }
  return count;
}

export async function programs(scale) {
  const [lines, rows, end] = [LINES, UDF_ROWS, PRIMES_BELOW].map((count) => Math.round(count * scale));
  const text = `SELECT concat_ws(' ', ${Array.from({ length: 10 }, (_, place) => word(place))}) FROM range(${lines})`;
  const folder = await generatedFolder('words', scale, { 'words.txt': text }, '(FORMAT csv, HEADER false)');
  const path = join(folder, 'words.txt');
  const words = `SELECT unnest(string_split(line, ' ')) AS word FROM read_csv(${duckString(path)}, columns = {line: 'TEXT'}, header = false)`;
  return {
    folder,
    tables: {},
    isOfPrograms: true,
    warmUp: { program: 'scalarUdf', input: 100_000 },
    queries: [
      {
        name: 'word-count',
        program: 'wordCount',
        input: path,
        reference: `SELECT count(DISTINCT word), sum(length(word)) FROM (${words})`,
      },
      {
        name: 'scalar-udf',
        program: 'scalarUdf',
        input: rows,
        reference: `SELECT sum((range * 31 + 7) % 1000) FROM range(${rows})`,
      },
      { name: 'cpu-map', program: 'countPrimes', input: end, reference: `SELECT ${sieve(end)}` },
    ],
  };
}
