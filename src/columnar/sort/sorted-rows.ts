import { asBytes, gatherInt32 } from '../gather.js';
import { ASCENDING, type Direction, rowComparator, valueComparator } from '../ordering.js';
import { type BytesVector, type Nulls, type Vector, wordsOf } from '../vector.js';
import { bytesWords, float64Words, int32Words, int64Words, type WordLoader } from './key-words.js';
import { RadixSorter } from './radix-sort.js';

/** The depth of the word that says whether a value is NULL. */
const NULL_FLAG = -1;

/** Each entry's place in sorted order. Equal entries share one. */
function ranksOf(dictionary: BytesVector): Int32Array {
  const order = sortedRows([dictionary], [ASCENDING], dictionary.length);
  const compare = valueComparator(dictionary, dictionary);
  const ranks = new Int32Array(order.length);
  for (let at = 1; at < order.length; at++)
    ranks[order[at]] = ranks[order[at - 1]] + Number(compare(order[at - 1], order[at]) !== 0);
  return ranks;
}

function loaderOf(key: Vector): WordLoader | undefined {
  switch (key.kind) {
    case 'int32':
      return int32Words(key.values);
    case 'int64':
      return int64Words(wordsOf(key.values));
    case 'float64':
      return float64Words(key.values);
    case 'bytes':
      return bytesWords(key);
    case 'dictionary':
      return key.dictionary.length < key.length
        ? int32Words(gatherInt32(ranksOf(key.dictionary), key.codes))
        : bytesWords(asBytes(key));
    default:
      return undefined;
  }
}

function loadNullFlags({ rows, words }: RadixSorter, from: number, to: number, nulls: NonNullable<Nulls>): void {
  for (let at = from; at < to; at++) words[at] = nulls[rows[at]];
}

/**
 * The row numbers in sorted order. Ties keep their order.
 *
 * The rows are sorted by the first word of their keys, and each run of ties then by the next, so most rows never have
 * their later words read. Ties that reach a nested value or a wide decimal are left to a comparator.
 */
export function sortedRows(keys: readonly Vector[], directions: readonly Direction[], length: number): Int32Array {
  const sorter = new RadixSorter(length);
  const { rows, words } = sorter;
  const loaders = keys.map(loaderOf);
  const comparators = loaders.map((load, column) =>
    load ? undefined : rowComparator(keys.slice(column), keys.slice(column), directions.slice(column)),
  );
  const firstDepths = keys.map(({ nulls }) => (nulls ? NULL_FLAG : 0));
  // Runs of ties, four numbers to each. Long strings that share a prefix would overflow the call stack.
  const pending = keys.length > 0 && length > 1 ? [0, length, 0, firstDepths[0]] : [];

  const sortRun = (from: number, to: number, column: number, depth: number): void => {
    const load = loaders[column];
    if (!load) return void rows.subarray(from, to).sort(comparators[column]);
    const nulls = depth === NULL_FLAG ? keys[column].nulls : null;
    if (nulls) loadNullFlags(sorter, from, to, nulls);
    const isLastWord = !nulls && load(sorter, from, to, depth);
    const isReversed = nulls ? directions[column].nullsFirst : directions[column].descending;
    if (isReversed) for (let at = from; at < to; at++) words[at] = ~words[at];
    sorter.sort(from, to);
    const isLastColumn = column === keys.length - 1;
    if (isLastWord && isLastColumn) return;
    for (let start = from, end = from + 1; start < to; start = end++) {
      while (end < to && words[end] === words[start]) end++;
      if (end - start === 1) continue;
      if (!isLastWord && !nulls?.[rows[start]]) pending.push(start, end, column, depth + 1);
      else if (!isLastColumn) pending.push(start, end, column + 1, firstDepths[column + 1]);
    }
  };
  while (pending.length > 0) {
    const depth = pending.pop() ?? 0;
    const column = pending.pop() ?? 0;
    const to = pending.pop() ?? 0;
    sortRun(pending.pop() ?? 0, to, column, depth);
  }
  return rows;
}
