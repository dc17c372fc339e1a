import { type Answer, setUpStatements } from './engine.js';
import { render } from './fragment.js';
import type { Failure } from './shrink.js';

/** The first lines of an answer that the other lacks, or its first lines if only their order or number differs. */
function excerpt(answer: Answer, other: Answer): string {
  const others = new Set(other);
  const own = answer.filter((line) => !others.has(line));
  const lines = own.length > 0 ? own : answer;
  return `${answer.length - 1} rows: ${lines.slice(0, 6).join(' | ')}`;
}

/** The statements that reproduce a failure, ready for a file in test/sql, and how the answers differ. */
export function describeFailure(
  { database, query, expected, actual }: Failure,
  oracle: string,
  subject: string,
): string {
  const text = render(query);
  const mentions = (name: string): boolean => new RegExp(`\\b${name}\\b`).test(text);
  const tables = database.tables.filter(({ name }) => mentions(name));
  const statements = [...setUpStatements({ ...database, tables }, mentions), text];
  return [
    ...statements.map((statement) => `${statement};`),
    `-- ${oracle}, ${excerpt(expected, actual)}`,
    `-- ${subject}, ${excerpt(actual, expected)}`,
  ].join('\n');
}
