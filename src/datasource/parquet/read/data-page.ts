import { gather, gatherNulls, slice } from '../../../columnar/gather.js';
import { withNulls } from '../../../columnar/nulls.js';
import { int32Vector, int64Vector, type Nulls, type Vector } from '../../../columnar/vector.js';
import type { Decompressor } from '../../../io/codecs.js';
import { scratchInt32 } from '../../../memory/scratch.js';
import { bitWidth } from '../encodings/bit-packing.js';
import { ByteReader } from '../encodings/byte-reader.js';
import { decodeDeltaLengths, decodeDeltaStrings, decodeDeltas, decodeInt32Deltas } from '../encodings/delta.js';
import { HybridRuns } from '../encodings/hybrid-runs.js';
import { decodeByteStreams, decodePlain } from '../encodings/plain.js';
import type { Leaf } from '../file-schema.js';
import { ENCODING, isDictionaryEncoding, PAGE_TYPE } from '../metadata.js';
import type { Conversion } from './conversion.js';
import type { PageHeader } from './page-header.js';

/** What all pages of a column chunk have in common. */
export interface PageContext {
  readonly leaf: Leaf;
  readonly decompress: Decompressor;
  readonly convert: Conversion;
  /** A vector of this many NULLs. */
  nulls(count: number): Vector;
}

function decodeValues(reader: ByteReader, count: number, encoding: number, leaf: Leaf): Vector {
  const { physical } = leaf;
  const isBytes = physical === 'BYTE_ARRAY' || physical === 'FIXED_LEN_BYTE_ARRAY';
  if (encoding === ENCODING.PLAIN) return decodePlain(reader.rest(), count, leaf);
  if (encoding === ENCODING.BYTE_STREAM_SPLIT) return decodeByteStreams(reader.rest(), count, leaf);
  if (encoding === ENCODING.RLE && physical === 'BOOLEAN') {
    return int32Vector(new HybridRuns(reader.take(reader.integer(4)), 1, count).read(0, new Int32Array(count)));
  }
  if (encoding === ENCODING.DELTA_BINARY_PACKED) {
    if (physical === 'INT32') return int32Vector(decodeInt32Deltas(reader, count));
    if (physical === 'INT64') return int64Vector(decodeDeltas(reader, count));
  }
  if (encoding === ENCODING.DELTA_LENGTH_BYTE_ARRAY && isBytes) return decodeDeltaLengths(reader, count);
  if (encoding === ENCODING.DELTA_BYTE_ARRAY && isBytes) return decodeDeltaStrings(reader, count);
  throw new Error(`${leaf.path} has a page in encoding ${encoding}, which is not one for ${physical}`);
}

/** The deprecated BIT_PACKED levels, which fill each byte from its top. */
function bigEndianLevels(reader: ByteReader, width: number, count: number): Int32Array {
  const bytes = reader.take(Math.ceil((count * width) / 8));
  const levels = new Int32Array(count);
  for (let bit = 0; bit < count * width; bit++) {
    const at = Math.floor(bit / width);
    levels[at] = (levels[at] << 1) | ((bytes[bit >>> 3] >>> (7 - (bit & 7))) & 1);
  }
  return levels;
}

/** Null when every level is `max`, as in a page without NULLs. */
function readLevels(reader: ByteReader, header: PageHeader, which: 0 | 1, max: number): Int32Array | null {
  const { valueCount, type } = header;
  const isV2 = type === PAGE_TYPE.DATA_V2;
  if (max === 0 && !isV2) return null;
  if (!header.hasHybridLevels[which]) return bigEndianLevels(reader, bitWidth(max), valueCount);
  const bytes = reader.take(isV2 ? header.levelLengths[which] : reader.integer(4));
  if (max === 0) return null;
  const runs = new HybridRuns(bytes, bitWidth(max), valueCount);
  return runs.repeatsOnly(max) ? null : runs.read(0, new Int32Array(valueCount));
}

function version2Values(stored: ByteReader, header: PageHeader, decompress: Decompressor): Uint8Array {
  const size = header.uncompressedLength - stored.position;
  return header.isCompressed ? decompress(stored.rest(), size) : new Uint8Array(stored.rest());
}

/**
 * A decompressed page. An entry is a value or a NULL, and in a flat column it is a row. Dictionary codes stay packed
 * until they are asked for, and are returned as integers for the chunk to look up.
 */
export class DataPage {
  /** Null where every entry has the leaf's highest level. */
  readonly definitions: Int32Array | null;
  readonly repetitions: Int32Array | null;
  private readonly values: Vector | HybridRuns;
  private nulls: Nulls = null;
  /** For each entry, its place among the stored values. A NULL has the place of a neighbour. */
  private places: Int32Array | null = null;

  constructor(header: PageHeader, bytes: Uint8Array, context: PageContext) {
    const { leaf, decompress } = context;
    const isV2 = header.type === PAGE_TYPE.DATA_V2;
    const levels = new ByteReader(isV2 ? bytes : decompress(bytes, header.uncompressedLength));
    this.repetitions = readLevels(levels, header, 1, leaf.depth);
    this.definitions = readLevels(levels, header, 0, leaf.defined);
    const count = this.definitions ? this.placeValues(this.definitions, leaf.defined) : header.valueCount;
    if (count === 0) {
      this.values = context.nulls(1);
      return;
    }
    const reader = isV2 ? new ByteReader(version2Values(levels, header, decompress)) : levels;
    if (isDictionaryEncoding(header.encoding)) {
      const width = reader.byte();
      this.values = new HybridRuns(reader.rest(), width, count);
    } else {
      this.values = context.convert(decodeValues(reader, count, header.encoding, leaf));
    }
  }

  get holdsCodes(): boolean {
    return this.values instanceof HybridRuns;
  }

  /** The entries from `start` up to `end`. */
  range(start: number, end: number): Vector {
    const { values, places, nulls } = this;
    if (places !== null) {
      const someNulls = nulls?.subarray(start, end);
      const picked = this.stored(places.subarray(start, end), 0);
      return withNulls(picked, someNulls?.includes(1) ? someNulls : null);
    }
    return values instanceof HybridRuns
      ? int32Vector(values.read(start, scratchInt32(end - start)))
      : slice(values, start, end);
  }

  /** The entries numbered `offset` plus each of `rows`. */
  pick(rows: Int32Array, offset: number): Vector {
    if (this.places === null) return this.stored(rows, offset);
    const entries = shifted(rows, offset);
    const places = scratchInt32(rows.length);
    for (let i = 0; i < places.length; i++) places[i] = this.places[entries[i]];
    return withNulls(this.stored(places, 0), gatherNulls(this.nulls, entries));
  }

  private stored(places: Int32Array, offset: number): Vector {
    const { values } = this;
    if (values instanceof HybridRuns) return int32Vector(values.readAt(places, offset, scratchInt32(places.length)));
    return offset >= 0 ? gather(slice(values, offset, values.length), places) : gather(values, shifted(places, offset));
  }

  /** Returns the number of stored values. */
  private placeValues(definitions: Int32Array, defined: number): number {
    const nulls = new Uint8Array(definitions.length);
    const places = new Int32Array(definitions.length);
    let count = 0;
    for (let i = 0; i < definitions.length; i++) {
      const isNull = (definitions[i] - defined) >>> 31;
      nulls[i] = isNull;
      count += isNull ^ 1;
      places[i] = Math.max(count - 1, 0);
    }
    if (count < definitions.length) [this.nulls, this.places] = [nulls, places];
    return count;
  }
}

function shifted(rows: Int32Array, offset: number): Int32Array {
  const moved = scratchInt32(rows.length);
  for (let i = 0; i < moved.length; i++) moved[i] = rows[i] + offset;
  return moved;
}
