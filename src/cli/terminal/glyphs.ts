// Text as a terminal shows it.
import { displayWidth } from '../../common/display-width.js';

const segmenter = new Intl.Segmenter();
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** What a person takes for the characters of `text`, each with its offset. */
export const glyphsOf = (text: string): Intl.Segments => segmenter.segment(text);

/** Control characters spelled out, so that data cannot move the cursor or command the terminal. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (each) => ESCAPES[each] ?? `\\x${each.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function clipped(text: string, width: number): string {
  if (displayWidth(text) <= width) return text;
  let room = width - 1;
  for (const { segment, index } of glyphsOf(text)) {
    room -= displayWidth(segment);
    if (room < 0) return `${text.slice(0, index)}…`;
  }
  return text;
}
