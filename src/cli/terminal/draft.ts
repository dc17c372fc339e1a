// The text being edited, and what each editing key does to it.
import { glyphsOf } from './glyphs.js';

export interface Draft {
  readonly text: string;
  readonly cursor: number;
}

/** Where a key takes the cursor. */
type Motion = (draft: Draft) => number;

export const draftOf = (text: string): Draft => ({ text, cursor: text.length });

export function replaced({ text }: Draft, start: number, end: number, insertion = ''): Draft {
  return { text: text.slice(0, start) + insertion + text.slice(end), cursor: start + insertion.length };
}

export const inserted = (draft: Draft, text: string): Draft => replaced(draft, draft.cursor, draft.cursor, text);

const glyphStart = (text: string, offset: number): number => glyphsOf(text).containing(offset)?.index ?? text.length;
const left: Motion = ({ text, cursor }) => glyphStart(text, Math.max(0, cursor - 1));
const right: Motion = ({ text, cursor }) => cursor + (glyphsOf(text).containing(cursor)?.segment.length ?? 0);
const lineStart: Motion = ({ text, cursor }) => text.slice(0, cursor).lastIndexOf('\n') + 1;
const lineEnd: Motion = ({ text, cursor }) => `${text}\n`.indexOf('\n', cursor);
const wordStart: Motion = ({ text, cursor }) =>
  [...text.slice(0, cursor).matchAll(/[\p{L}\p{M}\d_]+/gu)].at(-1)?.index ?? 0;
const wordEnd: Motion = ({ text, cursor }) =>
  cursor + (/^[^\p{L}\p{M}\d_]*[\p{L}\p{M}\d_]*/u.exec(text.slice(cursor))?.[0].length ?? 0);

const move = (motion: Motion) => (draft: Draft) => ({ ...draft, cursor: motion(draft) });
const erase = (motion: Motion) => (draft: Draft) =>
  replaced(draft, Math.min(draft.cursor, motion(draft)), Math.max(draft.cursor, motion(draft)));

/** Readline's keys. */
export const EDITS: ReadonlyMap<string, (draft: Draft) => Draft> = new Map(
  Object.entries({
    'left ctrl-b': move(left),
    'right ctrl-f': move(right),
    'home ctrl-a': move(lineStart),
    'end ctrl-e': move(lineEnd),
    'ctrl-left alt-left alt-b': move(wordStart),
    'ctrl-right alt-right alt-f': move(wordEnd),
    'backspace ctrl-h': erase(left),
    'delete ctrl-d': erase(right),
    'ctrl-u': erase(lineStart),
    'ctrl-k': erase(lineEnd),
    'ctrl-w alt-backspace': erase(wordStart),
    'alt-d': erase(wordEnd),
    'alt-return': (draft: Draft) => inserted(draft, '\n'),
  }).flatMap(([keys, edit]) => keys.split(' ').map((key) => [key, edit] as const)),
);

/** The cursor in the same column of the line above or below, if there is one. */
export function movedVertically(draft: Draft, step: -1 | 1): Draft | undefined {
  const { text } = draft;
  const cursor = step < 0 ? lineStart(draft) - 1 : lineEnd(draft) + 1;
  if (cursor < 0 || cursor > text.length) return undefined;
  const column = draft.cursor - lineStart(draft);
  return { text, cursor: glyphStart(text, Math.min(lineStart({ text, cursor }) + column, lineEnd({ text, cursor }))) };
}
