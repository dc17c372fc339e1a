/** A cursor over bytes that refuses to run past their end. */
export class ByteReader {
  readonly bytes: Uint8Array;
  position: number;

  constructor(bytes: Uint8Array, position = 0) {
    this.bytes = bytes;
    this.position = position;
  }

  /** Moves past `count` bytes, and returns where they start. */
  skip(count: number): number {
    const start = this.position;
    if (!(count >= 0 && start + count <= this.bytes.length)) throw new Error('its data ends too soon');
    this.position += count;
    return start;
  }

  take(count: number): Uint8Array {
    return this.bytes.subarray(this.skip(count), this.position);
  }

  rest(): Uint8Array {
    return this.take(this.bytes.length - this.position);
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  /** A little-endian integer of up to four bytes. */
  integer(width: number): number {
    let value = 0;
    for (let i = 0; i < width; i++) value |= this.byte() << (8 * i);
    return value;
  }

  /** The low 32 bits of a ULEB128 number. */
  varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.byte();
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value;
    }
  }

  zigzag(): number {
    const value = this.varint();
    return (value >>> 1) ^ -(value & 1);
  }

  zigzag64(): bigint {
    let value = 0n;
    for (let shift = 0n; shift < 70n; shift += 7n) {
      const byte = this.byte();
      value |= BigInt(byte & 0x7f) << shift;
      if (byte < 0x80) break;
    }
    return (value >> 1n) ^ -(value & 1n);
  }
}
