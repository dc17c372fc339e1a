// Most CSV records are fields between separators, with at most a pair of quotes around each. Runs of those are tokenized
// in WebAssembly, and `CsvTokenizer` reads the records between the runs.
import { arenaModule } from '../../memory/kernels.js';
import { scratchInt32 } from '../../memory/scratch.js';
import { CR, LF } from '../records/text-blocks.js';
import type { CsvOptions } from './csv-options.js';
import { SIMPLE_RECORDS_WASM } from './simple-records-wasm.js';
import type { CsvSyntax } from './syntax.js';

/** simple-records.wat names the parameters. */
const tokenizerFor = arenaModule<{ read(...parameters: number[]): number; readonly next: { readonly value: number } }>(
  SIMPLE_RECORDS_WASM,
);

/** Where the tokens of a batch go. */
interface Cells {
  readonly capacity: number;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly fieldCounts: Int32Array;
}

/** Reads the simple records from an offset on, into the rows from `row` on, and says where it stopped. */
type RunReader = (from: number, row: number) => { readonly row: number; readonly next: number };

export function hasSimpleSyntax({ sep, quote, lf, cr }: CsvSyntax, options: CsvOptions): boolean {
  const isDistinct = new Set([sep[0], quote, LF, CR]).size === 4;
  const dropsText = options.trimsLeading || options.trimsTrailing || options.skipsEmptyRows;
  return sep.length === 1 && lf === LF && cr === CR && isDistinct && !dropsText;
}

export class SimpleRecords {
  private readonly syntax: CsvSyntax;
  private readonly slots: Int32Array;
  private readonly width: number;

  constructor(syntax: CsvSyntax, slots: Int32Array, width: number) {
    this.syntax = syntax;
    this.slots = slots;
    this.width = width;
  }

  /** Undefined unless WebAssembly can reach all the arrays. */
  over(data: Uint8Array, { capacity, starts, ends, fieldCounts }: Cells): RunReader | undefined {
    const slots = scratchInt32(this.slots.length);
    const tokenizer = tokenizerFor(capacity, data, starts, ends, fieldCounts, slots);
    if (!tokenizer) return undefined;
    slots.set(this.slots);
    const { sep, quote, escape: escapeByte, comment } = this.syntax;
    const fixed = [capacity, sep[0], quote, escapeByte, comment, slots.byteOffset, slots.length, this.width];
    fixed.push(starts.byteOffset, ends.byteOffset, fieldCounts.byteOffset);
    return (from, row) => ({
      row: tokenizer.read(data.byteOffset, from, data.length, row, ...fixed),
      next: tokenizer.next.value,
    });
  }
}
