import { compareBytes, copyBytes } from '../bytes.js';
import { ensureLength } from '../grow.js';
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

function grow(table: BytesTable): void {
  const slots = new Int32Array(table.slots.length * 4);
  const mask = slots.length - 1;
  for (let id = 0; id < table.size; id++) {
    let slot = table.hashes[id] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = id + 1;
  }
  table.slots = slots;
  table.hashes = ensureLength(table.hashes, slots.length / 2);
  table.offsets = ensureLength(table.offsets, slots.length / 2 + 1);
}

/** The id of the given bytes. When they are new, they get the next id if `insert` is set, and otherwise -1. */
export function bytesId(table: BytesTable, source: Uint8Array, start: number, end: number, insert: boolean): number {
  const { slots, hashes, offsets, data } = table;
  const hash = hashBytes(source, start, end);
  const mask = slots.length - 1;
  let slot = hash & mask;
  for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
    const id = slots[slot] - 1;
    if (hashes[id] === hash && compareBytes(data, offsets[id], offsets[id + 1], source, start, end) === 0) return id;
  }
  if (!insert) return -1;
  const id = table.size++;
  slots[slot] = id + 1;
  hashes[id] = hash;
  offsets[id + 1] = offsets[id] + end - start;
  if (data.length < offsets[id + 1]) table.data = ensureLength(data, offsets[id + 1]);
  copyBytes(source, start, end, table.data, offsets[id]);
  if (table.size * 2 === slots.length) grow(table);
  return id;
}
