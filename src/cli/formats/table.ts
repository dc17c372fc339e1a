import { wholeResult } from '../../api/dataset/result-size.js';
import { PROMPT_ROWS } from '../../common/config/cli.js';
import { counted } from '../../common/figures.js';
import { printLines } from '../output.js';
import { paletteFor } from '../terminal/palette.js';
import { drawTable } from './draw-table.js';
import { type Cells, type Format, openResult, type Result } from './result.js';

/** The prompt stops counting here, so that a look at a huge table comes back at once. */
const MOST_ROWS_COUNTED = 1_000_000;

/** Every row and every character. The widths depend on all the rows, so it holds them all. */
export const wholeTable: Format = async (result) => {
  const { cellsOf, ...opened } = await openResult(result);
  const rows = (await wholeResult(opened)).flatMap(cellsOf);
  await printLines(drawTable(result.fields, rows, Infinity, paletteFor(process.stdout)).lines);
  return rows.length;
};

/** The first rows, fitted to the window. Gives a note of what the result has and what was left out. */
export async function printFittedTable(result: Result): Promise<string> {
  const { settings, batches, cellsOf } = await openResult(result);
  const { fields } = result;
  const wanted = PROMPT_ROWS.get(settings);
  const mostCounted = Math.max(wanted, MOST_ROWS_COUNTED);
  const rows: Cells[] = [];
  let count = 0;
  for await (const batch of batches) {
    if (rows.length < wanted) rows.push(...cellsOf(batch.slice(0, Math.min(batch.length, wanted - rows.length))));
    count += batch.length;
    if (count > mostCounted) break;
  }
  // A plan, a CREATE statement or any other lone text of several lines is for reading whole.
  const lone = count === 1 && fields.length === 1 ? rows[0][0] : null;
  const isText = lone?.includes('\n') && !/[^\P{Cc}\n\t]/u.test(lone);
  const { lines, columnCount } = drawTable(fields, rows, process.stdout.columns || 80, paletteFor(process.stdout));
  await printLines(lone && isText ? [lone.trimEnd()] : lines);
  const notes = [count > mostCounted ? `over ${counted(mostCounted, 'row')}` : counted(count, 'row')];
  if (rows.length < count) notes[0] += ` (first ${rows.length} shown; see ${PROMPT_ROWS.key})`;
  if (columnCount < fields.length) notes.push(`${counted(fields.length, 'column')} (${columnCount} shown)`);
  return notes.join(', ');
}
