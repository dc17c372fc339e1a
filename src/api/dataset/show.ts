// The tables and trees that `show` and `printSchema` print, laid out as Spark lays them out.

import { displayWidth } from '../../common/display-width.js';
import { escaped } from '../../types/printing/schema-tree.js';

const MIN_COLUMN_WIDTH = 3;

function clipped(text: string, limit: number): string {
  if (limit <= 0 || text.length <= limit) return text;
  return limit < 4 ? text.slice(0, limit) : `${text.slice(0, limit - 3)}...`;
}

/** With a positive `truncate`, cells are cut to that length and aligned right. */
export function tableText(names: readonly string[], rows: readonly (readonly string[])[], truncate: number): string {
  const cells = [names.map(escaped), ...rows.map((row) => row.map((cell) => clipped(escaped(cell), truncate)))];
  const widths = names.map((_, column) =>
    cells.reduce((widest, row) => Math.max(widest, displayWidth(row[column])), MIN_COLUMN_WIDTH),
  );
  const aligned = (cell: string, column: number): string => {
    const padding = ' '.repeat(widths[column] - displayWidth(cell));
    return truncate > 0 ? padding + cell : cell + padding;
  };
  const rule = `+${widths.map((width) => '-'.repeat(width)).join('+')}+\n`;
  const [header, ...body] = cells.map((row) => `|${row.map(aligned).join('|')}|\n`);
  return rule + header + rule + body.join('') + rule;
}

/** Each row as a block, with a line for each of its values. */
export function recordsText(names: readonly string[], rows: readonly (readonly string[])[], truncate: number): string {
  if (rows.length === 0) return '(0 rows)';
  const labels = names.map(escaped);
  const cells = rows.map((row) => row.map((cell) => clipped(escaped(cell), truncate)));
  const [labelWidth, cellWidth] = [labels, cells.flat()].map((texts) =>
    texts.reduce((widest, text) => Math.max(widest, displayWidth(text)), MIN_COLUMN_WIDTH),
  );
  const padded = (text: string, width: number): string => text + ' '.repeat(width - displayWidth(text));
  const record = (row: readonly string[], index: number): string[] => [
    `-RECORD ${index}`.padEnd(labelWidth + cellWidth + 5, '-'),
    ...row.map((cell, column) => ` ${padded(labels[column], labelWidth)} | ${padded(cell, cellWidth)} `),
  ];
  return `${cells.flatMap(record).join('\n')}\n`;
}
