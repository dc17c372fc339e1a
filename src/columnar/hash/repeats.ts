// Finds the rows of a batch that repeat a key without hashing any, in the two common cases where that is cheap.
import { scratchInt32 } from '../../memory/scratch.js';
import { type Nulls, type Vector, wordsOf } from '../vector.js';

export interface Repeats {
  /** Ascending. Every other row has the key of one of these. */
  readonly firstRows: Int32Array;
  /** For each row, the place of that one among `firstRows`. */
  readonly places: Int32Array;
}

/** A column as integers that are equal only where its values are. A 64-bit column has a stride of two words. */
interface Integers {
  readonly words: Int32Array;
  readonly stride: 1 | 2;
  readonly nulls: Nulls;
}

const LEAST_ROWS = 256;
const MAX_COMBINATIONS = 1 << 14;
/** The first rows of a batch tell whether it is worth going on. */
const SAMPLE_ROWS = 64;

function integersOf(vector: Vector): Integers | undefined {
  const { nulls } = vector;
  if (vector.kind === 'dictionary') return { words: vector.codes, stride: 1, nulls };
  if (vector.kind === 'int32') return { words: vector.values, stride: 1, nulls };
  return vector.kind === 'int64' ? { words: wordsOf(vector.values), stride: 2, nulls } : undefined;
}

/** The least and the greatest value, or a span beyond any limit if one needs more than 32 bits. */
function rangeOf({ words, stride }: Integers, length: number): [min: number, max: number] {
  let min = words[0];
  let max = min;
  let highBits = 0;
  for (let at = 0; at < length * stride; at += stride) {
    const value = words[at];
    if (value < min) min = value;
    if (value > max) max = value;
    if (stride === 2) highBits |= words[at + 1] ^ (value >> 31);
  }
  return [min, highBits === 0 ? max : min + MAX_COMBINATIONS];
}

/** Adds a digit to each row's code. The digit zero stands for NULL. */
function addDigit(codes: Int32Array, { words, stride, nulls }: Integers, min: number, weight: number): void {
  if (nulls === null)
    for (let row = 0; row < codes.length; row++) codes[row] += Math.imul(words[row * stride] - min + 1, weight);
  else
    for (let row = 0; row < codes.length; row++)
      codes[row] += Math.imul(words[row * stride] - min + 1, weight) & (nulls[row] - 1);
}

function numberCodes(codes: Int32Array, seen: Int32Array, firstRows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (seen[code] < 0) {
      firstRows[count] = row;
      seen[code] = count++;
    }
    codes[row] = seen[code];
  }
  return count;
}

/** Few values in each column: a row's values are the digits of a code, which indexes a small table. */
function byCombination(columns: readonly Integers[], length: number): Repeats | undefined {
  const combinations = (ranges: [number, number][]): number =>
    ranges.reduce((count, [min, max]) => count * (max - min + 2), 1);
  if (combinations(columns.map((column) => rangeOf(column, SAMPLE_ROWS))) > Math.min(length, MAX_COMBINATIONS))
    return undefined;
  const ranges = columns.map((column) => rangeOf(column, length));
  if (combinations(ranges) > MAX_COMBINATIONS) return undefined;
  const places = scratchInt32(length).fill(0);
  for (const [index, column] of columns.entries())
    addDigit(places, column, ranges[index][0], combinations(ranges.slice(0, index)));
  const firstRows = scratchInt32(length);
  const count = numberCodes(places, scratchInt32(combinations(ranges)).fill(-1), firstRows);
  return { firstRows: firstRows.subarray(0, count), places };
}

/** Sets bits in the flag of each row that differs from the one before. */
function flagChanges(flags: Int32Array, { words, stride, nulls }: Integers): void {
  if (stride === 1) for (let row = 1; row < flags.length; row++) flags[row] |= words[row] ^ words[row - 1];
  else
    for (let row = 1, at = 2; row < flags.length; row++, at += 2)
      flags[row] |= (words[at] ^ words[at - 2]) | (words[at + 1] ^ words[at - 1]);
  if (nulls !== null) for (let row = 1; row < flags.length; row++) flags[row] |= nulls[row] ^ nulls[row - 1];
}

function numberRuns(flags: Int32Array, firstRows: Int32Array): number {
  let count = 0;
  for (let row = 0; row < flags.length; row++) {
    firstRows[count] = row;
    count += (flags[row] | -flags[row]) >>> 31;
    flags[row] = count - 1;
  }
  return count;
}

/** Equal keys side by side, as in sorted data and in the output of a join. */
function byRun(columns: readonly Integers[], length: number): Repeats {
  const places = scratchInt32(length).fill(0);
  places[0] = 1;
  for (const column of columns) flagChanges(places, column);
  const firstRows = scratchInt32(length);
  return { firstRows: firstRows.subarray(0, numberRuns(places, firstRows)), places };
}

export function findRepeats(keys: readonly Vector[], length: number): Repeats | undefined {
  const columns = keys.flatMap((key) => integersOf(key) ?? []);
  if (length < LEAST_ROWS || columns.length < keys.length) return undefined;
  const hasRuns = (): boolean => byRun(columns, SAMPLE_ROWS).firstRows.length < SAMPLE_ROWS * 0.75;
  return byCombination(columns, length) ?? (hasRuns() ? byRun(columns, length) : undefined);
}
