// Nearly every JSON file has one strictly written object on each line. A batch of such lines is tokenized in WebAssembly
// and converted a column at a time. A batch with anything else in it, a malformed value too, is left to `JsonReader`.
import { Batch } from '../../columnar/batch.js';
import { vectorFrom } from '../../columnar/builder.js';
import { asBuffer } from '../../columnar/bytes.js';
import { type BytesVector, bytesVector, type Vector } from '../../columnar/vector.js';
import { arenaModule } from '../../memory/kernels.js';
import { lastingArray, scratchBytes, scratchInt32 } from '../../memory/scratch.js';
import { type DataType, isNumeric, type StructField } from '../../types/data-type.js';
import type { Value } from '../../types/value.js';
import { corruptColumnIndex } from '../records/malformed.js';
import { plainColumn, withValuesAt } from '../records/plain-columns.js';
import type { JsonOptions } from './json-options.js';
import { JsonSyntaxError } from './scanner.js';
import { STRICT_LINES_WASM } from './strict-lines-wasm.js';
import { ValueReaders } from './value-reader.js';

const tokenizerFor = arenaModule<{
  read(data: number, starts: number, ends: number, lines: number, names: number, count: number, cells: number): 0 | 1;
}>(STRICT_LINES_WASM);

/** The range of a `string`, which has no escapes, leaves out its quotes. */
const Token = { absent: 0, null: 1, string: 2, number: 3, other: 4 } as const;

/** For each field there are this many runs of cells, one cell to a line: the tokens, their starts and their ends. */
const RUNS = 3;
/**
 * A name has four words: the offset of the name that last followed it, the address and the length of its spelling, and
 * its field or -1. The first entry stands for the start of an object.
 */
const NAME_WORDS = 4;
/** A name that comes out of turn is compared with all the others. */
const MAX_NAMES = 128;

/** The token whose text `plainColumn` reads as JSON would. */
function plainToken(type: DataType, { patterns }: JsonOptions): number | undefined {
  if (isNumeric(type)) return Token.number;
  return type.kind === 'string' || (type.kind === 'date' && patterns.date === undefined) ? Token.string : undefined;
}

/** Flags the rows whose token is not `plain`, and returns those among them that have a value. */
function flagOthers(tokens: Int32Array, plain: number, flags: Uint8Array): number[] {
  const valued: number[] = [];
  for (let row = 0; row < tokens.length; row++) {
    flags[row] = Number(tokens[row] !== plain);
    if (tokens[row] !== plain && tokens[row] > Token.null) valued.push(row);
  }
  return valued;
}

export class StrictLines {
  private readonly fields: readonly StructField[];
  private readonly options: JsonOptions;
  private readonly readers: ValueReaders;
  private readonly readValues: readonly (() => Value)[];
  private names: Int32Array = new Int32Array(0);
  private spellings: Uint8Array = new Uint8Array(0);

  constructor(fields: readonly StructField[], options: JsonOptions) {
    this.fields = fields;
    this.options = options;
    this.readers = new ValueReaders(options, true);
    this.readValues = fields.map((field) => this.readers.fieldReader(field));
  }

  /** `known` is the names of the fields, and then any others that the lines may have. Each line ends with LF or CR. */
  read({ data, starts, ends, length }: BytesVector, known: readonly string[]): Batch | undefined {
    if (known.length === 0 || known.length > MAX_NAMES) return undefined;
    if (this.names.length !== NAME_WORDS * (known.length + 1)) this.spell(known);
    const { names, fields } = this;
    const cells = scratchInt32(RUNS * length * fields.length).fill(0);
    const tokenizer = tokenizerFor(length, data, starts, ends, names, this.spellings, cells);
    const addresses = [data.byteOffset, starts.byteOffset, ends.byteOffset] as const;
    if (!tokenizer?.read(...addresses, length, names.byteOffset, known.length, cells.byteOffset)) return undefined;
    const run = (index: number): Int32Array => cells.subarray(index * length, (index + 1) * length);
    this.readers.problem = undefined;
    try {
      const vectors = fields.map((_, at) =>
        this.convert(at, run(RUNS * at), bytesVector(data, run(RUNS * at + 1), run(RUNS * at + 2))),
      );
      return this.readers.problem === undefined ? Batch.of(length, vectors) : undefined;
    } catch (error) {
      if (error instanceof JsonSyntaxError) return undefined;
      throw error;
    }
  }

  private convert(index: number, tokens: Int32Array, { data, starts, ends }: BytesVector): Vector {
    const { type } = this.fields[index];
    const buffer = asBuffer(data);
    const valueAt = (row: number): Value => {
      if (tokens[row] <= Token.null) return null;
      const quote = Number(tokens[row] === Token.string);
      this.readers.scanner.reset(buffer, starts[row] - quote, ends[row] + quote);
      return this.readValues[index]();
    };
    const flags = scratchBytes(tokens.length);
    const valued = flagOthers(tokens, plainToken(type, this.options) ?? -1, flags);
    const plain =
      flags.includes(0) && plainColumn(bytesVector(data, starts, ends, flags.includes(1) ? flags : null), type);
    if (!plain)
      return vectorFrom(
        type,
        Array.from(tokens, (_, row) => valueAt(row)),
      );
    const rows = [...valued, ...plain.others].sort((a, b) => a - b);
    return withValuesAt(plain.vector, type, rows, rows.map(valueAt));
  }

  private spell(known: readonly string[]): void {
    const texts = known.map((name) => Buffer.from(`${JSON.stringify(name)}:`));
    const corrupt = corruptColumnIndex(this.fields, this.options);
    const joined = Buffer.concat(texts);
    this.spellings = lastingArray(Uint8Array, joined.length);
    this.spellings.set(joined);
    this.names = lastingArray(Int32Array, NAME_WORDS * (known.length + 1));
    const firstName = NAME_WORDS * Int32Array.BYTES_PER_ELEMENT;
    this.names[0] = firstName;
    let address = this.spellings.byteOffset;
    for (const [place, { length }] of texts.entries()) {
      const field = place < this.fields.length && place !== corrupt ? place : -1;
      this.names.set([firstName, address, length, field], NAME_WORDS * (place + 1));
      address += length;
    }
  }
}
