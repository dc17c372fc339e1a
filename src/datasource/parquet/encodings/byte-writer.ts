import { copyBytes } from '../../../columnar/bytes.js';
import { ensureLength } from '../../../columnar/grow.js';

/** Bytes that grow at their end. */
export class ByteWriter {
  private bytes = new Uint8Array(256);
  private length = 0;

  byte(value: number): void {
    if (this.length === this.bytes.length) this.bytes = ensureLength(this.bytes, this.length + 1);
    this.bytes[this.length++] = value;
  }

  /** A little-endian integer of up to four bytes. */
  integer(value: number, width: number): void {
    for (let i = 0; i < width; i++) this.byte(value >>> (8 * i));
  }

  varint(value: number): void {
    let rest = value;
    for (; rest >= 0x80; rest = Math.floor(rest / 0x80)) this.byte((rest % 0x80) | 0x80);
    this.byte(rest);
  }

  write(source: Uint8Array, start = 0, end = source.length): void {
    const length = this.length + end - start;
    if (length > this.bytes.length) this.bytes = ensureLength(this.bytes, length);
    copyBytes(source, start, end, this.bytes, this.length);
    this.length = length;
  }

  /** The next `count` bytes, for the caller to fill before it writes again. */
  claim(count: number): Uint8Array {
    this.bytes = ensureLength(this.bytes, this.length + count);
    this.length += count;
    return this.bytes.subarray(this.length - count, this.length);
  }

  /** `values` in `width` bits each, at most 24, from the low bits up. */
  pack(values: Int32Array, width: number): void {
    let pending = 0;
    let bits = 0;
    for (let i = 0; i < values.length; i++) {
      pending |= values[i] << bits;
      for (bits += width; bits >= 8; bits -= 8, pending >>>= 8) this.byte(pending);
    }
    if (bits > 0) this.byte(pending);
  }

  finish(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }
}
