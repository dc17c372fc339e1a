import { lastingArray } from '../../memory/scratch.js';

/** Up to this many rows are sorted by insertion. */
const FEW_ROWS = 24;
/** Wider digits scatter to more places than the cache has lines. */
const MAX_DIGIT_BITS = 11;

/** Row numbers, each beside a signed word. It sorts any range of them by those words, and ties keep their order. */
export class RadixSorter {
  readonly rows: Int32Array;
  readonly words: Int32Array;
  private readonly spareRows: Int32Array;
  private readonly spareWords: Int32Array;
  /** One for each depth of the recursion. */
  private readonly cursors: Int32Array[] = [];
  private min = 0;
  private max = 0;

  constructor(length: number) {
    const memory = lastingArray(Int32Array, 4 * length);
    [this.rows, this.words, this.spareRows, this.spareWords] = [0, 1, 2, 3].map((part) =>
      memory.subarray(part * length, (part + 1) * length),
    );
    for (let row = 0; row < length; row++) memory[row] = row;
  }

  /** Each pass takes the top bits of the range that the words really span, so shared leading bits cost nothing. */
  sort(from: number, to: number, depth = 0): void {
    if (to - from <= FEW_ROWS) {
      this.insertionSort(from, to);
      return;
    }
    if (this.measure(from, to)) return;
    const { min, max } = this;
    const spanBits = 32 - Math.clz32(max - min);
    const digitBits = Math.min(spanBits, MAX_DIGIT_BITS, 31 - Math.clz32(to - from));
    this.cursors[depth] ??= new Int32Array((1 << MAX_DIGIT_BITS) + 1);
    const ends = this.cursors[depth];
    this.distribute(from, to, min, spanBits - digitBits, 1 << digitBits, ends);
    if (digitBits === spanBits) return;
    for (let digit = 0, start = from; start < to; start = ends[digit++])
      if (ends[digit] - start > 1) this.sort(start, ends[digit], depth + 1);
  }

  /** Finds `min` and `max`, and returns whether the words are in order already. */
  private measure(from: number, to: number): boolean {
    const { words } = this;
    let isSorted = true;
    this.min = this.max = words[from];
    for (let at = from + 1; at < to; at++) {
      const word = words[at];
      if (word < this.max) isSorted = false;
      else this.max = word;
      if (word < this.min) this.min = word;
    }
    return isSorted;
  }

  /** A counting sort by one digit. It leaves in `cursors` where each digit's rows end. */
  private distribute(from: number, to: number, min: number, shift: number, digits: number, cursors: Int32Array): void {
    const { rows, words, spareRows, spareWords } = this;
    cursors.fill(0, 0, digits + 1)[0] = from;
    for (let at = from; at < to; at++) cursors[((words[at] - min) >>> shift) + 1]++;
    for (let digit = 1; digit < digits; digit++) cursors[digit] += cursors[digit - 1];
    for (let at = from; at < to; at++) {
      const word = words[at];
      const target = cursors[(word - min) >>> shift]++;
      spareWords[target] = word;
      spareRows[target] = rows[at];
    }
    for (let at = from; at < to; at++) {
      words[at] = spareWords[at];
      rows[at] = spareRows[at];
    }
  }

  private insertionSort(from: number, to: number): void {
    const { rows, words } = this;
    for (let next = from + 1; next < to; next++) {
      const word = words[next];
      const row = rows[next];
      let at = next;
      for (; at > from && words[at - 1] > word; at--) {
        words[at] = words[at - 1];
        rows[at] = rows[at - 1];
      }
      words[at] = word;
      rows[at] = row;
    }
  }
}
