// docs/functions.md.

const TITLES = { datetime: 'Date and time', json: 'JSON', csv: 'CSV', xml: 'XML' };
const titleOf = (family) => TITLES[family] ?? family[0].toUpperCase() + family.slice(1);

const INTRODUCTION = `# Functions

<!-- Generated from the definitions in src/functions by \`npm run generate\`. -->

The built-in functions have Spark's names, arguments and results. \`SHOW FUNCTIONS\` lists them, and
\`DESCRIBE FUNCTION EXTENDED name\` shows what this page says of one. To define your own, see
[Variables and SQL functions](routines.md).

In the DataFrame API each is an export of \`functions\`, and takes its arguments as in PySpark. A string names a column,
except where the parameter is a format, a pattern or the like; its type then says \`Column | string\` instead of
\`ColumnOrName\`. A lambda is an arrow function of Columns.

\`\`\`ts
import { functions as F } from 'firesteel';

orders.select(F.date_format('day', 'yyyy'), F.split('tags', ','), F.transform(F.array('total'), (x) => x.multiply(2)));
\`\`\`
`;

const code = (text) => (text.includes('`') ? `\`\` ${text} \`\`` : `\`${text}\``);
const row = (...cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |\n`;
const table = (headings, rows) => row(...headings) + row(...headings.map(() => '---')) + rows.join('');

function example({ sql, result }) {
  const rows = result.split('\n').map((line) => (line === '' ? 'the empty string' : code(line.replaceAll('\t', ', '))));
  return `${code(sql)} → ${rows.join('; ')}`;
}

function functionRow({ usage, aliases = [], doc, examples }) {
  const otherNames = aliases.length > 0 ? ` Also ${aliases.map(code).join(', ')}.` : '';
  return row(code(usage), doc + otherNames, examples.map(example).join('<br>'));
}

export function referencePage(families, unimplemented) {
  const sections = [...families].map(([family, definitions]) => {
    const rows = definitions.map(functionRow);
    return `## ${titleOf(family)}\n\n${table(['Function', 'What it gives', 'Example'], rows)}`;
  });
  const missing = Object.entries(unimplemented).map(([topic, names]) =>
    row(topic, names.split(' ').map(code).join(', ')),
  );
  const ending = `## Not implemented

A call of one of these fails with \`NOT_IMPLEMENTED\`. \`{a,b}\` stands for each of its choices.

${table(['Topic', 'Functions'], missing)}`;
  return [INTRODUCTION, ...sections, ending].join('\n');
}
