import { popCount } from '../../../columnar/bits.js';
import type { Nulls } from '../../../columnar/vector.js';
import { scratchBytes, scratchInt32 } from '../../../memory/scratch.js';

export interface Placed {
  /** For each entry, its place among the stored values. A NULL has the place of a neighbour. */
  readonly places: Int32Array;
  readonly nulls: Nulls;
}

/** Returns whether any is NULL. */
function placeRange(
  bits: Int32Array,
  start: number,
  first: number,
  last: number,
  places: Int32Array,
  nulls: Uint8Array,
): boolean {
  let place = first;
  for (let i = 0, entry = start; i < places.length; i++, entry++) {
    const bit = (bits[entry >> 5] >> entry) & 1;
    places[i] = place + ((last - place) >> 31);
    nulls[i] = bit ^ 1;
    place += bit;
  }
  return place - first < places.length;
}

/** Which entries of a page hold a value: a bit for each, and the number of values before each word of bits. */
export class Presence {
  /** The stored values. */
  readonly count: number;
  private readonly bits: Int32Array;
  private readonly before: Int32Array;

  /** `bits` ends with a word of zeros. */
  constructor(bits: Int32Array) {
    this.bits = bits;
    this.before = new Int32Array(bits.length);
    for (let word = 1; word < bits.length; word++) this.before[word] = this.before[word - 1] + popCount(bits[word - 1]);
    this.count = this.before[bits.length - 1];
  }

  static emptyBits(entries: number): Int32Array {
    return new Int32Array((entries >> 5) + 2);
  }

  static ofLevels(levels: Int32Array, defined: number): Presence {
    const bits = Presence.emptyBits(levels.length);
    for (let entry = 0; entry < levels.length; entry++) if (levels[entry] >= defined) bits[entry >> 5] |= 1 << entry;
    return new Presence(bits);
  }

  has(entry: number): number {
    return (this.bits[entry >> 5] >> entry) & 1;
  }

  /** The number of values before an entry. */
  rank(entry: number): number {
    return this.before[entry >> 5] + popCount(this.bits[entry >> 5] & ~(-1 << entry));
  }

  /** The entries from `start` up to `end`, with their places counted from the value numbered `base`. */
  range(start: number, end: number, base: number): Placed {
    const [places, nulls] = [scratchInt32(end - start), scratchBytes(end - start)];
    const hasNulls = placeRange(this.bits, start, this.rank(start) - base, this.count - 1 - base, places, nulls);
    return { places, nulls: hasNulls ? nulls : null };
  }

  /** The entries numbered `offset` plus each of `rows`. */
  pick(rows: Int32Array, offset: number): Placed {
    const [places, nulls] = [scratchInt32(rows.length), scratchBytes(rows.length)];
    const last = this.count - 1;
    let present = 1;
    for (let i = 0; i < rows.length; i++) {
      const place = this.rank(rows[i] + offset);
      const bit = this.has(rows[i] + offset);
      places[i] = place + ((last - place) >> 31);
      nulls[i] = bit ^ 1;
      present &= bit;
    }
    return { places, nulls: present === 1 ? null : nulls };
  }
}
