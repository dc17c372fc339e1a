import { PRINT_HEADER } from '../../common/config/cli.js';
import { CommandError } from '../output.js';
import { type Format, streamLines } from './result.js';

export const FORMAT_NAMES = ['spark', 'table', 'csv', 'tsv', 'json', 'jsonl', 'markdown'] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

/** Spark's own: a line for each row, with tabs between the values and nothing escaped. */
const spark: Format = ({ frame, fields, signal }) => {
  const settings = frame.backend.configuration.current;
  const hasHeader = PRINT_HEADER.get({ [PRINT_HEADER.key]: settings['hive.cli.print.header'], ...settings });
  const header = fields.length > 0 ? fields.map(({ name }) => name).join('\t') : 'Response code';
  return streamLines(hasHeader ? [header] : [], frame.lines({ signal }));
};

export async function loadFormat(name: FormatName, escapesFormulas = false): Promise<Format> {
  if (escapesFormulas && name !== 'csv' && name !== 'tsv')
    throw new CommandError('--escape-formulas needs --format csv or tsv.');
  if (name === 'spark') return spark;
  const format = name === 'table' ? (await import('./table.js')).wholeTable : (await import('./text.js'))[name];
  return async (result) => (result.fields.length > 0 ? format({ ...result, escapesFormulas }) : 0);
}
