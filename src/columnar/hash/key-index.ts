import { scratchInt32 } from '../../memory/scratch.js';
import type { DataType } from '../../types/data-type.js';
import { gather, gatherInt32, slice } from '../gather.js';
import { type BytesVector, expectLayout, int32Vector, type Vector } from '../vector.js';
import { type BytesTable, bytesIds, emptyBytesTable } from './bytes-table.js';
import { canonicalBytes, canonicalWords, wordsPerValue } from './canonical.js';
import { findRepeats } from './repeats.js';
import { FETCHED_ROWS, outgrowsCache } from './slots.js';
import { emptyWordTable, type WordTable, wordIds } from './word-table.js';

export interface KeyTables {
  readonly strings: BytesTable;
  readonly keys: WordTable;
}

/** A string's word is its id plus this. An id may be -1, and zero is left to mean a dictionary entry not yet looked up. */
const SEEN = 2;

/**
 * Numbers the distinct rows of some key columns from zero, in the order first seen. NULL equals NULL.
 *
 * Every key becomes a few words: fixed-width values as they are, strings by an id of their own, and one bit for each
 * NULL. So one table of words serves all types, and a dictionary entry is hashed once however many rows use it.
 */
export class KeyIndex {
  readonly tables: KeyTables;
  private readonly types: readonly DataType[];
  private readonly valueWords: number;
  private readonly dictionaryIds = new WeakMap<BytesVector, Int32Array>();

  constructor(types: readonly DataType[], tables?: KeyTables) {
    this.types = types;
    this.valueWords = types.reduce((sum, type) => sum + (wordsPerValue(type) || 1), 0);
    const width = this.valueWords + Math.ceil(types.length / 32);
    this.tables = tables ?? { strings: emptyBytesTable(), keys: emptyWordTable(width) };
  }

  get size(): number {
    return this.tables.keys.size;
  }

  /** The id of each row, adding the keys that are new. */
  insert(keys: readonly Vector[], length: number): Int32Array {
    return this.idsOf(keys, length, true);
  }

  /** The id of each row, or -1. Nothing may be inserted after a lookup. */
  lookup(keys: readonly Vector[], length: number): Int32Array {
    return this.idsOf(keys, length, false);
  }

  private idsOf(keys: readonly Vector[], length: number, insert: boolean): Int32Array {
    if (length <= FETCHED_ROWS || !outgrowsCache(this.tables.keys.slots)) return this.idsOfPart(keys, length, insert);
    const ids = scratchInt32(length);
    for (let start = 0; start < length; start += FETCHED_ROWS) {
      const end = Math.min(start + FETCHED_ROWS, length);
      ids.set(
        this.idsOfPart(
          keys.map((key) => slice(key, start, end)),
          end - start,
          insert,
        ),
        start,
      );
    }
    return ids;
  }

  private idsOfPart(columns: readonly Vector[], length: number, insert: boolean): Int32Array {
    const keys = columns.map((key) =>
      key.kind === 'bytes' ? int32Vector(this.stringIds(key, insert), key.nulls) : key,
    );
    const repeats = findRepeats(keys, length);
    const count = repeats?.firstRows.length ?? length;
    const distinct = repeats ? keys.map((key) => gather(key, repeats.firstRows)) : keys;
    const ids = wordIds(this.tables.keys, this.encode(distinct, count, insert), count, insert);
    return repeats ? gatherInt32(ids, repeats.places) : ids;
  }

  private encode(keys: readonly Vector[], length: number, insert: boolean): Int32Array {
    const { width } = this.tables.keys;
    const rows = scratchInt32(length * width).fill(0);
    let offset = 0;
    for (const [column, key] of keys.entries()) {
      const type = this.types[column];
      const count = wordsPerValue(type) || 1;
      const words = canonicalWords(key, type) ?? this.stringIds(canonicalBytes(key, type), insert);
      for (let w = 0; w < count; w++) {
        if (key.nulls === null) interleave(words, w, count, rows, offset + w, width);
        else interleavePresent(words, w, count, rows, offset + w, width, key.nulls);
      }
      if (key.nulls !== null) flagNulls(key.nulls, column & 31, rows, this.valueWords + (column >> 5), width);
      offset += count;
    }
    return rows;
  }

  private stringIds(vector: Vector, insert: boolean): Int32Array {
    const { strings } = this.tables;
    const wordsFor = (texts: Vector): Int32Array => bytesIds(strings, expectLayout(texts, 'bytes'), insert, SEEN);
    if (vector.kind !== 'dictionary') return wordsFor(vector);
    const { codes, dictionary } = vector;
    const known = this.dictionaryIds.get(dictionary) ?? new Int32Array(dictionary.length);
    this.dictionaryIds.set(dictionary, known);
    const unseen = scratchInt32(codes.length);
    const entries = unseen.subarray(0, claimUnseen(codes, known, unseen));
    const words = wordsFor(gather(dictionary, entries));
    for (let i = 0; i < entries.length; i++) known[entries[i]] = words[i];
    return gatherInt32(known, codes);
  }
}

function interleave(
  words: Int32Array,
  first: number,
  stride: number,
  rows: Int32Array,
  offset: number,
  width: number,
): void {
  for (let from = first, to = offset; to < rows.length; from += stride, to += width) rows[to] = words[from];
}

/** Under a NULL, the word is zero. */
function interleavePresent(
  words: Int32Array,
  first: number,
  stride: number,
  rows: Int32Array,
  offset: number,
  width: number,
  nulls: Uint8Array,
): void {
  for (let row = 0, from = first, to = offset; row < nulls.length; row++, from += stride, to += width)
    rows[to] = words[from] & (nulls[row] - 1);
}

function flagNulls(nulls: Uint8Array, bit: number, rows: Int32Array, offset: number, width: number): void {
  for (let row = 0, to = offset; row < nulls.length; row++, to += width) rows[to] |= nulls[row] << bit;
}

/** Lists, once each, the codes that are not yet known. */
function claimUnseen(codes: Int32Array, known: Int32Array, unseen: Int32Array): number {
  let count = 0;
  for (let row = 0; row < codes.length; row++) {
    const code = codes[row];
    if (known[code] !== 0) continue;
    known[code] = SEEN;
    unseen[count++] = code;
  }
  return count;
}

/** The rows at which `insert` gave out its new ids, which run from `firstId` up to `endId`. */
export function rowsOfNewIds(ids: Int32Array, firstId: number, endId: number): Int32Array {
  const rows = scratchInt32(endId - firstId);
  for (let row = 0, next = firstId; next < endId; row++) if (ids[row] === next) rows[next++ - firstId] = row;
  return rows;
}
