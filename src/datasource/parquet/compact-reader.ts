import { asBuffer } from '../../columnar/bytes.js';
import { ByteReader } from './encodings/byte-reader.js';

/** How the compact protocol tags a value. */
export const WIRE = { TRUE: 1, FALSE: 2, BYTE: 3, I16: 4, I32: 5, I64: 6, DOUBLE: 7, BINARY: 8, STRUCT: 12 } as const;

const TYPE = {
  STOP: 0,
  BOOL: 2,
  BYTE: 3,
  DOUBLE: 4,
  I16: 6,
  I32: 8,
  I64: 10,
  STRING: 11,
  STRUCT: 12,
  LIST: 15,
} as const;
const { STOP, BOOL, BYTE, DOUBLE, I16, I32, I64, STRING, STRUCT, LIST } = TYPE;
/** Thrift's own number for each wire tag. A set is laid out as a list, and Parquet has no maps. */
export const TYPE_OF_TAG = [STOP, BOOL, BOOL, BYTE, I16, I32, I64, DOUBLE, STRING, LIST, LIST, -1, STRUCT];

/**
 * What Thrift's generated classes read from. The library's own reader captures a stack trace for every 64-bit integer,
 * which made it the larger part of opening a file.
 */
export class CompactReader {
  private readonly reader: ByteReader;
  private readonly buffer: Buffer;
  private readonly outerFieldIds: number[] = [];
  private fieldId = 0;
  /** A boolean field's value is in its tag. */
  private pendingBool: boolean | undefined;

  constructor(bytes: Uint8Array) {
    this.reader = new ByteReader(new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length));
    this.buffer = asBuffer(bytes);
  }

  readStructBegin(): void {
    this.outerFieldIds.push(this.fieldId);
    this.fieldId = 0;
  }

  readStructEnd(): void {
    this.fieldId = this.outerFieldIds.pop() ?? 0;
  }

  readFieldBegin(): { ftype: number; fid: number } {
    const tag = this.reader.byte();
    const wireType = tag & 15;
    if (tag !== 0) this.fieldId = tag >>> 4 === 0 ? this.reader.zigzag() : this.fieldId + (tag >>> 4);
    this.pendingBool = TYPE_OF_TAG[wireType] === BOOL ? wireType === WIRE.TRUE : undefined;
    return { ftype: TYPE_OF_TAG[wireType], fid: this.fieldId };
  }

  readListBegin(): { etype: number; size: number } {
    const tag = this.reader.byte();
    return { etype: TYPE_OF_TAG[tag & 15], size: tag >>> 4 === 15 ? this.reader.varint() : tag >>> 4 };
  }

  /** Neither a field nor a list has an end mark. */
  readFieldEnd(): void {}
  readListEnd(): void {}

  readBool(): boolean {
    return this.pendingBool ?? this.reader.byte() === WIRE.TRUE;
  }

  readByte(): number {
    return this.reader.byte();
  }

  readI16(): number {
    return this.reader.zigzag();
  }

  readI32(): number {
    return this.reader.zigzag();
  }

  /** Sizes, offsets and counts, which a double holds exactly. */
  readI64(): number {
    let value = 0;
    for (let byte = 0x80, weight = 1; byte >= 0x80; weight *= 128) {
      byte = this.reader.byte();
      value += (byte & 0x7f) * weight;
    }
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2;
  }

  /** Bytes, since the generated code reads binaries through this method too. */
  readString(): Buffer {
    return this.buffer.subarray(this.reader.skip(this.reader.varint()), this.reader.position);
  }

  skip(type: number): void {
    if (type === BOOL) this.readBool();
    else if (type === BYTE || type === DOUBLE) this.reader.skip(type === BYTE ? 1 : 8);
    else if (type === I16 || type === I32 || type === I64) this.reader.varint();
    else if (type === STRING) this.reader.skip(this.reader.varint());
    else if (type === LIST) {
      const { etype, size } = this.readListBegin();
      for (let i = 0; i < size; i++) this.skip(etype);
    } else if (type === STRUCT) {
      this.readStructBegin();
      for (let field = this.readFieldBegin(); field.ftype !== STOP; field = this.readFieldBegin())
        this.skip(field.ftype);
      this.readStructEnd();
    } else throw new Error('its footer is damaged');
  }
}
