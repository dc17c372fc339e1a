// What the two kinds of hash table share: open addressing, at most half full. A slot is zero, or holds an id plus one
// under the bits of the hash that did not choose the slot, so that passing over another key seldom means reading it.
import { arenaModule } from '../../memory/kernels.js';
import { lastingArray, scratchInt32 } from '../../memory/scratch.js';
import { TABLES_WASM } from './tables-wasm.js';

/** tables.wat names the parameters. */
export const tableKernelsFor =
  arenaModule<Record<'hashWords' | 'probeWords' | 'hashStrings' | 'probeStrings', (...parameters: number[]) => number>>(
    TABLES_WASM,
  );

/** A table with more slots than this does not stay in the processor's cache. */
const CACHED_SLOTS = 1 << 17;

/** The processor remembers the pages of only about this many probes. */
export const FETCHED_ROWS = 512;

export const outgrowsCache = (slots: Int32Array): boolean => slots.length > CACHED_SLOTS;

/** Slots for `size` keys, of which the first have `hashes`. */
export function slotsFor(size: number, hashes: Int32Array): Int32Array {
  const slots = lastingArray(Int32Array, 2 ** Math.ceil(Math.log2(size * 3))).fill(0);
  const mask = slots.length - 1;
  for (let id = 0; id < hashes.length; id++) {
    let slot = hashes[id] & mask;
    while (slots[slot] !== 0) slot = (slot + 1) & mask;
    slots[slot] = (hashes[id] & ~mask) | (id + 1);
  }
  return slots;
}

/**
 * The id that each hash will probably find, or zero; or undefined if the table is small. A probe waits for one cache miss
 * after another, but reading these ids and then their keys has no branch, and fetches many lines at once.
 */
export function likelyIds(slots: Int32Array, hashes: Int32Array): Int32Array | undefined {
  if (!outgrowsCache(slots)) return undefined;
  const mask = slots.length - 1;
  const ids = scratchInt32(hashes.length);
  for (let row = 0; row < ids.length; row++) {
    const entry = slots[hashes[row] & mask];
    const id = (entry & mask) - 1;
    const otherBits = (entry ^ hashes[row]) & ~mask;
    ids[row] = id & ~((id | otherBits | -otherBits) >> 31);
  }
  return ids;
}
