import { gather, slice } from '../../../columnar/gather.js';
import { withNulls } from '../../../columnar/nulls.js';
import { shifted } from '../../../columnar/selection.js';
import { int32Vector, int64Vector, type Vector } from '../../../columnar/vector.js';
import type { Decompressor } from '../../../io/codecs.js';
import { scratchInt32 } from '../../../memory/scratch.js';
import { bitWidth } from '../encodings/bit-packing.js';
import { ByteReader } from '../encodings/byte-reader.js';
import { decodeDeltaLengths, decodeDeltaStrings, decodeDeltas, decodeInt32Deltas } from '../encodings/delta.js';
import { HybridRuns, setBitsOfRuns } from '../encodings/hybrid-runs.js';
import { decodeByteStreams, decodePlain } from '../encodings/plain.js';
import type { Leaf } from '../file-schema.js';
import { ENCODING, isDictionaryEncoding, PAGE_TYPE } from '../metadata.js';
import type { Conversion } from './conversion.js';
import type { PageHeader } from './page-header.js';
import { Presence } from './presence.js';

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

/** A header of five bytes, and a value. */
const ONE_RUN_BYTES = 6;

/** The bytes of hybrid runs. */
function levelBytes(reader: ByteReader, { type, levelLengths }: PageHeader, which: 0 | 1): Uint8Array {
  return reader.take(type === PAGE_TYPE.DATA_V2 ? levelLengths[which] : reader.integer(4));
}

/** Null when every level is `max`, as in a page without NULLs. */
function readLevels(reader: ByteReader, header: PageHeader, which: 0 | 1, max: number): Int32Array | null {
  const { valueCount, type } = header;
  if (max === 0 && type !== PAGE_TYPE.DATA_V2) return null;
  if (!header.hasHybridLevels[which]) return bigEndianLevels(reader, bitWidth(max), valueCount);
  const bytes = levelBytes(reader, header, which);
  if (max === 0) return null;
  const runs = new HybridRuns(bytes, bitWidth(max), valueCount);
  return runs.repeatsOnly(max) ? null : runs.read(0, new Int32Array(valueCount));
}

/** From the definition levels of a flat column. Null when it has no NULL. */
function readPresence(reader: ByteReader, header: PageHeader): Presence | null {
  const { valueCount } = header;
  const bytes = levelBytes(reader, header, 0);
  if (bytes.length <= ONE_RUN_BYTES && new HybridRuns(bytes, 1, valueCount).repeatsOnly(1)) return null;
  const presence = new Presence(setBitsOfRuns(bytes, valueCount, Presence.emptyBits(valueCount)));
  return presence.count === valueCount ? null : presence;
}

function version2Values(stored: ByteReader, header: PageHeader, decompress: Decompressor): Uint8Array {
  const size = header.uncompressedLength - stored.position;
  return header.isCompressed ? decompress(stored.rest(), size) : new Uint8Array(stored.rest());
}

/**
 * A decompressed page. An entry is a value or a NULL, and in a flat column it is a row. Only the entries that are asked
 * for are unpacked and converted. Dictionary codes are returned as integers, for the chunk to look up.
 */
export class DataPage {
  /** Null where every entry has the leaf's highest level. */
  readonly repetitions: Int32Array | null;
  private readonly deepDefinitions: Int32Array | null = null;
  private readonly presence: Presence | null = null;
  private readonly entryCount: number;
  private readonly context: PageContext;
  /** Null when every entry is NULL. */
  private readonly values: Vector | HybridRuns | null = null;

  constructor(header: PageHeader, bytes: Uint8Array, context: PageContext) {
    const { leaf, decompress } = context;
    const { valueCount } = header;
    [this.context, this.entryCount] = [context, valueCount];
    const isV2 = header.type === PAGE_TYPE.DATA_V2;
    const levels = new ByteReader(isV2 ? bytes : decompress(bytes, header.uncompressedLength));
    this.repetitions = readLevels(levels, header, 1, leaf.depth);
    if (leaf.defined === 1 && header.hasHybridLevels[0]) {
      this.presence = readPresence(levels, header);
    } else {
      this.deepDefinitions = readLevels(levels, header, 0, leaf.defined);
      this.presence = this.deepDefinitions && Presence.ofLevels(this.deepDefinitions, leaf.defined);
    }
    const count = this.presence?.count ?? valueCount;
    if (count === 0) return;
    const reader = isV2 ? new ByteReader(version2Values(levels, header, decompress)) : levels;
    if (isDictionaryEncoding(header.encoding)) {
      const width = reader.byte();
      this.values = new HybridRuns(reader.rest(), width, count);
    } else {
      this.values = decodeValues(reader, count, header.encoding, leaf);
    }
  }

  /** Null where every entry has the leaf's highest level. */
  get definitions(): Int32Array | null {
    const { presence } = this;
    return this.deepDefinitions ?? (presence && new Int32Array(this.entryCount).map((_, entry) => presence.has(entry)));
  }

  get holdsCodes(): boolean {
    return this.values instanceof HybridRuns;
  }

  /** The entries from `start` up to `end`. */
  range(start: number, end: number): Vector {
    const { values, presence } = this;
    if (values === null) return this.context.nulls(end - start);
    if (presence === null) return this.storedRange(values, start, end);
    const first = Math.min(presence.rank(start), presence.count - 1);
    const stored = this.storedRange(values, first, Math.min(presence.rank(end) + 1, presence.count));
    const { places, nulls } = presence.range(start, end, first);
    return nulls ? withNulls(gather(stored, places), nulls) : slice(stored, 0, end - start);
  }

  /** The entries numbered `offset` plus each of `rows`. */
  pick(rows: Int32Array, offset: number): Vector {
    const { values, presence } = this;
    if (values === null) return this.context.nulls(rows.length);
    if (presence === null) return this.storedAt(values, rows, offset);
    const { places, nulls } = presence.pick(rows, offset);
    return withNulls(this.storedAt(values, places, 0), nulls);
  }

  private storedRange(values: Vector | HybridRuns, start: number, end: number): Vector {
    if (values instanceof HybridRuns) return int32Vector(values.read(start, scratchInt32(end - start)));
    return this.context.convert(slice(values, start, end));
  }

  private storedAt(values: Vector | HybridRuns, places: Int32Array, offset: number): Vector {
    if (values instanceof HybridRuns) return int32Vector(values.readAt(places, offset, scratchInt32(places.length)));
    return this.context.convert(
      offset >= 0 ? gather(slice(values, offset, values.length), places) : gather(values, shifted(places, offset)),
    );
  }
}
