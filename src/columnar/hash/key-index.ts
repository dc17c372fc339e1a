import { scratchInt32 } from '../../memory/scratch.js';
import type { DataType } from '../../types/data-type.js';
import { type BytesVector, expectLayout, type Vector } from '../vector.js';
import { type BytesTable, bytesId, emptyBytesTable } from './bytes-table.js';
import { canonicalBytes, canonicalWords, wordsPerValue } from './canonical.js';
import { emptyWordTable, type WordTable, wordIds } from './word-table.js';

export interface KeyTables {
  readonly strings: BytesTable;
  readonly keys: WordTable;
}

const UNSEEN = -2;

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
    return wordIds(this.tables.keys, this.encode(keys, length, true), length, true);
  }

  /** The id of each row, or -1. Nothing may be inserted after a lookup. */
  lookup(keys: readonly Vector[], length: number): Int32Array {
    return wordIds(this.tables.keys, this.encode(keys, length, false), length, false);
  }

  private encode(keys: readonly Vector[], length: number, insert: boolean): Int32Array {
    const { width } = this.tables.keys;
    const rows = scratchInt32(length * width).fill(0);
    let offset = 0;
    keys.forEach((key, column) => {
      const type = this.types[column];
      const count = wordsPerValue(type) || 1;
      const words = canonicalWords(key, type) ?? this.stringIds(canonicalBytes(key, type), insert);
      for (let w = 0; w < count; w++) {
        for (let from = w, to = offset + w; to < rows.length; from += count, to += width) rows[to] = words[from];
      }
      if (key.nulls !== null) {
        const flagWord = this.valueWords + (column >> 5);
        for (let row = 0; row < length; row++) {
          if (!key.nulls[row]) continue;
          for (let w = 0; w < count; w++) rows[row * width + offset + w] = 0;
          rows[row * width + flagWord] |= 1 << column;
        }
      }
      offset += count;
    });
    return rows;
  }

  private stringIds(vector: Vector, insert: boolean): Int32Array {
    const { strings } = this.tables;
    const ids = scratchInt32(vector.length);
    if (vector.kind !== 'dictionary') {
      const { data, starts, ends } = expectLayout(vector, 'bytes');
      for (let row = 0; row < ids.length; row++) ids[row] = bytesId(strings, data, starts[row], ends[row], insert);
      return ids;
    }
    const { codes, dictionary } = vector;
    const known = this.dictionaryIds.get(dictionary) ?? new Int32Array(dictionary.length).fill(UNSEEN);
    this.dictionaryIds.set(dictionary, known);
    for (let row = 0; row < ids.length; row++) {
      const code = codes[row];
      if (known[code] === UNSEEN) {
        known[code] = bytesId(strings, dictionary.data, dictionary.starts[code], dictionary.ends[code], insert);
      }
      ids[row] = known[code];
    }
    return ids;
  }
}

/** The rows at which `insert` gave out its new ids, which run from `firstId` up to `endId`. */
export function rowsOfNewIds(ids: Int32Array, firstId: number, endId: number): Int32Array {
  const rows = new Int32Array(endId - firstId);
  for (let row = 0, next = firstId; next < endId; row++) if (ids[row] === next) rows[next++ - firstId] = row;
  return rows;
}
