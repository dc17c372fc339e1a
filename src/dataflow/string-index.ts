import { mix } from '../columnar/hash/mix.js';

const FIRST_SLOTS = 64;
/** A slot is three words that stand for a string, and then its place plus one. */
const SLOT_WORDS = 4;
/** Three words hold a byte of length and this many Latin-1 characters, so equal words prove that two such strings are equal. */
const PACKED_LENGTH = 11;
/** The high word of any other string, whose low word is a hash. No packed string has it, since its first byte is no length. */
const NOT_PACKED = -1;

function hashOf(text: string): number {
  let hash = text.length;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash;
}

const firstSlot = (low: number, middle: number, high: number, mask: number): number =>
  mix(mix(mix(0, high), middle), low) & mask;

/**
 * The places of strings in an array. A `Map` leaves JavaScript to hash each new string, which takes several times as long.
 * A short string is found in its slot alone, which saves the two cache misses of reading the key.
 */
export class StringIndex {
  private readonly keys: unknown[];
  /** Open addressing, at most half full. */
  private slots = new Int32Array(SLOT_WORDS * FIRST_SLOTS);
  private size = 0;

  constructor(keys: unknown[]) {
    this.keys = keys;
  }

  /** A string that is not there is added at the end. */
  placeOf(text: string): number {
    if (text.length > PACKED_LENGTH) return this.find(text, hashOf(text), 0, NOT_PACKED);
    let low = text.length;
    let middle = 0;
    let high = 0;
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code > 0xff) return this.find(text, hashOf(text), 0, NOT_PACKED);
      high = (high << 8) | (middle >>> 24);
      middle = (middle << 8) | (low >>> 24);
      low = (low << 8) | code;
    }
    return this.find(text, low, middle, high);
  }

  private find(text: string, low: number, middle: number, high: number): number {
    const { slots, keys } = this;
    const mask = slots.length - SLOT_WORDS;
    let at = firstSlot(low, middle, high, mask);
    for (; slots[at + 3] !== 0; at = (at + SLOT_WORDS) & mask) {
      if (slots[at] !== low || slots[at + 1] !== middle || slots[at + 2] !== high) continue;
      if (high !== NOT_PACKED || keys[slots[at + 3] - 1] === text) return slots[at + 3] - 1;
    }
    slots[at] = low;
    slots[at + 1] = middle;
    slots[at + 2] = high;
    slots[at + 3] = keys.push(text);
    if (++this.size * 2 * SLOT_WORDS > slots.length) this.grow();
    return keys.length - 1;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - SLOT_WORDS;
    for (let from = 0; from < old.length; from += SLOT_WORDS) {
      if (old[from + 3] === 0) continue;
      let at = firstSlot(old[from], old[from + 1], old[from + 2], mask);
      while (slots[at + 3] !== 0) at = (at + SLOT_WORDS) & mask;
      for (let word = 0; word < SLOT_WORDS; word++) slots[at + word] = old[from + word];
    }
    this.slots = slots;
  }
}
