import { copyWords, viewOf } from '../../columnar/bytes.js';
import type { BytesVector } from '../../columnar/vector.js';

/** Copies a column into its lines. Each line's cursor says where its field goes, and moves past it and `suffix`. */
function place({ data, starts, ends }: BytesVector, suffix: Uint8Array, lines: Uint8Array, cursors: Int32Array): void {
  const [from, to] = [viewOf(data), viewOf(lines)];
  for (let row = 0; row < cursors.length; row++) {
    const length = ends[row] - starts[row];
    copyWords(from, starts[row], to, cursors[row], length);
    let at = cursors[row] + length;
    for (let i = 0; i < suffix.length; i++) lines[at++] = suffix[i];
    cursors[row] = at;
  }
}

/** The lines of `length` rows, in which each column is followed by its suffix. No column may have a NULL. */
export function joinedLines(
  columns: readonly BytesVector[],
  suffixes: readonly Uint8Array[],
  length: number,
): Uint8Array {
  const sizes = new Float64Array(length).fill(suffixes.reduce((sum, suffix) => sum + suffix.length, 0));
  for (const { starts, ends } of columns) for (let row = 0; row < length; row++) sizes[row] += ends[row] - starts[row];
  const cursors = new Int32Array(length);
  let total = 0;
  for (let row = 0; row < length; total += sizes[row++]) cursors[row] = total;
  const lines = new Uint8Array(total);
  for (const [index, column] of columns.entries()) place(column, suffixes[index], lines, cursors);
  return lines;
}
