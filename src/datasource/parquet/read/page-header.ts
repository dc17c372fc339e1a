// Page headers are the one Thrift structure on the hot path, and all that we need of them is small integers.
import { WIRE } from '../compact-reader.js';
import type { ByteReader } from '../encodings/byte-reader.js';
import { ENCODING, PAGE_TYPE } from '../metadata.js';

export interface PageHeader {
  readonly type: number;
  readonly uncompressedLength: number;
  readonly length: number;
  /** Counts NULLs too. */
  readonly valueCount: number;
  readonly encoding: number;
  /** False for the bit-packed levels of the earliest writers. */
  readonly hasHybridLevels: readonly [definition: boolean, repetition: boolean];
  /** Version 2 keeps its levels outside the compressed part. */
  readonly levelLengths: readonly [definition: number, repetition: number];
  readonly isCompressed: boolean;
}

/** A structure's integers, booleans and inner structures, by field number. */
type Fields = (number | Fields | undefined)[];

const DETAIL_FIELDS: Readonly<Record<number, number>> = {
  [PAGE_TYPE.DATA]: 5,
  [PAGE_TYPE.DICTIONARY]: 7,
  [PAGE_TYPE.DATA_V2]: 8,
};

function readField(reader: ByteReader, wireType: number): Fields[number] {
  switch (wireType) {
    case WIRE.TRUE:
    case WIRE.FALSE:
      return wireType === WIRE.TRUE ? 1 : 0;
    case WIRE.BYTE:
      return reader.byte();
    case WIRE.I16:
    case WIRE.I32:
    case WIRE.I64:
      return reader.zigzag();
    case WIRE.DOUBLE:
    case WIRE.BINARY:
      reader.skip(wireType === WIRE.DOUBLE ? 8 : reader.varint());
      return undefined;
    case WIRE.STRUCT:
      return readFields(reader);
    default:
      throw new Error('a page header is damaged');
  }
}

function readFields(reader: ByteReader): Fields {
  const fields: Fields = [];
  for (let id = 0, tag = reader.byte(); tag !== 0; tag = reader.byte()) {
    id = tag >>> 4 === 0 ? reader.zigzag() : id + (tag >>> 4);
    fields[id] = readField(reader, tag & 15);
  }
  return fields;
}

function count(field: Fields[number]): number {
  if (typeof field !== 'number' || field < 0) throw new Error('a page header is damaged');
  return field;
}

export function readPageHeader(reader: ByteReader): PageHeader {
  const page = readFields(reader);
  const type = count(page[1]);
  const found = page[DETAIL_FIELDS[type]];
  const detail = Array.isArray(found) ? found : [];
  const isV2 = type === PAGE_TYPE.DATA_V2;
  return {
    type,
    uncompressedLength: count(page[2]),
    length: count(page[3]),
    valueCount: count(detail[1] ?? 0),
    encoding: count(detail[isV2 ? 4 : 2] ?? ENCODING.PLAIN),
    hasHybridLevels: [isV2 || detail[3] === ENCODING.RLE, isV2 || detail[4] === ENCODING.RLE],
    levelLengths: isV2 ? [count(detail[5]), count(detail[6])] : [0, 0],
    isCompressed: !isV2 || detail[7] !== 0,
  };
}
