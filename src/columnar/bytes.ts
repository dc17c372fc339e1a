// Operations on ranges of bytes. Values are mostly short, where a loop beats a call into native code.

const NATIVE_COPY_FROM = 48;
const NATIVE_DECODE_FROM = 12;

export function copyBytes(from: Uint8Array, start: number, end: number, to: Uint8Array, at: number): void {
  if (end - start >= NATIVE_COPY_FROM) to.set(from.subarray(start, end), at);
  else for (let i = start, j = at; i < end; i++, j++) to[j] = from[i];
}

/** Unsigned byte order, which for UTF-8 is the order of code points. */
export function compareBytes(
  a: Uint8Array,
  aStart: number,
  aEnd: number,
  b: Uint8Array,
  bStart: number,
  bEnd: number,
): number {
  const shared = Math.min(aEnd - aStart, bEnd - bStart);
  for (let i = 0; i < shared; i++) {
    const difference = a[aStart + i] - b[bStart + i];
    if (difference !== 0) return difference;
  }
  return aEnd - aStart - (bEnd - bStart);
}

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function decodeUtf8(data: Buffer, start: number, end: number): string {
  if (end - start >= NATIVE_DECODE_FROM) return data.toString('utf8', start, end);
  let text = '';
  for (let i = start; i < end; i++) {
    if (data[i] > 0x7f) return data.toString('utf8', start, end);
    text += String.fromCharCode(data[i]);
  }
  return text;
}
