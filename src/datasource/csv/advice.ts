import { linesOfRecord } from '../records/line-numbers.js';
import type { CsvOptions } from './csv-options.js';
import { textAt } from './csv-reader.js';
import { type Fields, type SampledRecord, sampleRecords, steadyWidth } from './layout.js';
import type { Tokens } from './tokenizer.js';

/** The head of a table's first file, and the options for it. */
export interface Sample {
  readonly path: string;
  readonly head: Buffer;
  readonly options: CsvOptions;
}

const MAX_TITLE_RECORDS = 5;

const shown = (sep: string): string => `'${sep.replace('\t', '\\t')}'`;
const filled = ({ fields }: SampledRecord): number => fields.filter((text) => text !== null).length;

async function lineOf({ text }: SampledRecord, { path, options }: Sample): Promise<number> {
  for await (const line of linesOfRecord(path, text, options)) return line;
  return 1;
}

/** Lines with one value at most, above records of several. A spreadsheet pads such lines with separators. */
async function titleAdvice(sample: Sample): Promise<string | undefined> {
  const { path, head, options } = sample;
  for (const sep of options.detectsSeparator ? new Set([options.sep, '\t', ';']) : [options.sep]) {
    const records = sampleRecords(head, { ...options, sep });
    const first = records.findIndex((record) => filled(record) > 1);
    if (first < 1 || first > MAX_TITLE_RECORDS || steadyWidth(head, { ...options, sep }, first) === 0) continue;
    // Without a header, a padded line is just a sparse row. With one, a single blank name is usual for an index.
    const { length } = records[0].fields;
    if (length > 1 && !(options.header && (length > 2 || records[0].fields[0] !== null))) continue;
    const [title, start] = [await lineOf(records[0], sample), await lineOf(records[first], sample)];
    return `Line ${title} of ${path} looks like a title above the table. Set skipRows to ${start - 1} to leave it out.`;
  }
  return undefined;
}

function separatorAdvice(first: Fields, { path, head, options }: Sample): string | undefined {
  if (!options.detectsSeparator) return undefined;
  const splits = (sep: string): boolean =>
    first.length === 1 ? Boolean(first[0]?.includes(sep)) : steadyWidth(head, { ...options, sep }) > 1;
  const other = ['\t', ';', '|'].find((sep) => sep !== options.sep && splits(sep));
  if (other === undefined) return undefined;
  const columns = first.length === 1 ? 'one column' : `${first.length} columns, split at ${shown(options.sep)}`;
  return `The first line of ${path} is read as ${columns}. Set sep to ${shown(other)} if that is the separator.`;
}

function paddingAdvice(first: Fields, { path, options }: Sample): string | undefined {
  const start = `The first line of ${path}`;
  if (first.length > 1 && first.slice(1).every((text) => text?.startsWith(' ')) && options.trimsLeading === undefined) {
    return `${start} has a space after each separator, which is read as part of the value. See ignoreLeadingWhiteSpace.`;
  }
  const isPadded = options.header && options.trimsTrailing === undefined && first.some((name) => name?.endsWith(' '));
  return isPadded ? `${start} has column names that end with a space. See ignoreTrailingWhiteSpace.` : undefined;
}

/** One blank name is usual: an index column, or a separator at the end of each line. */
function blankNamesAdvice(first: Fields, { path, options }: Sample): string | undefined {
  const blanks = first.filter((name) => name === null).length;
  if (!options.header || blanks <= 1) return undefined;
  return `The header of ${path} leaves ${blanks} columns without a name. If it is a heading above the real one, set skipRows.`;
}

export async function layoutAdvice(sample: Sample): Promise<string | undefined> {
  const [first] = sampleRecords(sample.head, sample.options);
  if (!first) return undefined;
  const { fields } = first;
  return (
    (await titleAdvice(sample)) ??
    separatorAdvice(fields, sample) ??
    paddingAdvice(fields, sample) ??
    blankNamesAdvice(fields, sample)
  );
}

/** Counts the records of separators alone at the end of a file, which spreadsheets leave behind. */
export class EmptyTail {
  private readonly sep: string;
  private count = 0;
  private last = '';

  constructor({ sep }: CsvOptions) {
    this.sep = sep;
  }

  add({ records }: Tokens): void {
    let kept = records.length;
    while (kept > 0 && textAt(records, kept - 1).replaceAll(this.sep, '') === '') kept--;
    this.count = records.length - kept + (kept === 0 ? this.count : 0);
    if (this.count > 0) this.last = textAt(records, records.length - 1);
  }

  async advice(path: string, options: CsvOptions): Promise<string | undefined> {
    if (this.count === 0) return undefined;
    let lastLine = this.count;
    for await (const line of linesOfRecord(path, this.last, options)) lastLine = line;
    const place = `From line ${lastLine - this.count + 1} on, ${path} has only separators`;
    return `${place}, which are kept as rows of NULLs. Set skipEmptyRows to true to drop them, or to false to keep them.`;
  }
}
