import type { BytesVector } from '../../columnar/vector.js';
import { quoteName } from '../../common/identifiers.js';
import { type DataType, VOID } from '../../types/data-type.js';
import { placeOfRecord } from '../records/line-numbers.js';
import { dateAdvice, numberAdvice } from '../records/spellings.js';
import { CsvInference } from './csv-inference.js';
import type { CsvOptions } from './csv-options.js';
import { textAt } from './csv-reader.js';

/** The batch of a column that made it a STRING. */
export interface Turning {
  readonly name: string;
  /** The column's type until this batch. */
  readonly before: DataType;
  readonly texts: BytesVector;
  readonly records: BytesVector;
}

const SAMPLED_VALUES = 200;
/** The share of numbers or dates from which the other values count as strays. */
const TYPED_SHARE = 2 / 3;

/** Why a column of numbers or dates was inferred as STRING, and so would sort and compare as text. */
export async function stringAdvice(
  { name, before, texts, records }: Turning,
  path: string,
  options: CsvOptions,
): Promise<string | undefined> {
  const inference = new CsvInference(options);
  const isText = (row: number): boolean => inference.withText(VOID, textAt(texts, row)).kind === 'string';
  const rows = Array.from(texts.starts.keys()).filter((row) => !texts.nulls?.[row]);
  const culprit = rows.find(isText);
  if (culprit === undefined) return undefined;
  const sampled = [culprit, ...rows.slice(0, SAMPLED_VALUES).filter((row) => row !== culprit)];
  const values = sampled.map((row) => textAt(texts, row));
  const isStray = before.kind !== 'void' || sampled.filter(isText).length <= sampled.length * (1 - TYPED_SHARE);
  const advice =
    (options.decimalSeparator ? undefined : numberAdvice(values)) ??
    dateAdvice(values) ??
    (isStray ? 'If that stands for a missing value, set nullValue to it.' : undefined);
  if (advice === undefined) return undefined;
  const place = await placeOfRecord(path, textAt(records, culprit), options);
  return `${quoteName(name)} is read as STRING, since ${place} has '${values[0].slice(0, 60)}' for it. ${advice}`;
}
