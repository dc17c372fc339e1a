// Every stated limit. Past one, work stops with an error that names it, long before the stack or the memory runs out.
import { MAX_RECORD_SIZE, MAX_RESULT_SIZE } from './config/limits.js';
import type { Setting, Settings } from './config/setting.js';
import { SparkError } from './errors.js';
import { bytesText, countText } from './figures.js';

export interface Limit {
  /** Follows "the limit on". */
  readonly name: string;
  readonly max: number;
  readonly unit: 'bytes' | 'characters' | 'levels' | 'columns' | 'patterns' | 'nodes';
  readonly advice?: string;
}

const MiB = 2 ** 20;

export const STATEMENT_SIZE: Limit = {
  name: 'statement size',
  max: 16 * MiB,
  unit: 'characters',
  advice: 'Read large data from a file or a DataFrame.',
};
export const SQL_NESTING: Limit = { name: 'SQL nesting', max: 100, unit: 'levels' };
export const QUERY_NESTING: Limit = { name: 'query nesting', max: 400, unit: 'levels' };
export const PLAN_DEPTH: Limit = {
  name: 'plan depth',
  max: 1000,
  unit: 'levels',
  advice: 'Write an intermediate result to a table.',
};
export const EXPRESSION_SIZE: Limit = {
  name: 'expression size',
  max: 1_000_000,
  unit: 'nodes',
  advice: 'Compute the parts that it repeats in a subquery.',
};
export const TYPE_NESTING: Limit = { name: 'type nesting', max: 256, unit: 'levels' };
/** Spark's parser has the same, and also takes a deeper document for a malformed one. */
export const JSON_NESTING: Limit = { name: 'JSON nesting', max: 1000, unit: 'levels' };
export const REGEX_NESTING: Limit = { name: 'regex nesting', max: 256, unit: 'levels' };
export const COLUMN_COUNT: Limit = { name: 'column count', max: 32_768, unit: 'columns' };
export const PAGE_SIZE: Limit = { name: 'decompressed page size', max: 256 * MiB, unit: 'bytes' };
export const FORMAT_WIDTH: Limit = { name: 'format width', max: 100_000, unit: 'characters' };
export const GLOB_CHOICES: Limit = { name: 'glob choices', max: 100_000, unit: 'patterns' };

function settable(name: string, setting: Setting<number>, advice: string): (settings: Settings) => Limit {
  return (settings) => {
    const max = setting.get(settings);
    return { name, max: max > 0 ? max : Infinity, unit: 'bytes', advice: `${advice}, or raise ${setting.key}.` };
  };
}

export const recordSize = settable('record size', MAX_RECORD_SIZE, 'Check its quotes and line separator');
export const resultSize = settable('result size', MAX_RESULT_SIZE, 'Iterate over the rows or write them');

/** Follows what is too large: "is over the limit on ...". */
export function overLimitText({ name, max, unit }: Limit): string {
  return `is over the limit on ${name}, which is ${unit === 'bytes' ? bytesText(max) : `${countText(max)} ${unit}`}`;
}

/** `subject` starts a sentence: "The statement". */
export function overLimit(limit: Limit, subject: string): SparkError {
  const { name, max, unit, advice } = limit;
  const errorClass = unit === 'levels' ? 'FAILED_TO_PARSE_TOO_COMPLEX' : 'EXCEED_LIMIT_LENGTH';
  return new SparkError(errorClass, `${subject} ${overLimitText(limit)}.${advice ? ` ${advice}` : ''}`, {
    parameters: { name, limit: String(max) },
  });
}

export function checkLimit(limit: Limit, amount: number, subject: string): void {
  if (amount > limit.max) throw overLimit(limit, subject);
}
