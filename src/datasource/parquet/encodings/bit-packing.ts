/** A 32-bit load holds this many whole bits wherever in its first byte they start. */
export const BITS_PER_LOAD = 25;
const SLACK = 8;

export function bitWidth(maxValue: number): number {
  return 32 - Math.clz32(maxValue);
}

/** A view of `bytes` in which a word can be loaded at any of them. It copies only when nothing follows them. */
export function paddedView(bytes: Uint8Array): DataView {
  const { buffer, byteOffset, length } = bytes;
  if (byteOffset + length + SLACK <= buffer.byteLength) return new DataView(buffer, byteOffset, length + SLACK);
  const padded = new Uint8Array(length + SLACK);
  padded.set(bytes);
  return new DataView(padded.buffer);
}

/** The value of `width` bits, at most 32, that starts `bit` bits after the byte at `base`. */
export function bitsAt(view: DataView, base: number, bit: number, width: number): number {
  const at = base + (bit >>> 3);
  const shift = bit & 7;
  const low = view.getInt32(at, true) >>> shift;
  if (width <= BITS_PER_LOAD) return low & ((1 << width) - 1);
  return (low | ((view.getUint8(at + 4) << 1) << (31 - shift))) & (-1 >>> (32 - width));
}

function loadBits(view: DataView, base: number, bit: number): number {
  return view.getInt32(base + (bit >>> 3), true) >> (bit & 7);
}

/** Fills `out` from `from` up to `to` with packed values, starting with the one numbered `first` after `base`. */
export function unpack(
  view: DataView,
  base: number,
  first: number,
  width: number,
  out: Int32Array,
  from: number,
  to: number,
): void {
  const mask = (1 << width) - 1;
  let bit = first * width;
  let i = from;
  if (width * 4 <= BITS_PER_LOAD) {
    for (; i + 4 <= to; i += 4, bit += width * 4) {
      const word = loadBits(view, base, bit);
      out[i] = word & mask;
      out[i + 1] = (word >> width) & mask;
      out[i + 2] = (word >> (width * 2)) & mask;
      out[i + 3] = (word >> (width * 3)) & mask;
    }
  } else if (width * 2 <= BITS_PER_LOAD) {
    for (; i + 4 <= to; i += 4, bit += width * 4) {
      const low = loadBits(view, base, bit);
      const high = loadBits(view, base, bit + width * 2);
      out[i] = low & mask;
      out[i + 1] = (low >> width) & mask;
      out[i + 2] = high & mask;
      out[i + 3] = (high >> width) & mask;
    }
  } else if (width <= BITS_PER_LOAD) {
    for (; i + 4 <= to; i += 4, bit += width * 4) {
      out[i] = loadBits(view, base, bit) & mask;
      out[i + 1] = loadBits(view, base, bit + width) & mask;
      out[i + 2] = loadBits(view, base, bit + width * 2) & mask;
      out[i + 3] = loadBits(view, base, bit + width * 3) & mask;
    }
  }
  for (; i < to; i++, bit += width) out[i] = bitsAt(view, base, bit, width);
}
