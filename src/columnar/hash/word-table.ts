import { scratchInt32 } from '../../memory/scratch.js';
import { ensureLength } from '../grow.js';
import { mix } from './mix.js';
import { likelyIds, slotsFor, tableKernelsFor } from './slots.js';

/** Numbers distinct keys of `width` words from zero. Plain data, so that a finished table can be shared between threads. */
export interface WordTable {
  readonly width: number;
  size: number;
  slots: Int32Array;
  /** The key of each id. */
  keys: Int32Array;
}

const MAX_KERNEL_WORDS = 4;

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
  table.slots = slotsFor(size, hashAll(table.keys, width, table.size));
}

/** Hashing first leaves the probing loop short enough for the processor to overlap its cache misses. */
function hashAll(words: Int32Array, width: number, count: number): Int32Array {
  const hashes = scratchInt32(count);
  const kernels = tableKernelsFor(count, words, hashes);
  if (kernels) kernels.hashWords(words.byteOffset, width, count, hashes.byteOffset);
  else for (let row = 0, at = 0; row < count; row++, at += width) hashes[row] = hashKey(words, at, width);
  return hashes;
}

function fetchKeys({ keys, width }: WordTable, ids: Int32Array): void {
  for (let row = 0; row < ids.length; row++) ids[row] = keys[ids[row] * width];
}

/** Turns each key's hash into its id. Returns the table's new size. */
function probe(
  { width, slots, keys, size: known }: WordTable,
  words: Int32Array,
  ids: Int32Array,
  insert: boolean,
): number {
  const mask = slots.length - 1;
  let size = known;
  for (let row = 0, at = 0; row < ids.length; row++, at += width) {
    const hash = ids[row];
    let slot = hash & mask;
    let entry = slots[slot];
    for (; entry !== 0; slot = (slot + 1) & mask, entry = slots[slot]) {
      if (((entry ^ hash) & ~mask) !== 0) continue;
      const start = ((entry & mask) - 1) * width;
      let difference = 0;
      for (let w = 0; w < width; w++) difference |= keys[start + w] ^ words[at + w];
      if (difference === 0) break;
    }
    if (entry === 0 && insert) {
      for (let w = 0; w < width; w++) keys[size * width + w] = words[at + w];
      entry = (hash & ~mask) | ++size;
      slots[slot] = entry;
    }
    ids[row] = (entry & mask) - 1;
  }
  return size;
}

/** The id of each of `length` keys. A new key gets the next id if `insert` is set, and otherwise -1. */
export function wordIds(table: WordTable, words: Int32Array, length: number, insert: boolean): Int32Array {
  if (insert) reserve(table, table.size + length);
  const { slots, keys, size, width } = table;
  const ids = hashAll(words, width, length);
  const likely = likelyIds(slots, ids);
  if (likely) fetchKeys(table, likely);
  const kernels = width <= MAX_KERNEL_WORDS ? tableKernelsFor(length, slots, keys, words, ids) : undefined;
  const held = [slots.byteOffset, slots.length - 1, keys.byteOffset, size, width];
  table.size =
    kernels?.probeWords(...held, words.byteOffset, length, ids.byteOffset, Number(insert)) ??
    probe(table, words, ids, insert);
  return ids;
}
