// biome-ignore-all lint/suspicious/noTemplateCurlyInString: Spark's variables are written like template placeholders.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { binary, Conversation, workspace } from './commands.js';

const { cwd, run, file } = workspace();

const sparkSql = (...args: string[]) => run('spark-sql', ['-S', ...args]);
const success = (stdout: string) => ({ stdout, stderr: '', status: 0 });

test('-e prints tab-separated rows for each statement', () => {
  expect(sparkSql('-e', "SELECT 1, 'a;b', NULL; SELECT id FROM range(2)")).toEqual(success('1\ta;b\tNULL\n0\n1\n'));
});

test('timings go to stderr', () => {
  const stderr = expect.stringMatching(/^Time taken: [\d.]+ seconds, Fetched 1 row\(s\)\n$/);
  expect(run('spark-sql', ['-e', 'SELECT 1'])).toEqual({ stdout: '1\n', stderr, status: 0 });
});

test('the header is printed on request, even with no rows', () => {
  const sql = 'SELECT 1 a, 2 b; SELECT id FROM range(0)';
  expect(sparkSql('--conf', 'spark.sql.cli.print.header=true', '-e', sql)).toEqual(success('a\tb\n1\t2\nid\n'));
});

test('variables are substituted', () => {
  const sql = "SELECT ${a}, '${hivevar:b}', ${hiveconf:c}";
  expect(sparkSql('-d', 'a=1', '--hivevar', 'b=x=y', '--hiveconf', 'c=3', '-e', sql)).toEqual(success('1\tx=y\t3\n'));
});

test('-i files run first, in order', () => {
  const first = file('first.sql', 'CREATE TEMP VIEW a AS SELECT 1 x');
  const second = file('second.sql', 'CREATE TEMP VIEW b AS SELECT x + 1 FROM a;');
  expect(sparkSql('-i', first, '-i', second, '-e', 'TABLE b')).toEqual(success('2\n'));
});

test('a failure stops a file and names its line', () => {
  const { stdout, stderr, status } = sparkSql('-f', file('bad.sql', 'SELECT 1;\n\nSELECT 2,\n  nope;\nSELECT 3;'));
  expect({ stdout, status }).toEqual({ stdout: '1\n', status: 1 });
  expect(stderr).toMatch(/^bad\.sql:4: \[UNRESOLVED_COLUMN.*\nline 4: {3}nope\n +\^{4}\n$/);
});

test('piped input ends at exit, and fails at an error', () => {
  expect(run('spark-sql', ['-S'], 'SELECT 1;\nexit;\nSELECT 2;')).toEqual(success('1\n'));
  expect(run('spark-sql', [], 'SELEC 1; SELECT 2')).toMatchObject({ stdout: '', status: 1 });
});

const WINDOWS_SCRIPT = "-- é\r\nSELECT '中😀', length('a\r\nb');\r\n";

test.each([
  ['UTF-8 with a mark', Buffer.from(`\ufeff${WINDOWS_SCRIPT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${WINDOWS_SCRIPT}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\ufeff${WINDOWS_SCRIPT}`, 'utf16le').swap16()],
  ['UTF-16LE without a mark', Buffer.from(WINDOWS_SCRIPT, 'utf16le')],
])('a script in %s runs from a file and from a pipe', (_, bytes) => {
  expect(sparkSql('-f', file('windows.sql', bytes))).toEqual(success('中😀\t3\n'));
  expect(run('spark-sql', ['-S'], bytes)).toEqual(success('中😀\t3\n'));
});

test.each([
  [['-f', 'missing.sql'], 'Cannot read missing.sql'],
  [['--conf', 'novalue'], 'key=value'],
  [['-f', file('latin.sql', Buffer.from("SELECT 'é'", 'latin1'))], 'Line 1 of latin.sql is not UTF-8'],
  [['--format', 'xml'], 'Allowed choices'],
  [['--master', 'spark://cluster:7077'], '--remote'],
  [['--properties-file', 'missing.conf'], 'Cannot read missing.conf'],
  [['-e', 'SELECT 1', '-f', 'a.sql'], 'cannot be used with'],
])('%j is refused without a stack trace', (args, message) => {
  const { stdout, stderr, status } = sparkSql(...args);
  expect({ stdout, stderr, status }).toEqual({ stdout: '', stderr: expect.stringContaining(message), status: 1 });
  expect(stderr).not.toMatch(/^\s+at /m);
});

test('a piped statement is answered before the input ends', async () => {
  const talk = new Conversation(process.execPath, [binary('spark-sql'), '-S'], cwd);
  await talk.say('SELECT 40 + 2;\n', '42');
  talk.child.stdin.end();
  expect(await talk.exitCode).toBe(0);
});

test('a reader that stops early ends the command quietly', async () => {
  const talk = new Conversation(process.execPath, [binary('spark-sql'), '-e', 'SELECT * FROM range(100000000)'], cwd);
  await once(talk.child.stdout, 'data');
  talk.child.stdout.destroy();
  expect(await talk.exitCode).toBe(0);
  expect(talk.errors).toBe('');
});

test('firesteel has a version and the sql command', () => {
  const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  expect(run('firesteel', ['--version'])).toEqual(success(`Firesteel ${version}\n`));
  expect(run('firesteel', ['sql', '-S', '-e', 'SELECT 1'])).toEqual(success('1\n'));
  expect(sparkSql('--help').stdout).toContain('--hivevar');
});

test('-v prints each statement before its rows', () => {
  expect(sparkSql('-v', '-e', 'SELECT 1; SELECT 2')).toEqual(success('SELECT 1\n1\nSELECT 2\n2\n'));
});

test('a flag for the JVM gets one line', () => {
  const stderr = expect.stringMatching(/^Ignoring --jars: .*\n$/);
  expect(sparkSql('--jars', 'a.jar', '-e', 'SELECT 1')).toEqual({ stdout: '1\n', stderr, status: 0 });
});

const ROWS = String.raw`SELECT * FROM VALUES (9007199254740993, 'a,"b"|\t\n'), (NULL, ''), (1, '中') t(n, s)`;
const TABLE = String.raw`┌──────────────────┬────────────┐
│                n │ s          │
│           bigint │ string     │
├──────────────────┼────────────┤
│ 9007199254740993 │ a,"b"|\t\n │
│             NULL │            │
│                1 │ 中         │
└──────────────────┴────────────┘
`;
const OBJECTS = [String.raw`{"n":9007199254740993,"s":"a,\"b\"|\t\n"}`, '{"n":null,"s":""}', '{"n":1,"s":"中"}'];

test.each([
  ['csv', 'n,s\n9007199254740993,"a,""b""|\t\n"\n,""\n1,中\n', 'id\n'],
  ['tsv', 'n\ts\n9007199254740993\ta,"b"|\\t\\n\n\\N\t\n1\t中\n', 'id\n'],
  ['jsonl', `${OBJECTS.join('\n')}\n`, ''],
  ['json', `[\n  ${OBJECTS.join(',\n  ')}\n]\n`, '[]\n'],
  [
    'markdown',
    '| n | s |\n| --: | --- |\n| 9007199254740993 | a,"b"\\|\t<br> |\n| NULL |  |\n| 1 | 中 |\n',
    '| id |\n| --: |\n',
  ],
  ['table', TABLE, '┌────────┐\n│     id │\n│ bigint │\n└────────┘\n'],
])('--format %s prints rows, nothing for a command, and an empty result', (format, rows, empty) => {
  expect(sparkSql('--format', format, '-e', `${ROWS}; USE default; FROM range(0) SELECT id`)).toEqual(
    success(rows + empty),
  );
});

test('--escape-formulas marks text and names, and leaves numbers alone', () => {
  const args = ['--escape-formulas', '-e', "SELECT '=1+1' AS `@a`, -1 AS n, '-1,2' AS b, 'a=b' AS c"];
  expect(run('spark-sql', [...args, '--format', 'csv']).stdout).toBe(`'@a,n,b,c\n'=1+1,-1,"'-1,2",a=b\n`);
  expect(run('spark-sql', args).stderr).toContain('needs --format csv or tsv');
});
