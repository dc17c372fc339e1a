import { BATCH_ROWS } from '../../../columnar/batch.js';
import { asBytes, slice } from '../../../columnar/gather.js';
import { bytesIds, emptyBytesTable } from '../../../columnar/hash/bytes-table.js';
import { rowsOfNewIds } from '../../../columnar/hash/key-index.js';
import { rowRange } from '../../../columnar/selection.js';
import { type BytesVector, bytesVector } from '../../../columnar/vector.js';
import { bitWidth } from '../encodings/bit-packing.js';
import { ByteWriter } from '../encodings/byte-writer.js';
import { encodeHybridRuns } from '../encodings/hybrid-runs.js';
import { ENCODING, PAGE_TYPE, PHYSICAL_TYPES } from '../metadata.js';
import type { Thrift } from '../thrift.js';
import type { LeafColumn } from './shred.js';
import { storedBounds, storedValues, writePlain } from './stored-values.js';

const PAGE_ENTRIES = 32 * 1024;
const MAX_DICTIONARY_BYTES = 1024 * 1024;
/** When this share of the first batches' values is distinct, the rest are not tried. */
const HOPELESS_SHARE = 0.9;

export interface ChunkOutput {
  readonly thrift: Thrift;
  compress(bytes: Uint8Array): Uint8Array;
  write(bytes: Uint8Array): void;
  /** How many bytes the file has so far. */
  position(): number;
}

export interface WrittenChunk {
  readonly start: number;
  readonly uncompressedLength: number;
  /** The fields of its ColumnMetaData, but for the path and the codec. */
  readonly metadata: object;
}

interface Dictionary {
  readonly entries: BytesVector;
  readonly codes: Int32Array;
  /** Where each entry first occurs. */
  readonly firstRows: Int32Array;
}

/** Undefined when the values repeat too little for a dictionary to pay. */
function dictionaryOf(values: BytesVector): Dictionary | undefined {
  const { length } = values;
  const table = emptyBytesTable();
  const codes = new Int32Array(length);
  for (let start = 0; start < length; start += BATCH_ROWS) {
    codes.set(bytesIds(table, asBytes(slice(values, start, Math.min(start + BATCH_ROWS, length))), true, 0), start);
    const isHopeless = start > 0 && table.size > HOPELESS_SHARE * (start + BATCH_ROWS);
    if (isHopeless || table.size * 2 > length || table.offsets[table.size] > MAX_DICTIONARY_BYTES) return undefined;
  }
  const firstRows = rowsOfNewIds(codes, 0, table.size);
  const entries = bytesVector(
    table.data,
    table.offsets.subarray(0, table.size),
    table.offsets.subarray(1, table.size + 1),
  );
  return length > 0 ? { entries, codes, firstRows } : undefined;
}

function writeLevels(page: ByteWriter, levels: Int32Array, max: number): void {
  if (max === 0) return;
  const runs = encodeHybridRuns(levels, bitWidth(max));
  page.integer(runs.length, 4);
  page.write(runs);
}

function countOf(level: number, levels: Int32Array): number {
  let count = 0;
  for (let i = 0; i < levels.length; i++) if (levels[i] === level) count++;
  return count;
}

/** The bodies of the data pages. Each starts with a row. */
function* dataPages(
  { leaf, definitions, repetitions }: LeafColumn,
  stored: BytesVector,
  dictionary: Dictionary | undefined,
): Generator<{ readonly body: Uint8Array; readonly entryCount: number }> {
  for (let start = 0, firstValue = 0; start < definitions.length; ) {
    let end = Math.min(start + PAGE_ENTRIES, definitions.length);
    while (end < repetitions.length && repetitions[end] > 0) end++;
    const endValue = firstValue + countOf(leaf.defined, definitions.subarray(start, end));
    const page = new ByteWriter();
    writeLevels(page, repetitions.subarray(start, end), leaf.depth);
    writeLevels(page, definitions.subarray(start, end), leaf.defined);
    if (dictionary) {
      const width = Math.max(bitWidth(dictionary.entries.length - 1), 1);
      page.byte(width);
      page.write(encodeHybridRuns(dictionary.codes.subarray(firstValue, endValue), width));
    } else writePlain(page, asBytes(slice(stored, firstValue, endValue)), leaf);
    yield { body: page.finish(), entryCount: end - start };
    [start, firstValue] = [end, endValue];
  }
}

export function writeChunk(column: LeafColumn, output: ChunkOutput): WrittenChunk {
  const { leaf, values, definitions } = column;
  const { create, encode } = output.thrift;
  const start = output.position();
  let uncompressedLength = 0;
  const writePage = (type: number, body: Uint8Array, detail: object): void => {
    const compressed = output.compress(body);
    const sizes = { uncompressed_page_size: body.length, compressed_page_size: compressed.length };
    const header = encode('PageHeader', { type, ...sizes, ...detail });
    output.write(header);
    output.write(compressed);
    uncompressedLength += header.length + body.length;
  };
  const { PLAIN, RLE, RLE_DICTIONARY } = ENCODING;
  const stored = storedValues(values, leaf);
  const dictionary = leaf.physical === 'BOOLEAN' ? undefined : dictionaryOf(stored);
  if (dictionary) {
    const page = new ByteWriter();
    writePlain(page, dictionary.entries, leaf);
    const header = create('DictionaryPageHeader', { num_values: dictionary.entries.length, encoding: PLAIN });
    writePage(PAGE_TYPE.DICTIONARY, page.finish(), { dictionary_page_header: header });
  }
  const dataStart = output.position();
  const encodings = {
    encoding: dictionary ? RLE_DICTIONARY : PLAIN,
    definition_level_encoding: RLE,
    repetition_level_encoding: RLE,
  };
  for (const { body, entryCount } of dataPages(column, stored, dictionary)) {
    writePage(PAGE_TYPE.DATA, body, {
      data_page_header: create('DataPageHeader', { num_values: entryCount, ...encodings }),
    });
  }
  const [min_value, max_value] =
    storedBounds(values, stored, dictionary?.firstRows ?? rowRange(0, values.length)) ?? [];
  const counts = { null_count: definitions.length - values.length, distinct_count: dictionary?.entries.length };
  const metadata = {
    type: PHYSICAL_TYPES.indexOf(leaf.physical),
    encodings: dictionary ? [PLAIN, RLE, RLE_DICTIONARY] : [PLAIN, RLE],
    num_values: definitions.length,
    total_uncompressed_size: uncompressedLength,
    total_compressed_size: output.position() - start,
    data_page_offset: dataStart,
    dictionary_page_offset: dictionary && start,
    statistics: create('Statistics', { min_value, max_value, ...counts }),
  };
  return { start, uncompressedLength, metadata };
}
