import { compareBytes } from '../../columnar/bytes.js';
import type { JsonScanner } from './scanner.js';

/** Finds fields by name. Objects mostly list them in one order, so the last order seen is tried first, as bytes. */
export class FieldIndex {
  private readonly names: Uint8Array[] = [];
  private readonly places = new Map<string, number>();
  /** By the place of a field plus one: the field that last followed it. The first entry is for an object's start. */
  private readonly successors: number[] = [0];
  private previous = -1;

  constructor(names: readonly string[]) {
    for (const name of names) this.add(name);
  }

  add(name: string): number {
    this.places.set(name, this.names.length);
    this.successors.push(0);
    return this.names.push(new Uint8Array(Buffer.from(name))) - 1;
  }

  startObject(): void {
    this.previous = -1;
  }

  /** The place of the name that was scanned last, or -1. */
  find(scanner: JsonScanner): number {
    const { data, start, stop, hasEscape } = scanner;
    let place = this.successors[this.previous + 1];
    const guess = this.names[place];
    if (hasEscape || guess?.length !== stop - start || compareBytes(data, start, stop, guess, 0, guess.length) !== 0) {
      place = this.places.get(scanner.text()) ?? -1;
      if (place < 0) return place;
      this.successors[this.previous + 1] = place;
    }
    this.previous = place;
    return place;
  }
}
