const SPACE = 0x20;
const DELETE = 0x7f;

function isBlank(code: number): boolean {
  return code <= SPACE || code === DELETE;
}

/** Drops the spaces and ASCII control characters around a value, as casts do. Other Unicode spaces stay. */
export function trimBlanks(text: string): string {
  let start = 0;
  let end = text.length;
  while (start < end && isBlank(text.charCodeAt(start))) start++;
  while (end > start && isBlank(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}
