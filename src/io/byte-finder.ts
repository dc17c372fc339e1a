import { fixedMemory, wasmModule } from '../memory/web-assembly.js';
import { BYTE_FINDER_WASM } from './byte-finder-wasm.js';

interface Exports {
  list(length: number, a: number, b: number, c: number, base: number, to: number): number;
}

/** Small enough for it and its places to stay in cache. A multiple of the 32 bytes that the module reads at once. */
const WINDOW_BYTES = 16 * 1024;

/**
 * Finds any of three bytes in a text that is read forwards. A loop over bytes mispredicts a branch at each one that it
 * finds, so their places are listed ahead instead, a window at a time, with SIMD.
 */
class ByteFinder {
  private readonly memory = fixedMemory(5 * WINDOW_BYTES);
  private readonly module = wasmModule<Exports>(BYTE_FINDER_WASM)(this.memory);
  private readonly window = new Uint8Array(this.memory.buffer, 0, WINDOW_BYTES);
  private readonly places = new Int32Array(this.memory.buffer, WINDOW_BYTES, WINDOW_BYTES);
  private text: Uint8Array = this.window;
  private wanted: readonly [number, number, number] = [0, 0, 0];
  private cursor = 0;
  private count = 0;

  start(text: Uint8Array, wanted: ByteFinder['wanted']): void {
    this.text = text;
    this.wanted = wanted;
    this.cursor = 0;
    this.count = 0;
  }

  /** The first place from `from` on that has a wanted byte, or the text's length. `from` must be past the last one. */
  next(from: number): number {
    const { places, count } = this;
    for (let cursor = this.cursor; cursor < count; cursor++) {
      if (places[cursor] < from) continue;
      this.cursor = cursor + 1;
      return places[cursor];
    }
    return this.listFrom(from);
  }

  private listFrom(from: number): number {
    const { text, places } = this;
    for (let start = from; start < text.length; start += WINDOW_BYTES) {
      const end = Math.min(start + WINDOW_BYTES, text.length);
      this.window.set(text.subarray(start, end));
      this.count = (this.module.list(end - start, ...this.wanted, start, WINDOW_BYTES) - WINDOW_BYTES) >> 2;
      while (this.count > 0 && places[this.count - 1] >= end) this.count--;
      this.cursor = 1;
      if (this.count > 0) return places[0];
    }
    return text.length;
  }
}

let finder: ByteFinder | undefined;

/** The thread's one finder, set to `text`. It serves until the next call. */
export function findingIn(text: Uint8Array, wanted: readonly [number, number, number]): ByteFinder {
  finder ??= new ByteFinder();
  finder.start(text, wanted);
  return finder;
}
