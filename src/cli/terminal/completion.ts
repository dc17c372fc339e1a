import { readdir } from 'node:fs/promises';
import type { SparkSession } from '../../api/spark-session.js';
import { quoteIfNeeded } from '../../common/identifiers.js';
import { functionNames } from '../../functions/registry.js';
import { tokenize, Unclosed } from '../../parser/lexer.js';
import type { Draft } from './draft.js';
import { KEYWORDS } from './highlight.js';

/** Each candidate can replace the text from `start` to the cursor. */
export interface Completion {
  readonly start: number;
  readonly candidates: readonly string[];
}

const NAME = '(?:[\\p{L}\\d_]+|`[^`]+`)';
const TYPED_NAME = new RegExp(`(?:(${NAME})\\.)?([\\p{L}\\d_]*)$`, 'u');
const TABLE_KEYWORD = '\\b(?:FROM|JOIN|INTO|TABLE|VIEW|DESC|DESCRIBE)\\s+';
const BEFORE_TABLE = new RegExp(`${TABLE_KEYWORD}$`, 'i');
/** Whatever may be a table, with its alias. After a comma it is often a column, which then fails to open. */
const TABLE_REFERENCE = new RegExp(
  `(?:${TABLE_KEYWORD}|,\\s*)(?=(${NAME}(?:\\.${NAME})*)(?:\\s+(?:AS\\s+)?(${NAME}))?)`,
  'giu',
);

/** Half-typed SQL often names what does not exist, and then there is nothing to offer. */
const nothing = (): string[] => [];

function startingWith(prefix: string, names: Iterable<string>): string[] {
  const matches = [...names].filter((name) => name.replace(/^`/, '').toLowerCase().startsWith(prefix.toLowerCase()));
  return [...new Set(matches)].sort();
}

async function paths(typed: string, cursor: number): Promise<Completion> {
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const prefix = typed.slice(folder.length);
  const entries = await readdir(folder || '.', { withFileTypes: true }).catch(() => []);
  const candidates = entries
    .filter(({ name }) => name.startsWith(prefix) && (prefix !== '' || !name.startsWith('.')))
    .map((entry) => entry.name + (entry.isDirectory() ? '/' : ''));
  return { start: cursor - prefix.length, candidates: candidates.sort() };
}

async function listed(spark: SparkSession, statement: string, column: number): Promise<string[]> {
  const rows = await spark.sql(statement).collectArrays();
  return rows.map((row) => quoteIfNeeded(String(row[column])));
}

/** The columns of the tables that the text mentions, or of the one that `qualifier` stands for. */
async function columns(spark: SparkSession, text: string, qualifier: string | undefined): Promise<string[]> {
  const isMeant = (name: string | undefined): boolean => name?.toLowerCase() === qualifier?.toLowerCase();
  const tables = [...text.matchAll(TABLE_REFERENCE)]
    .filter(([, table, alias]) => qualifier === undefined || isMeant(alias) || isMeant(table.split('.').at(-1)))
    .map(([, table]) => table);
  const columnsOf = async (table: string): Promise<string[]> =>
    (await spark.table(table).schema()).fields.map(({ name }) => quoteIfNeeded(name));
  return (await Promise.all([...new Set(tables)].map((table) => columnsOf(table).catch(nothing)))).flat();
}

/** Paths inside quotes, tables where one is due, and elsewhere the statement's columns before any other word. */
export async function complete(spark: SparkSession, { text, cursor }: Draft): Promise<Completion> {
  const before = text.slice(0, cursor);
  const last = tokenize(before).at(-1);
  if (last?.tokenType === Unclosed) return paths(last.image.slice(1), cursor);
  const [typed, qualifier, prefix] = TYPED_NAME.exec(before.slice(before.lastIndexOf('\n') + 1)) ?? ['', undefined, ''];
  const offer = (...names: Iterable<string>[]): Completion => ({
    start: cursor - prefix.length,
    candidates: names.map((each) => startingWith(prefix, each)).find(({ length }) => length > 0) ?? [],
  });
  const lead = before.slice(0, cursor - typed.length);
  const tables = await listed(spark, `SHOW TABLES${qualifier ? ` IN ${qualifier}` : ''}`, 1).catch(nothing);
  if (qualifier) return BEFORE_TABLE.test(lead) ? offer(tables) : offer(await columns(spark, text, qualifier), tables);
  const databases = await listed(spark, 'SHOW DATABASES', 0).catch(nothing);
  const keywords = [...KEYWORDS].map((word) => (/\p{Ll}/u.test(prefix) ? word.toLowerCase() : word));
  const functions = functionNames().filter((name) => /^\w+$/.test(name) && !KEYWORDS.has(name.toUpperCase()));
  if (/(^|;)\s*$/.test(lead)) return offer(keywords);
  if (/\bUSE\s+$/i.test(lead)) return offer(databases);
  if (BEFORE_TABLE.test(lead)) return offer(tables, databases, [...keywords, ...functions]);
  return offer(await columns(spark, text, undefined), [...keywords, ...functions], tables);
}
