import { mix } from '../columnar/hash/mix.js';

const FIRST_SLOTS = 64;
/** The words that stand for a string: low, middle and high. */
const WORDS = 3;
/** The words hold a byte of length and this many Latin-1 characters, so equal words prove that two such strings are equal. */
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
 * A short string is known by its words alone, which saves the cache misses of reading the key.
 */
export class StringIndex {
  private readonly keys: unknown[];
  /** Open addressing, at most half full. A slot holds a place plus one. */
  private slots = new Int32Array(FIRST_SLOTS);
  /** By place. Common strings tend to come early, so their words share cache lines. */
  private words = new Int32Array(WORDS * FIRST_SLOTS);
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
    const { slots, words, keys } = this;
    const mask = slots.length - 1;
    let slot = firstSlot(low, middle, high, mask);
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const place = slots[slot] - 1;
      const at = place * WORDS;
      if (words[at] !== low || words[at + 1] !== middle || words[at + 2] !== high) continue;
      if (high !== NOT_PACKED || keys[place] === text) return place;
    }
    slots[slot] = keys.push(text);
    this.keepWords(keys.length - 1, low, middle, high);
    if (++this.size * 2 > slots.length) this.growSlots();
    return keys.length - 1;
  }

  private keepWords(place: number, low: number, middle: number, high: number): void {
    const at = place * WORDS;
    // Not `ensureLength`, whose memory is the task's: a combiner drops its index each time it spills.
    if (at >= this.words.length) {
      const old = this.words;
      this.words = new Int32Array(at * 2);
      this.words.set(old);
    }
    this.words[at] = low;
    this.words[at + 1] = middle;
    this.words[at + 2] = high;
  }

  private growSlots(): void {
    const { slots: old, words } = this;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from++) {
      if (old[from] === 0) continue;
      const at = (old[from] - 1) * WORDS;
      let slot = firstSlot(words[at], words[at + 1], words[at + 2], mask);
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = old[from];
    }
    this.slots = slots;
  }
}
