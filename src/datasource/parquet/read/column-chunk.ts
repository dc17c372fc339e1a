import { constantVector } from '../../../columnar/builder.js';
import { concat } from '../../../columnar/concat.js';
import { gather } from '../../../columnar/gather.js';
import { type BytesVector, bytesVector, expectLayout, type Vector } from '../../../columnar/vector.js';
import { internalError } from '../../../common/errors.js';
import { overLimit, PAGE_SIZE } from '../../../common/limits.js';
import type { Decompressor } from '../../../io/codecs.js';
import { readInto } from '../../../io/read-file.js';
import { lasting, pageBytes, scratchArray, scratchBytes, scratchInt32 } from '../../../memory/scratch.js';
import { ByteReader } from '../encodings/byte-reader.js';
import { decodePlain } from '../encodings/plain.js';
import { type ChunkLocation, PAGE_TYPE } from '../metadata.js';
import { converterFor, type LeafReading } from './conversion.js';
import { DataPage, type PageContext } from './data-page.js';
import { lookUp, placeDictionary } from './dictionary.js';
import { type PageHeader, readPageHeader } from './page-header.js';

interface StoredPage {
  readonly header: PageHeader;
  readonly bytes: Uint8Array;
  /** The numbers of its first entry, and of the first after it. */
  readonly start: number;
  readonly end: number;
  decoded?: DataPage;
}

/** With more than this share of the rows wanted, unpacking them all is faster than finding each. */
const DENSE_SHARE = 0.2;

/** A run of a few bytes can stand for any number of values, each of which may take this much once it is decoded. */
const DECODED_VALUE_BYTES = 8;

function ascends(rows: Int32Array): boolean {
  for (let i = 1; i < rows.length; i++) if (rows[i] < rows[i - 1]) return false;
  return true;
}

/** Joins runs of consecutive strings by copying each run whole, with whatever lies between its values. */
function joinRuns(parts: readonly BytesVector[]): Vector {
  const runs = parts.map(({ data, starts, ends }) => data.subarray(starts[0], ends[ends.length - 1]));
  const data = scratchBytes(runs.reduce((sum, run) => sum + run.length, 0));
  const starts = scratchInt32(parts.reduce((sum, part) => sum + part.length, 0));
  const ends = scratchInt32(starts.length);
  for (let index = 0, row = 0, at = 0; index < parts.length; at += runs[index++].length) {
    const part = parts[index];
    const shift = at - part.starts[0];
    data.set(runs[index], at);
    for (let i = 0; i < part.length; i++, row++) {
      starts[row] = part.starts[i] + shift;
      ends[row] = part.ends[i] + shift;
    }
  }
  return bytesVector(data, starts, ends);
}

function join(parts: readonly Vector[], areRuns: boolean): Vector {
  if (parts.length === 1) return parts[0];
  const isDense = (part: Vector): part is BytesVector => part.kind === 'bytes' && part.nulls === null;
  return areRuns && parts.every(isDense) ? joinRuns(parts) : concat(parts, scratchArray);
}

/** One leaf of one row group. It reads its bytes when it is created, and decodes a page when an entry of it is wanted. */
export class ColumnChunk {
  private readonly context: PageContext;
  private readonly pages: StoredPage[] = [];
  private dictionaryPage?: StoredPage;
  private dictionary?: Vector;

  constructor(path: string, location: ChunkLocation, reading: LeafReading, decompress: Decompressor) {
    const { leaf, type } = reading;
    const convert = converterFor(reading);
    if (!convert) throw internalError(`The plan reads ${leaf.path} as a type that it cannot have.`);
    this.context = { leaf, decompress, convert, nulls: (count) => constantVector(type, null, count) };
    const reader = new ByteReader(readInto(pageBytes(location.length), path, location.start));
    for (let start = 0; start < location.valueCount; ) {
      const header = readPageHeader(reader);
      if (Math.max(header.uncompressedLength, header.valueCount * DECODED_VALUE_BYTES) > PAGE_SIZE.max)
        throw overLimit(PAGE_SIZE, `A page of ${leaf.path} in ${path}`);
      const page = {
        header,
        bytes: reader.take(header.length),
        start,
        end: start + header.valueCount,
        decoded: undefined,
      };
      if (header.type === PAGE_TYPE.DICTIONARY) this.dictionaryPage = page;
      else if (page.end > location.valueCount) throw new Error(`${leaf.path} has more values than the footer declares`);
      else if (page.end > start) start = this.pages[this.pages.push(page) - 1].end;
    }
  }

  /** The entries from `start` up to `end`, or those of them that `rows` numbers from zero. */
  read(start: number, end: number, rows: Int32Array | null): Vector {
    if (rows?.length === 0) return this.context.nulls(0);
    const isDense = rows !== null && rows.length > (end - start) * DENSE_SHARE;
    const pages = this.pages.filter((page) => page.start < end && page.end > start);
    // Reading moves forwards. A page that is wanted again after all is decoded again.
    for (const page of this.pages) if (page.end <= start) page.decoded = undefined;
    if (rows !== null && (isDense || (pages.length > 1 && !ascends(rows))))
      return gather(this.read(start, end, null), rows);
    const parts: { readonly holdsCodes: boolean; readonly vector: Vector }[] = [];
    let taken = 0;
    for (const stored of pages) {
      const offset = start - stored.start;
      let wanted = rows;
      if (rows !== null && pages.length > 1) {
        const first = taken;
        while (taken < rows.length && start + rows[taken] < stored.end) taken++;
        if (taken === first) continue;
        wanted = rows.subarray(first, taken);
      }
      const page = this.decode(stored);
      const vector = wanted
        ? page.pick(wanted, offset)
        : page.range(Math.max(offset, 0), Math.min(end, stored.end) - stored.start);
      parts.push({ holdsCodes: page.holdsCodes, vector });
    }

    // Joining the codes first keeps one dictionary for the whole chunk.
    if (parts.every((part) => part.holdsCodes))
      return this.lookUp(
        join(
          parts.map((part) => part.vector),
          false,
        ),
      );
    const vectors = parts.map(({ holdsCodes, vector }) => (holdsCodes ? this.lookUp(vector) : vector));
    return join(vectors, rows === null);
  }

  /** One kind of level, for every entry of the chunk. */
  levels(kind: 'definitions' | 'repetitions'): Int32Array {
    const { leaf } = this.context;
    const pages = this.pages.map((page) => this.decode(page));
    const levels = new Int32Array(this.pages.at(-1)?.end ?? 0).fill(kind === 'definitions' ? leaf.defined : leaf.depth);
    for (const [index, page] of pages.entries()) levels.set(page[kind] ?? [], this.pages[index].start);
    return levels;
  }

  private decode(page: StoredPage): DataPage {
    page.decoded ??= lasting(() => new DataPage(page.header, page.bytes, this.context));
    return page.decoded;
  }

  private readDictionary(): Vector {
    const { leaf, decompress, convert } = this.context;
    if (!this.dictionaryPage) throw new Error(`${leaf.path} lacks its dictionary`);
    const { header, bytes } = this.dictionaryPage;
    return placeDictionary(convert(decodePlain(decompress(bytes, header.uncompressedLength), header.valueCount, leaf)));
  }

  private lookUp(coded: Vector): Vector {
    this.dictionary ??= lasting(() => this.readDictionary());
    return lookUp(this.dictionary, expectLayout(coded, 'int32'));
  }
}
