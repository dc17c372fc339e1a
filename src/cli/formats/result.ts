import type { DataFrame } from '../../api/dataframe.js';
import type { Batch } from '../../columnar/batch.js';
import type { StructField } from '../../types/data-type.js';
import { cliTextOf } from '../../types/printing/text.js';
import { printLines } from '../output.js';

/** A statement's result. Most commands have no columns. Reading it runs the query. */
export interface Result {
  readonly frame: DataFrame;
  readonly fields: readonly StructField[];
  readonly signal?: AbortSignal;
  /** Only the delimited formats look at it. */
  readonly escapesFormulas?: boolean;
}

/** Prints a result, and gives the number of its rows. */
export type Format = (result: Result) => Promise<number>;

/** A row's values as Spark prints them, except that NULL is `null`. */
export type Cells = readonly (string | null)[];

export async function openResult({ frame, fields, signal }: Result) {
  const { settings, batches } = await frame.backend.run(frame.relation, signal);
  const types = fields.map(({ type }) => type);
  const printers = types.map((type) => cliTextOf(type, settings));
  const cellsOf = (batch: Batch): Cells[] =>
    batch.toRows(types).map((row) => row.map((value, column) => (value === null ? null : printers[column](value))));
  return { settings, batches, cellsOf };
}

/** The header waits for the first rows, so that a query which fails at once prints nothing. */
export async function streamLines(header: readonly string[], chunks: AsyncIterable<string[]>): Promise<number> {
  let count = 0;
  for await (const lines of chunks) {
    if (lines.length > 0) await printLines(count === 0 ? header.concat(lines) : lines);
    count += lines.length;
  }
  if (count === 0) await printLines(header);
  return count;
}
