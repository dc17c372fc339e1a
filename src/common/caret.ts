import { displayWidth } from './display-width.js';
import { maskSecrets } from './secrets.js';
import type { Span } from './span.js';

/** Characters kept on each side of the marked text, so that a generated one-line query does not flood the terminal. */
const CONTEXT = 60;

/** Two lines: the line of SQL where `span` starts, and carets under the span. */
export function drawCaret({ source, start, end }: Span): string {
  const text = maskSecrets(source.text);
  const linesBefore = text.slice(0, start).split('\n');
  const rest = text.slice(start).split(/\r?\n/, 1)[0];
  const before = linesBefore[linesBefore.length - 1];
  const marked = rest.slice(0, Math.min(end - start, 2 * CONTEXT));
  const after = rest.slice(marked.length);

  const lead = `line ${linesBefore.length}: ${before.length > CONTEXT ? `...${before.slice(-CONTEXT)}` : before}`;
  const tail = after.length > CONTEXT ? `${after.slice(0, CONTEXT)}...` : after;
  const width = (part: string): number => displayWidth(part.replaceAll('\t', ' '));
  const line = `${lead}${marked}${tail}`.replaceAll('\t', ' ');
  return `${line}\n${' '.repeat(width(lead))}${'^'.repeat(Math.max(width(marked), 1))}`;
}
