import { lastingArray, scratchInt32 } from '../../memory/scratch.js';
import { copyWords, sameBytes, viewOf } from '../bytes.js';
import { ensureLength } from '../grow.js';
import type { BytesVector } from '../vector.js';
import { hashBytes } from './mix.js';

/** Numbers distinct byte strings from zero. Plain data, so that a finished table can be shared between threads. */
export interface BytesTable {
  size: number;
  /** Open addressing, at most half full. A slot holds an id plus one, or zero. */
  slots: Int32Array;
  hashes: Int32Array;
  offsets: Int32Array;
  data: Uint8Array;
}

export function emptyBytesTable(): BytesTable {
  return {
    size: 0,
    slots: new Int32Array(16),
    hashes: new Int32Array(8),
    offsets: new Int32Array(9),
    data: new Uint8Array(64),
  };
}

/** Makes room for `count` more strings of `bytes` bytes, so that the loop which inserts them never has to. */
function reserve(table: BytesTable, count: number, bytes: number): void {
  const size = table.size + count;
  table.data = ensureLength(table.data, table.offsets[table.size] + bytes);
  table.hashes = ensureLength(table.hashes, size);
  table.offsets = ensureLength(table.offsets, size + 1);
  if (size * 2 <= table.slots.length) return;
  const slots = lastingArray(Int32Array, 2 ** Math.ceil(Math.log2(size * 3))).fill(0);
  const mask = slots.length - 1;
  for (let id = 0; id < table.size; id++) {
    let slot = table.hashes[id] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = id + 1;
  }
  table.slots = slots;
}

/** Turns each string's hash into `base` plus its id. Returns the table's new size. */
function probe(
  table: BytesTable,
  { data, starts, ends }: BytesVector,
  ids: Int32Array,
  insert: boolean,
  base: number,
): number {
  const { slots, hashes, offsets } = table;
  const [source, held] = [viewOf(data), viewOf(table.data)];
  const mask = slots.length - 1;
  let { size } = table;
  for (let row = 0; row < ids.length; row++) {
    const hash = ids[row];
    const start = starts[row];
    const length = ends[row] - start;
    let slot = hash & mask;
    let id = slots[slot] - 1;
    for (; id >= 0; id = slots[slot] - 1) {
      if (
        hashes[id] === hash &&
        offsets[id + 1] - offsets[id] === length &&
        sameBytes(held, offsets[id], source, start, length)
      )
        break;
      slot = (slot + 1) & mask;
    }
    if (id < 0 && insert) {
      id = size++;
      slots[slot] = size;
      hashes[id] = hash;
      offsets[size] = offsets[id] + length;
      copyWords(source, start, held, offsets[id], length);
    }
    ids[row] = id + base;
  }
  return size;
}

/** Hashing first leaves the probing loop short enough for the processor to overlap its cache misses. Returns the bytes hashed. */
function hashAll({ data, starts, ends }: BytesVector, hashes: Int32Array): number {
  const source = viewOf(data);
  let bytes = 0;
  for (let row = 0; row < hashes.length; row++) {
    hashes[row] = hashBytes(source, starts[row], ends[row]);
    bytes += ends[row] - starts[row];
  }
  return bytes;
}

/** `base` plus the id of each string. A new one gets the next id if `insert` is set, and otherwise -1. */
export function bytesIds(table: BytesTable, strings: BytesVector, insert: boolean, base: number): Int32Array {
  const ids = scratchInt32(strings.length);
  const bytes = hashAll(strings, ids);
  if (insert) reserve(table, ids.length, bytes);
  table.size = probe(table, strings, ids, insert, base);
  return ids;
}
