// Code points within a range of UTF-8 bytes.

/** A code point starts at every byte that does not continue one. */
export const startsCodePoint = (byte: number): boolean => (byte & 0xc0) !== 0x80;

export function countCodePoints(data: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) if (startsCodePoint(data[at])) count++;
  return count;
}

/** The position `count` code points after `start`, or `end` if there are fewer. */
export function skipCodePoints(data: Uint8Array, start: number, end: number, count: number): number {
  let at = start;
  for (let left = count; left > 0 && at < end; left--) {
    do at++;
    while (at < end && !startsCodePoint(data[at]));
  }
  return at;
}

export const toUtf8 = (text: string): Uint8Array => new TextEncoder().encode(text);
