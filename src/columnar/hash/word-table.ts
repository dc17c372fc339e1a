import { scratchInt32 } from '../../memory/scratch.js';
import { ensureLength } from '../grow.js';
import { mix } from './mix.js';

/** Numbers distinct keys of `width` words from zero. Plain data, so that a finished table can be shared between threads. */
export interface WordTable {
  readonly width: number;
  size: number;
  /** Open addressing, at most half full. A slot holds an id plus one, or zero. */
  slots: Int32Array;
  /** The key of each id. */
  keys: Int32Array;
}

export function emptyWordTable(width: number): WordTable {
  return { width, size: 0, slots: new Int32Array(16), keys: new Int32Array(0) };
}

function hashKey(words: Int32Array, at: number, width: number): number {
  let hash = 0;
  for (let w = 0; w < width; w++) hash = mix(hash, words[at + w]);
  return hash;
}

/** Makes room for `size` keys, so that the loop which inserts them never has to. */
function reserve(table: WordTable, size: number): void {
  const { width } = table;
  table.keys = ensureLength(table.keys, size * width);
  if (size * 2 <= table.slots.length) return;
  const { keys } = table;
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(size * 3)));
  const mask = slots.length - 1;
  for (let id = 0; id < table.size; id++) {
    let slot = hashKey(keys, id * width, width) & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = id + 1;
  }
  table.slots = slots;
}

/** The id of each of `length` keys. A new key gets the next id if `insert` is set, and otherwise -1. */
export function wordIds(table: WordTable, words: Int32Array, length: number, insert: boolean): Int32Array {
  if (insert) reserve(table, table.size + length);
  const { width, slots, keys } = table;
  const mask = slots.length - 1;
  const ids = scratchInt32(length);
  // Hashing first leaves the loop below short enough for the processor to overlap its cache misses.
  for (let row = 0; row < length; row++) ids[row] = hashKey(words, row * width, width) & mask;
  let { size } = table;
  for (let row = 0, at = 0; row < length; row++, at += width) {
    let slot = ids[row];
    let id = slots[slot] - 1;
    while (id >= 0) {
      let w = 0;
      while (w < width && keys[id * width + w] === words[at + w]) w++;
      if (w === width) break;
      slot = (slot + 1) & mask;
      id = slots[slot] - 1;
    }
    if (id < 0 && insert) {
      id = size++;
      slots[slot] = size;
      for (let w = 0; w < width; w++) keys[id * width + w] = words[at + w];
    }
    ids[row] = id;
  }
  if (insert) table.size = size;
  return ids;
}
