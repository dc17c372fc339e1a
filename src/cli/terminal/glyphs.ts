// Text as a terminal shows it.

const segmenter = new Intl.Segmenter();
const ESCAPES: Readonly<Record<string, string>> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };

/** What a person takes for the characters of `text`, each with its offset. */
export const glyphsOf = (text: string): Intl.Segments => segmenter.segment(text);

/** Control characters spelled out, so that data cannot move the cursor or command the terminal. */
export function visible(text: string): string {
  return text.replace(/\p{Cc}/gu, (each) => ESCAPES[each] ?? `\\x${each.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
