// The format of the .sql files in this folder. A statement ends with `;` at the end of a line. The `-->` lines after
// it are Spark's answer: the schema and then the rows, or `error` and the class. `npm run record` writes them.

export const TIME_ZONE = 'America/Los_Angeles';
const ANSWER = '-->';

/** @returns {{text: string, sql: string, answer: string[]}[]} `text` is `sql` with the comments above it. */
export function parseCases(content) {
  const cases = [];
  let lines = [];
  for (const line of content.split('\n')) {
    if (line.startsWith(ANSWER)) {
      cases.at(-1).answer.push(line.slice(ANSWER.length + 1));
      continue;
    }
    lines.push(line);
    if (line.endsWith(';') && !line.startsWith('--')) {
      const text = lines.join('\n');
      cases.push({ text, sql: text.replace(/^(\s*--.*\n)*\s*/, '').slice(0, -1), answer: [] });
      lines = [];
    }
  }
  if (lines.join('').trim()) throw new Error(`No semicolon ends this statement: ${lines.join('\n')}`);
  return cases;
}

export function formatCases(cases) {
  const formatAnswer = (answer) => answer.map((line) => `${`${ANSWER} ${line}`.trimEnd()}\n`).join('');
  return cases.map(({ text, answer }) => `${text}\n${formatAnswer(answer)}`).join('');
}
