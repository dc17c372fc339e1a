import { displayWidth } from '../../common/display-width.js';
import type { Draft } from './draft.js';
import { glyphsOf, visible } from './glyphs.js';
import { highlight } from './highlight.js';
import type { Palette, Style } from './palette.js';

export interface Layout {
  readonly rows: readonly string[];
  readonly cursor: { readonly row: number; readonly column: number };
}

/**
 * A draft as rows of the screen. It wraps the lines itself, one cell short of the edge, because terminals disagree
 * about where the cursor is after the last cell.
 */
export function layOut(prompt: string, draft: Draft, columns: number, palette: Palette): Layout {
  const styles = highlight(draft.text);
  const rows: { style?: Style; text: string }[][] = [[]];
  let column = 0;
  let cursor = { row: 0, column };
  const newRow = (): void => {
    rows.push([]);
    column = 0;
  };
  const put = (text: string, style?: Style): void => {
    if (column + displayWidth(text) >= columns) newRow();
    const runs = rows[rows.length - 1];
    const last = runs.at(-1);
    if (last && last.style === style) last.text += text;
    else runs.push({ style, text });
    column += displayWidth(text);
  };
  const putPrompt = (text: string): void => {
    for (const character of text) put(character, 'bold');
  };
  putPrompt(prompt);
  cursor = { row: rows.length - 1, column };
  for (const { segment, index } of glyphsOf(draft.text)) {
    if (segment === '\n') {
      newRow();
      putPrompt('> '.padStart(displayWidth(prompt)));
    } else put(segment === '\t' ? '  ' : visible(segment), segment === ' ' ? undefined : styles[index]);
    if (index < draft.cursor) cursor = { row: rows.length - 1, column };
  }
  return {
    rows: rows.map((runs) => runs.map(({ style, text }) => (style ? palette[style](text) : text)).join('')),
    cursor,
  };
}

/** Names side by side, in as many columns as fit. */
export function inColumns(names: readonly string[], columns: number): string[] {
  const width = Math.max(...names.map(displayWidth)) + 2;
  const perRow = Math.max(1, Math.floor(columns / width));
  return Array.from({ length: Math.ceil(names.length / perRow) }, (_, row) =>
    names
      .slice(row * perRow, (row + 1) * perRow)
      .map((name) => name + ' '.repeat(width - displayWidth(name)))
      .join('')
      .trimEnd(),
  );
}
