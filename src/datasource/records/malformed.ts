// What CSV and JSON do with a record that does not fit the schema.
import { CORRUPT_RECORD_COLUMN } from '../../common/config/files.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { type StructField, typeSql } from '../../types/data-type.js';
import type { ReadContext } from '../data-format.js';
import type { Options } from '../options.js';
import { placeOfRecord } from './line-numbers.js';
import type { TextOptions } from './text-blocks.js';

const SHOWN_CHARACTERS = 120;

export interface MalformedOptions {
  readonly mode: 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';
  readonly corruptColumn: string;
}

/** The malformed records of a batch, by the first of them. */
export interface Malformed {
  readonly count: number;
  readonly record: string;
  /** Follows "the record": "has 3 fields and not 4". */
  readonly problem: string;
}

export function malformedOptions(options: Options, settings: Settings): MalformedOptions {
  return {
    mode: options.choice('mode', 'PERMISSIVE', 'DROPMALFORMED', 'FAILFAST') ?? 'PERMISSIVE',
    corruptColumn: options.text('columnNameOfCorruptRecord') ?? CORRUPT_RECORD_COLUMN.get(settings),
  };
}

/** The place of the column that receives malformed records, or -1. */
export function corruptColumnIndex(fields: readonly StructField[], { corruptColumn }: MalformedOptions): number {
  const index = fields.findIndex(({ name }) => name === corruptColumn);
  if (index < 0 || fields[index].type.kind === 'string') return index;
  const parameters = { columnName: quoteName(corruptColumn), actualType: typeSql(fields[index].type) };
  const reason = `The column for corrupt records, ${parameters.columnName}, must be a STRING.`;
  throw new SparkError('INVALID_CORRUPT_RECORD_TYPE', reason, { parameters });
}

function clip(text: string): string {
  return text.length > SHOWN_CHARACTERS ? `${text.slice(0, SHOWN_CHARACTERS)}...` : text;
}

export function badValue(text: string, { name, type }: StructField, advice?: string): string {
  return `has ${clip(text)} for ${quoteName(name)}, which is not a valid ${typeSql(type)}${advice ? ` (${advice})` : ''}`;
}

/** The error of FAILFAST. */
export function malformedRecord({ record, problem }: Omit<Malformed, 'count'>, place?: string): SparkError {
  const reason = `A record${place ? ` in ${place}` : ''} ${problem}, and the mode is FAILFAST: ${clip(record)}`;
  return new SparkError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', reason, {
    parameters: { badRecord: record, failFastMode: 'FAILFAST' },
  });
}

/** Fails or warns as the mode says. A user who drops such records, or reads them from their column, knows of them. */
export function malformedReporter(
  path: string,
  { options, fields }: { readonly options: MalformedOptions & TextOptions; readonly fields: readonly StructField[] },
  context: ReadContext,
): (malformed: Malformed) => Promise<void> {
  let message: string | undefined;
  return async (malformed) => {
    const { count, record, problem } = malformed;
    if (options.mode === 'FAILFAST') {
      const cause = malformedRecord(malformed, await placeOfRecord(path, record, options));
      throw new SparkError('FAILED_READ_FILE.NO_HINT', cause.reason, { parameters: { path }, cause });
    }
    if (options.mode === 'DROPMALFORMED' || corruptColumnIndex(fields, options) >= 0) return;
    message ??= `Malformed records were read with NULL for what did not fit. The first, in ${await placeOfRecord(path, record, options)}, ${problem}: ${clip(record)}`;
    context.warn({ topic: 'malformed records', message, count });
  };
}
