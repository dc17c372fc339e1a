import { clipped, displayWidth } from '../../common/display-width.js';
import { catalogString, isNumeric, type StructField } from '../../types/data-type.js';
import { visible } from '../terminal/glyphs.js';
import type { Palette } from '../terminal/palette.js';
import type { Cells } from './result.js';

/** Columns are left out rather than made narrower than this. */
const NARROWEST_CUT = 12;
/** A border and a space on each side of the text. */
const COLUMN_OVERHEAD = 3;

const tableWidth = (widths: readonly number[]): number =>
  widths.reduce((sum, width) => sum + width + COLUMN_OVERHEAD, 1);

/** The widths of the leading columns that fit. The widest are cut first, and a number is never cut. */
function fittedWidths(natural: readonly number[], isCuttable: readonly boolean[], room: number): number[] {
  const capped = (cap: number, count: number): number[] =>
    natural.slice(0, count).map((width, column) => (isCuttable[column] ? Math.min(width, cap) : width));
  if (tableWidth(natural) <= room) return [...natural];
  let count = natural.length;
  while (count > 1 && tableWidth(capped(NARROWEST_CUT, count)) > room) count--;
  let cap = room;
  while (cap > 1 && tableWidth(capped(cap, count)) > room) cap--;
  return capped(cap, count);
}

/** A table with the names and types over the rows, in at most `room` cells of width. */
export function drawTable(
  fields: readonly StructField[],
  rows: readonly Cells[],
  room: number,
  { bold, dim }: Palette,
): { lines: string[]; columnCount: number } {
  const heading = [fields.map(({ name }) => name), fields.map(({ type }) => catalogString(type))];
  const [names, types, ...body] = [...heading, ...rows].map((row) => row.map((cell) => cell && visible(cell)));
  const natural = fields.map((_, column) =>
    [names, types, ...body].reduce((widest, row) => Math.max(widest, displayWidth(row[column] ?? 'NULL')), 1),
  );
  const isText = fields.map(({ type }) => !isNumeric(type));
  const widths = fittedWidths(natural, isText, room);
  const line = (cells: Cells, paint = (text: string): string => text): string => {
    const texts = widths.map((width, column) => {
      const text = clipped(cells[column] ?? 'NULL', width);
      const padding = ' '.repeat(width - displayWidth(text));
      const painted = cells[column] === null ? dim(text) : paint(text);
      return isText[column] ? painted + padding : padding + painted;
    });
    return `${dim('│')} ${texts.join(` ${dim('│')} `)} ${dim('│')}`;
  };
  const rule = ([left, middle, right]: string): string =>
    dim(left + widths.map((width) => '─'.repeat(width + 2)).join(middle) + right);
  const top = [rule('┌┬┐'), line(names, bold), line(types, dim), ...(body.length > 0 ? [rule('├┼┤')] : [])];
  return { lines: [...top, ...body.map((row) => line(row)), rule('└┴┘')], columnCount: widths.length };
}
