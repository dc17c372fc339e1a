const MAGIC = 0xfd2fb528;
const SINGLE_SEGMENT = 0x20;

/** The size that a Zstandard frame declares for its content, if it declares one (RFC 8878, section 3.1.1.1). */
export function declaredZstdSize(frame: Uint8Array): number | undefined {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  if (frame.length < 6 || view.getUint32(0, true) !== MAGIC) throw new Error('a Zstandard block is damaged');
  const flags = frame[4];
  const isSingle = (flags & SINGLE_SEGMENT) !== 0;
  const start = (isSingle ? 5 : 6) + [0, 1, 2, 4][flags & 3];
  const width = [Number(isSingle), 2, 4, 8][flags >>> 6];
  if (width === 0) return undefined;
  const size = frame.subarray(start, start + width).reduceRight((high, byte) => high * 256 + byte, 0);
  return width === 2 ? size + 256 : size;
}
