// Tries one input that is over a limit, in a process of its own, and prints the error and the memory that it took.
import { appendFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';

const MiB = 2 ** 20;
const wrapped = (open, inner, close, count) => open.repeat(count) + inner + close.repeat(count);
const upTo = (count, item) => Array.from({ length: count }, (_, index) => item(index));
const repeated = (count, start, step) => upTo(count, () => 0).reduce(step, start);

function file(folder, name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Four gigabytes of `unit` after `start`, in a few megabytes. */
function bomb(folder, name, start, unit) {
  const path = file(folder, `${name}.gz`, gzipSync(start));
  const member = gzipSync(Buffer.alloc(4 * MiB, unit));
  for (let i = 0; i < 1024; i++) appendFileSync(path, member);
  return path;
}

/** A file whose one page claims a gigabyte. The longer number takes the room of the page's last bytes. */
async function hugePage({ spark, folder }) {
  await spark.range(1000).coalesce(1).write.option('compression', 'zstd').parquet(join(folder, 'table'));
  const name = readdirSync(join(folder, 'table')).find((each) => each.endsWith('.parquet'));
  const bytes = readFileSync(join(folder, 'table', name));
  // After the magic come the page's type and its uncompressed size, each behind a tag. Its stored size is next.
  const sizeEnd = bytes.findIndex((byte, at) => at >= 7 && byte < 0x80) + 1;
  const claim = Buffer.of(0x80, 0x80, 0x80, 0x80, 0x08);
  const shifted = Buffer.concat([bytes.subarray(0, 7), claim, bytes.subarray(sizeEnd)]);
  return spark.read.parquet(file(folder, 'huge.parquet', shifted));
}

const sql =
  (text) =>
  ({ spark }) =>
    spark.sql(text());

/** By name: the limit that must be named, and a function that gives what to collect. */
export const OVER_LIMIT = {
  'a long statement': ['statement size', sql(() => `SELECT ${'1,'.repeat(50 * MiB)}1`)],
  'variables that multiply': [
    'statement size',
    ({ spark }) => {
      for (let i = 0; i < 40; i++) spark.conf.set(`v${i}`, `\${v${i + 1}}`.repeat(2) + ' '.repeat(1000));
      return spark.sql(`SELECT \${v${0}}`);
    },
  ],
  parentheses: ['SQL nesting', sql(() => `SELECT ${wrapped('(', '1', ')', 200_000)}`)],
  subqueries: ['SQL nesting', sql(() => wrapped('SELECT * FROM (', 'SELECT 1', ')', 100_000))],
  signs: ['SQL nesting', sql(() => `SELECT ${'- '.repeat(100_000)}x`)],
  casts: ['query nesting', sql(() => `SELECT 1${'::INT'.repeat(100_000)}`)],
  'a Column in Columns': [
    'query nesting',
    ({ spark, F }) => spark.range(1).select(repeated(100_000, F.col('id'), (each) => F.abs(each))),
  ],
  'sorts of sorts': ['query nesting', ({ spark }) => repeated(100_000, spark.range(1), (df) => df.orderBy('id'))],
  'limits of limits': ['plan depth', ({ spark }) => repeated(20_000, spark.range(1), (df) => df.limit(1))],
  'aliases that double': [
    'expression size',
    sql(() => `SELECT id AS a0${upTo(40, (i) => `, a${i} + a${i} AS a${i + 1}`).join('')} FROM range(1)`),
  ],
  'macros that double': ['expression size', sql(() => `SELECT ${wrapped('nullif(', 'id', ', 3)', 40)} FROM range(1)`)],
  'a deep type': ['type nesting', sql(() => `SELECT CAST(NULL AS ${wrapped('ARRAY<', 'INT', '>', 300)})`)],
  'a deep JSON schema': [
    'type nesting',
    ({ spark, folder }) => spark.read.json(file(folder, 'a.json', wrapped('{"a":', '1', '}', 1000))),
  ],
  'an object in itself': [
    'type nesting',
    ({ spark }) => {
      const row = {};
      row.self = row;
      return spark.createDataFrame([row]);
    },
  ],
  'deep JSON': [
    'JSON nesting',
    ({ spark, folder }) =>
      spark.read.option('mode', 'FAILFAST').json(file(folder, 'a.json', wrapped('{"a":', '1', '}', MiB))),
  ],
  'a deep regex': ['regex nesting', sql(() => `SELECT 'a' RLIKE '${wrapped('(', 'a', ')', 100_000)}'`)],
  'a wide SELECT': ['column count', sql(() => `SELECT ${'1,'.repeat(50_000)}1`)],
  'a wide CSV file': [
    'column count',
    ({ spark, folder }) => spark.read.csv(file(folder, 'a.csv', 'a,'.repeat(10 * MiB))),
  ],
  'JSON whose keys are data': [
    'column count',
    ({ spark, folder }) => spark.read.json(file(folder, 'a.json', upTo(500_000, (i) => `{"k${i}":1}\n`).join(''))),
  ],
  'a line without end': ['record size', ({ spark, folder }) => spark.read.text(bomb(folder, 'a.txt', 'a', 'a'))],
  'a quote without end': [
    'record size',
    ({ spark, folder }) =>
      spark.read
        .schema('a STRING')
        .option('multiLine', true)
        .csv(bomb(folder, 'a.csv', 'a\n"', 'abcdefg\n')),
  ],
  'a document without end': [
    'record size',
    ({ spark, folder }) => spark.read.option('multiLine', true).json(bomb(folder, 'a.json', '[\n', '{"a":1},\n')),
  ],
  'a whole text': [
    'record size',
    ({ spark, folder }) => spark.read.option('wholetext', true).text(bomb(folder, 'a.txt', 'a', 'abc\n')),
  ],
  'a huge page': ['decompressed page size', hugePage],
  'braces that multiply': ['glob choices', ({ spark, folder }) => spark.read.text(join(folder, '{a,b}'.repeat(40)))],
  'a wide format': ['format width', sql(() => "SELECT format_string('%2147483647d', 1)")],
  'a precise format': ['format width', sql(() => "SELECT format_string('%.999999999f', 1.5D)")],
  'a billion rows': ['result size', ({ spark }) => spark.range(0, 1e9, 1, 1000)],
  'a large RDD': [
    'result size',
    ({ spark }) => {
      spark.conf.set('spark.driver.maxResultSize', '10m');
      return spark.sparkContext.range(0, 1e9, 1, 1000);
    },
  ],
};

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { SparkSession, functions: F } = await import('../../dist/index.mjs');
  const spark = SparkSession.builder().master('local[2]').getOrCreate();
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  const attempt = async () => (await OVER_LIMIT[process.argv[2]][1]({ spark, F, folder })).collect();
  const { name, reason, stack } = await attempt().catch((error) => error);
  rmSync(folder, { recursive: true });
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const seconds = (userCPUTime + systemCPUTime) / 1e6;
  console.log(JSON.stringify({ name, reason: reason ?? stack, megabytes: Math.round(maxRSS / 1024), seconds }));
}
