import { join } from 'node:path';
import { expect, test } from 'vitest';
import { testSession } from '../session.js';
import { folderWith } from './tables.js';

const spark = testSession();

function register(name: string, source: string) {
  spark.dataSource.register(name, join(folderWith({ 'source.mjs': `export default ${source}` }), 'source.mjs'));
  return spark.read.format(name);
}

test('gets its options and the wanted columns, and serves SQL', async () => {
  register(
    'counting',
    `{
      schema: () => 'n BIGINT, wanted STRING, unused INT',
      partitions: ({ options }) => [0, 1].map((half) => half * options.size),
      *read(first, { options, columns }) {
        for (let n = first; n < first + Number(options.size); n++) yield { n, wanted: columns.join(), unused: 'bad' };
      },
    }`,
  );
  await spark.sql('CREATE TEMP VIEW numbers USING Counting OPTIONS (Size 10000)');
  const rows = await spark.sql('SELECT count(DISTINCT n), max(wanted) FROM numbers').collectArrays();
  expect(rows).toEqual([[20_000, 'n,wanted']]);
});

test('takes back the values that collect gives', async () => {
  const query = spark.sql(`SELECT true a, -128Y b, 9007199254740993 c, 0.1F d, -1.50 e, X'00FF' f, DATE '1500-01-02' g,
    TIMESTAMP '2020-01-02 03:04:05.678901' h, TIMESTAMP_NTZ '2020-01-02 03:04:05.6' i, INTERVAL '-1-2' YEAR TO MONTH j,
    INTERVAL '-1 02:03:04.5' DAY TO SECOND k, make_interval(1, 0, 0, -2, 0, 0, 0.5) l, array(1, NULL) m,
    map(1, named_struct('constructor', 'x')) n`);
  const rows = await query.collect();
  Object.assign(globalThis, { echoedRows: rows });
  const echo = register('echo', `{ schema: () => '', read: () => globalThis.echoedRows }`);
  expect(
    await echo
      .schema(await query.schema())
      .load()
      .collect(),
  ).toEqual(rows);
});

test.for([
  ["{ schema: () => 'a TINYINT', read: () => [{ a: 128 }] }", /128 is not a valid TINYINT/],
  ["{ schema: () => 'a INT', read: () => [{ a: 1.5 }] }", /1.5 is not a valid INT/],
  ["{ schema: () => 'a INT', read: () => [[1]] }", /must be an object/],
  ["{ schema() { throw new Error('no luck') }, read() {} }", /faulty source failed: no luck/],
  ['{}', /must have the methods/],
] as const)('reports %s', async ([source, message]) => {
  await expect(register('faulty', source).load().collect()).rejects.toThrow(message);
});

test('cannot take the name of a built-in format', () => {
  expect(() => spark.dataSource.register('CSV', 'x.mjs')).toThrow(/DATA_SOURCE_ALREADY_EXISTS/);
});
