// What is ambiguous in a file, told with the option that settles it.
import { quoteName } from '../../common/identifiers.js';
import { type StructType, VOID } from '../../types/data-type.js';
import { linesOfRecord, placeOfRecord } from '../records/line-numbers.js';
import { dateAdvice, numberAdvice } from '../records/spellings.js';
import { CsvInference } from './csv-inference.js';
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

export async function layoutAdvice(sample: Sample): Promise<string | undefined> {
  const [first] = sampleRecords(sample.head, sample.options);
  if (!first) return undefined;
  return (await titleAdvice(sample)) ?? separatorAdvice(first.fields, sample) ?? paddingAdvice(first.fields, sample);
}

/** For the columns that were inferred as STRING, and look like numbers or dates in another spelling. */
export async function spellingAdvice(schema: StructType, { path, head, options }: Sample): Promise<string[]> {
  const records = sampleRecords(head, options).slice(options.header ? 1 : 0);
  const inference = new CsvInference(options);
  const messages: string[] = [];
  for (const [index, { name, type }] of schema.fields.entries()) {
    const texts = type.kind === 'string' ? records.flatMap(({ fields }) => fields[index] ?? []) : [];
    const example = texts.find((text) => inference.withText(VOID, text).kind === 'string');
    const advice = example && ((options.decimalSeparator ? undefined : numberAdvice(texts)) ?? dateAdvice(texts));
    if (!advice) continue;
    const place = await placeOfRecord(
      path,
      records.find(({ fields }) => fields[index] === example)?.text ?? '',
      options,
    );
    messages.push(`${quoteName(name)} is read as STRING, since ${place} has '${example}' for it. ${advice}`);
  }
  return messages;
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
