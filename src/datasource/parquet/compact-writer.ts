import { TYPE_OF_TAG, WIRE } from './compact-reader.js';
import { ByteWriter } from './encodings/byte-writer.js';

/** What Thrift's generated classes write to: the counterpart of `CompactReader`. */
export class CompactWriter {
  readonly output = new ByteWriter();
  private readonly outerFieldIds: number[] = [];
  private fieldId = 0;
  /** A boolean field, whose tag waits for its value. */
  private boolFieldId = 0;

  writeStructBegin(): void {
    this.outerFieldIds.push(this.fieldId);
    this.fieldId = 0;
  }

  writeStructEnd(): void {
    this.fieldId = this.outerFieldIds.pop() ?? 0;
  }

  writeFieldBegin(_name: string, type: number, id: number): void {
    if (type === TYPE_OF_TAG[WIRE.TRUE]) this.boolFieldId = id;
    else this.writeTag(TYPE_OF_TAG.indexOf(type), id);
  }

  writeFieldStop(): void {
    this.output.byte(0);
  }

  writeListBegin(type: number, size: number): void {
    this.output.byte((Math.min(size, 15) << 4) | TYPE_OF_TAG.indexOf(type));
    if (size >= 15) this.output.varint(size);
  }

  /** Neither a field nor a list has an end mark. */
  writeFieldEnd(): void {}
  writeListEnd(): void {}

  writeBool(value: boolean): void {
    this.writeTag(value ? WIRE.TRUE : WIRE.FALSE, this.boolFieldId);
  }

  writeByte(value: number): void {
    this.output.byte(value);
  }

  writeI32(value: number): void {
    this.writeI64(value);
  }

  writeI64(value: number): void {
    this.output.varint(value >= 0 ? value * 2 : -value * 2 - 1);
  }

  writeString(value: string | Uint8Array): void {
    const bytes = typeof value === 'string' ? Buffer.from(value) : value;
    this.output.varint(bytes.length);
    this.output.write(bytes);
  }

  /** In Parquet's structures a field's number is always within 15 above the one before it. */
  private writeTag(wireType: number, id: number): void {
    this.output.byte(((id - this.fieldId) << 4) | wireType);
    this.fieldId = id;
  }
}
