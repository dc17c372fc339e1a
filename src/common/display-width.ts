import { eastAsianWidth } from 'get-east-asian-width';

/** The terminal cells that `text` fills: two for a Chinese character or an emoji, none for a combining mark. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const character of text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, '')) {
    width += eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return width;
}

/** `text` in at most `width` cells, ending in an ellipsis if it was cut. */
export function clipped(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  let room = width - 1;
  for (const { segment, index } of new Intl.Segmenter().segment(text)) {
    room -= displayWidth(segment);
    if (room < 0) return `${text.slice(0, index)}…`;
  }
  return text;
}
