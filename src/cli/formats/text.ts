// The formats that other programs read. Each streams.
import { escapeFormula } from '../../datasource/csv/csv-writer.js';
import { isNumeric } from '../../types/data-type.js';
import { printLines } from '../output.js';
import { type Cells, type Format, openResult, type Result, streamLines } from './result.js';

async function* linesOf(result: Result, lineOf: (cells: Cells) => string): AsyncGenerator<string[]> {
  const { batches, cellsOf } = await openResult(result);
  for await (const batch of batches) yield cellsOf(batch).map(lineOf);
}

const namesOf = ({ fields }: Result): string[] => fields.map(({ name }) => name);

function delimited(separator: string, cellText: (cell: string | null) => string): Format {
  return (result) => {
    const guarded = (text: string): string => (result.escapesFormulas ? escapeFormula(text) : text);
    // A number, a date or an interval may start with a minus, and is no formula.
    const isText = result.fields.map(({ type }) => type.kind === 'string' || type.kind === 'binary');
    const lineOf = (cells: Cells): string =>
      cells.map((cell, column) => cellText(cell && isText[column] ? guarded(cell) : cell)).join(separator);
    return streamLines([namesOf(result).map(guarded).map(cellText).join(separator)], linesOf(result, lineOf));
  };
}

/** RFC 4180. Quotes tell the empty string from NULL. */
export const csv = delimited(',', (cell) =>
  cell !== null && /^$|[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : (cell ?? ''),
);

const TSV_ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r', '\\': '\\\\' };

/** The text format of PostgreSQL's COPY and MySQL's LOAD DATA. */
export const tsv = delimited('\t', (cell) => cell?.replace(/[\t\n\r\\]/g, (each) => TSV_ESCAPES[each]) ?? '\\N');

export const markdown: Format = (result) => {
  const cellText = (cell: string | null): string =>
    cell?.replace(/[\\|`*[<&~]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&').replace(/\r\n?|\n/g, '<br>') ?? 'NULL';
  const lineOf = (cells: Cells): string => `| ${cells.map(cellText).join(' | ')} |`;
  const rule = lineOf(result.fields.map(({ type }) => (isNumeric(type) ? '--:' : '---')));
  return streamLines([lineOf(namesOf(result)), rule], linesOf(result, lineOf));
};

/** Spark's `to_json` keeps every digit of a BIGINT and a DECIMAL, which JSON.stringify would not. */
const jsonObjects = ({ frame, signal }: Result): AsyncIterable<string[]> =>
  frame.selectExpr("to_json(struct(*), map('ignoreNullFields', 'false'))").lines({ signal });

export const jsonl: Format = (result) => streamLines([], jsonObjects(result));

export const json: Format = async (result) => {
  let count = 0;
  // A row's line waits for the next row, which decides whether it ends in a comma.
  let held = '[';
  for await (const objects of jsonObjects(result)) {
    const lines = objects.map((object) => {
      const line = count++ === 0 ? held : `${held},`;
      held = `  ${object}`;
      return line;
    });
    await printLines(lines);
  }
  await printLines(count === 0 ? ['[]'] : [held, ']']);
  return count;
};
