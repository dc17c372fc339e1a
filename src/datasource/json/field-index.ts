import { viewOf } from '../../columnar/bytes.js';
import type { JsonScanner } from './scanner.js';

/** Objects that are really maps have names without end. */
const MAX_LEARNED_NAMES = 1024;

/**
 * Numbers field names: those that it is given, and after them those that it meets. Objects mostly list their fields in
 * one order, so the last order seen is tried first, as bytes, and a name is seldom decoded.
 */
export class FieldIndex {
  readonly names: string[] = [];
  /** Each name as it is usually written, with its quotes and its colon. */
  private readonly spellings: { readonly view: DataView; readonly length: number }[] = [];
  private readonly places = new Map<string, number>();
  /** By the place of a field plus one: the field that last followed it. The first entry is for an object's start. */
  private readonly successors: number[] = [0];
  private readonly capacity: number;
  private previous = -1;

  constructor(names: readonly string[], learned = MAX_LEARNED_NAMES) {
    this.capacity = names.length + learned;
    for (const name of names) this.add(name);
  }

  startObject(): void {
    this.previous = -1;
  }

  /** Scans a name and its colon, and gives its place. Names that there is no room to learn share the one after the rest. */
  scanName(scanner: JsonScanner): number {
    let place = this.successors[this.previous + 1];
    const guess = this.spellings[place];
    if (!guess || !scanner.skipIfNext(guess.view, guess.length)) {
      scanner.scanName();
      place = this.placeOf(scanner.text());
      if (place === this.capacity) return place;
      this.successors[this.previous + 1] = place;
    }
    this.previous = place;
    return place;
  }

  placeOf(name: string): number {
    return this.places.get(name) ?? this.add(name);
  }

  private add(name: string): number {
    if (this.names.length === this.capacity) return this.capacity;
    this.places.set(name, this.names.length);
    this.successors.push(0);
    const spelling = Buffer.from(`${JSON.stringify(name)}:`);
    this.spellings.push({ view: viewOf(spelling), length: spelling.length });
    return this.names.push(name) - 1;
  }
}
