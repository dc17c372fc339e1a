import { mix } from '../columnar/hash/mix.js';

const FIRST_SLOTS = 64;

function hashOf(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return mix(hash, text.length);
}

/** The places of strings in an array. A `Map` leaves JavaScript to hash each new string, which takes several times as long. */
export class StringIndex {
  private readonly keys: unknown[];
  /** Open addressing, in pairs: a hash, and a place plus one. At most half full. */
  private slots = new Int32Array(2 * FIRST_SLOTS);
  private size = 0;

  constructor(keys: unknown[]) {
    this.keys = keys;
  }

  /** A string that is not there is added at the end. */
  placeOf(text: string): number {
    const { slots, keys } = this;
    const hash = hashOf(text);
    const mask = slots.length - 2;
    let at = hash & mask;
    for (; slots[at + 1] !== 0; at = (at + 2) & mask)
      if (slots[at] === hash && keys[slots[at + 1] - 1] === text) return slots[at + 1] - 1;
    slots[at] = hash;
    slots[at + 1] = keys.push(text);
    if (++this.size * 4 > slots.length) this.grow();
    return keys.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      let at = old[from] & mask;
      while (slots[at + 1] !== 0) at = (at + 2) & mask;
      slots[at] = old[from];
      slots[at + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}
