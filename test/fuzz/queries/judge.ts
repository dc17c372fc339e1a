// Whether two engines agree on a query. Each tolerance stands for something that Spark itself leaves open.
import { type Answer, type Engine, errorOf } from './engine.js';
import { descendants, type Fragment, render } from './fragment.js';
import { NO_RULES } from './modes.js';
import type { Database } from './scenario.js';

export interface Case {
  readonly database: Database;
  readonly query: Fragment;
}

export type Agreement =
  'same rows' | 'same error' | 'last digits' | 'sign of a tied zero' | 'order of evaluation' | 'no answer from Spark';

export interface Verdict {
  /** Missing when the engines disagree. */
  readonly agreement?: Agreement;
  readonly expected: Answer;
  readonly actual: Answer;
}

const isOrdered = (text: string): boolean => / ORDER BY c0[^()]*$/.test(text);

/** A DOUBLE keeps 11 digits. Java 17 prints some FLOATs with a digit more than it takes to identify them. */
function roundNumbers(row: string, hasFloats: boolean): string {
  return row.replace(/-?\d+\.\d+(E-?\d+)?/g, (digits) => {
    const number = Number(digits);
    const isFloat = hasFloats && digits.replace(/E.*|\D/g, '').length <= 10;
    return (isFloat ? Math.fround(number) : number).toPrecision(11).replace(/^(?=0)/, /^-/.test(digits) ? '-' : '');
  });
}

/** Applies `rewrite` to the values of the columns that hold a FLOAT or a DOUBLE, or the text of one. */
function inexactColumns(schema: string, text: string, rewrite: (value: string) => string): (row: string) => string {
  let flat = schema.slice('struct<'.length, -1);
  for (let last = ''; last !== flat; )
    [last, flat] = [flat, flat.replace(/[<(]([^<>()]*)[>)]/g, (_, inner) => inner.replaceAll(',', ' '))];
  const types = flat.split(',');
  const inexact = /DOUBLE|FLOAT|double/.test(text) ? /double|float|string/ : /double|float/;
  return (row) => {
    const values = row.split('\t');
    // A column without an alias has commas and brackets in its name.
    const typeOf = (i: number): string => (types.length === values.length ? types[i] : schema);
    return values.map((value, i) => (inexact.test(typeOf(i)) ? rewrite(value) : value)).join('\t');
  };
}

/** 0.0 and -0.0 are equal, so which of them these operations keep depends on the order of the rows. */
const PICKS_AMONG_EQUALS = /\b(min|max)\(|\b(DISTINCT|LIMIT|OFFSET|OVER|UNION|INTERSECT|EXCEPT|ORDER BY)\b/;

function compareRows(text: string, expected: Answer, actual: Answer): Agreement | undefined {
  const [schema] = expected;
  if (schema !== actual[0] || expected.length !== actual.length) return undefined;
  const agreeAfter = (rewrite: (value: string) => string): boolean => {
    const [left, right] = [expected, actual].map((answer) =>
      answer.slice(1).map(inexactColumns(schema, text, rewrite)),
    );
    if (!isOrdered(text)) for (const rows of [left, right]) rows.sort();
    return left.every((row, i) => row === right[i]);
  };
  const rounded = (value: string): string => roundNumbers(value, /float|string/.test(schema));
  if (agreeAfter((value) => value)) return 'same rows';
  if (agreeAfter(rounded)) return 'last digits';
  const unsigned = (value: string): string => rounded(value.replace(/-0\.0(?!\d)/g, '0.0'));
  return PICKS_AMONG_EQUALS.test(text) && agreeAfter(unsigned) ? 'sign of a tied zero' : undefined;
}

/** Spark's numbered legacy classes, and Java's own exceptions, match any class that is not a fault of ours. */
function isSameError(expected: Answer, actual: Answer): boolean {
  const [left, right] = [expected, actual].map(errorOf);
  if (!left || !right || right === 'INTERNAL_ERROR' || right === 'NOT_IMPLEMENTED') return false;
  return left === right || left.startsWith('_LEGACY');
}

/** The expressions of a query, innermost first. One in a branch of CASE and the like counts only as part of the whole. */
function* unguardedExpressions(fragment: Fragment): Generator<Fragment> {
  const [head] = fragment.parts;
  const isGuard = typeof head === 'string' && /^(CASE|if\(|coalesce\(|nvl2\()/.test(head);
  const inner = fragment.parts.filter((part) => typeof part !== 'string');
  for (const part of isGuard ? inner.slice(0, 1) : inner) yield* unguardedExpressions(part);
  if (fragment.kind && fragment.kind !== 'query' && !fragment.source) yield fragment;
}

/** A query that evaluates an expression on every row that could reach it. */
function inIsolation(expression: Fragment): string {
  const sources = new Set([...descendants(expression)].flatMap(({ source }) => (source ? [render(source)] : [])));
  const text = render(expression);
  const outer = [...sources].filter((source) => !text.includes(source));
  return `SELECT ${text} AS c0${outer.length > 0 ? ` FROM ${outer.join(', ')}` : ''}`;
}

/** The database, and then for each row of each table in `text`, the database with that row alone in its table. */
function* wholeAndByRow(database: Database, text: string): Generator<Database> {
  yield database;
  for (const [i, table] of database.tables.entries()) {
    if (!new RegExp(`\\b${table.name}\\b`).test(text)) continue;
    for (const row of table.rows ?? [])
      yield { ...database, tables: database.tables.with(i, { ...table, rows: [row] }) };
  }
}

/**
 * An engine may skip an expression whose value it does not need, and may evaluate the others, and the rows, in any order.
 * So an error that only one engine gave is excused if, and only if, both give it for some expression of the query on its own.
 */
async function isLatent(error: string, { database, query }: Case, oracle: Engine, subject: Engine): Promise<boolean> {
  for (const rows of wholeAndByRow(database, render(query))) {
    const unoptimized = { ...rows, settings: { ...rows.settings, ...NO_RULES } };
    for (const expression of unguardedExpressions(query)) {
      const text = inIsolation(expression);
      const actual = await subject.answer(unoptimized, text);
      if (!isSameError([`error ${error}`], actual) || /^UNRESOLVED/.test(errorOf(actual) ?? '')) continue;
      if (isSameError(await oracle.answer(rows, text), actual)) return true;
    }
  }
  return false;
}

export async function judge(given: Case, oracle: Engine, subject: Engine): Promise<Verdict> {
  const text = render(given.query);
  const [expected, actual] = await Promise.all([oracle, subject].map((engine) => engine.answer(given.database, text)));
  const errors = [expected, actual].flatMap((answer) => errorOf(answer) ?? []);
  if (errors.length === 0) return { expected, actual, agreement: compareRows(text, expected, actual) };
  if (isSameError(expected, actual)) return { expected, actual, agreement: 'same error' };
  if (errorOf(expected) === 'INTERNAL_ERROR' && errors.length === 1 && oracle.name === 'Spark')
    return { expected, actual, agreement: 'no answer from Spark' };
  for (const error of errors) if (!(await isLatent(error, given, oracle, subject))) return { expected, actual };
  return { expected, actual, agreement: 'order of evaluation' };
}
