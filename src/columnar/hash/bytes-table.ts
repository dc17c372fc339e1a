import { copyWords, sameBytes, viewOf } from '../bytes.js';
import { ensureLength } from '../grow.js';
import { rangeTotal } from '../size.js';
import type { BytesVector } from '../vector.js';
import { hashStrings } from './row-hashes.js';
import { likelyIds, slotsFor, tableKernelsFor } from './slots.js';

/** Numbers distinct byte strings from zero. Plain data, so that a finished table can be shared between threads. */
export interface BytesTable {
  size: number;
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
  if (size * 2 > table.slots.length) table.slots = slotsFor(size, table.hashes.subarray(0, table.size));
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
    let id = (slots[slot] & mask) - 1;
    for (; id >= 0; slot = (slot + 1) & mask, id = (slots[slot] & mask) - 1) {
      if (((slots[slot] ^ hash) & ~mask) !== 0 || offsets[id + 1] - offsets[id] !== length) continue;
      if (sameBytes(held, offsets[id], source, start, length)) break;
    }
    if (id < 0 && insert) {
      id = size++;
      slots[slot] = (hash & ~mask) | size;
      hashes[id] = hash;
      offsets[size] = offsets[id] + length;
      copyWords(source, start, held, offsets[id], length);
    }
    ids[row] = id + base;
  }
  return size;
}

function fetchStrings({ offsets, data }: BytesTable, ids: Int32Array): void {
  for (let row = 0; row < ids.length; row++) ids[row] = offsets[ids[row]];
  for (let row = 0; row < ids.length; row++) ids[row] = data[ids[row]];
}

/** `base` plus the id of each string. A new one gets the next id if `insert` is set, and otherwise -1. */
export function bytesIds(table: BytesTable, strings: BytesVector, insert: boolean, base: number): Int32Array {
  const { data, starts, ends, length } = strings;
  const ids = hashStrings(strings);
  if (insert) reserve(table, length, rangeTotal(starts, ends));
  const { slots, hashes, offsets, size } = table;
  const likely = likelyIds(slots, ids);
  if (likely) fetchStrings(table, likely);
  const kernels = tableKernelsFor(length, slots, hashes, offsets, table.data, data, starts, ends, ids);
  const held = [slots.byteOffset, slots.length - 1, hashes.byteOffset, offsets.byteOffset, table.data.byteOffset, size];
  const given = [data.byteOffset, starts.byteOffset, ends.byteOffset, length];
  table.size =
    kernels?.probeStrings(...held, ...given, ids.byteOffset, Number(insert), base) ??
    probe(table, strings, ids, insert, base);
  return ids;
}
