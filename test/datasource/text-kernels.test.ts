// Workers tokenize CSV and JSON and read numerals in WebAssembly, and the calling thread does so in JavaScript.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { scratchFolder } from '../cli/commands.js';
import { testSession } from '../session.js';

const onWorkers = testSession({ 'firesteel.scheduler.inline': false, 'firesteel.files.detect': false });
const onCaller = onWorkers.newSession();
onCaller.conf.set('firesteel.scheduler.inline', true);
const folder = scratchFolder();
let fileCount = 0;
// Most of these files draw a warning about malformed records.
vi.spyOn(process.stderr, 'write').mockReturnValue(true);

function saved(text) {
  const path = join(folder, `${fileCount++}.txt`);
  writeFileSync(path, text);
  return path;
}

const read = (spark, format, schema, path, options = {}) =>
  spark.read.format(format).schema(schema).options(options).load(path).collectArrays();

async function expectSameOnBoth(format, schema, path, options) {
  const [fast, plain] = [onWorkers, onCaller].map((spark) => read(spark, format, schema, path, options));
  expect(await fast).toEqual(await plain);
}

const many = (item) => fc.array(item, { minLength: 40, maxLength: 120 });
const spliced = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 5 }).map((parts) => parts.join(''));
const RUNS = { seed: 11, numRuns: 40 };

test('numerals of every length have the value that JavaScript reads', async () => {
  const numeral = fc.stringMatching(/^[+-]?[0-9]{0,17}\.?[0-9]{0,4}$/).filter((text) => /\d/.test(text));
  const texts = [...fc.sample(numeral, { seed: 5, numRuns: 3000 }), '-0.0', '999999999999999', '.5', '5.'];
  expect(await read(onWorkers, 'csv', 'x DOUBLE', saved(texts.join('\n')))).toEqual(
    texts.map((text) => [Number(text)]),
  );
});

test('CSV of any shape gives the same rows on both', async () => {
  const field = fc.oneof(
    { weight: 6, arbitrary: spliced('1', '23', '-', '.', '0', '1234567') },
    { weight: 3, arbitrary: spliced('a', ',', ' ', 'é', 'a long stretch of text').map((text) => `"${text}"`) },
    { weight: 1, arbitrary: spliced('"', '""', '\\', '\\"', ' ', '#', '\n', '\t', 'x'.repeat(61)) },
  );
  const line = fc.tuple(fc.array(field, { maxLength: 5 }), fc.constantFrom('\n', '\n', '\r\n', '\r', '\n\n'));
  const options = fc.constantFrom({}, { escape: '"' }, { comment: '#' }, { multiLine: true }, { quote: '' });
  const schema = fc.constantFrom(
    'a STRING, b INT, c DECIMAL(9,2), d DOUBLE',
    'a BIGINT, b STRING, _corrupt_record STRING',
  );
  await fc.assert(
    fc.asyncProperty(many(line), schema, options, (lines, ddl, chosen) =>
      expectSameOnBoth('csv', ddl, saved(lines.map(([fields, end]) => fields.join(',') + end).join('')), chosen),
    ),
    RUNS,
  );
});

// The first batch of a file teaches the reader its names, so each case comes after a batch of other lines.
const FIRST_BATCH = '{"s":"","n":1,"x":0.5,"d":null,"list":[],"a rather long name, to be matched in parts":1}\n'.repeat(
  8192,
);
const JSON_SCHEMA = 's STRING, n INT, x DOUBLE, d DATE, list ARRAY<BOOLEAN>';

test('lines of strict JSON have the values that JSON.parse reads', async () => {
  const record = fc.record(
    {
      s: fc.option(fc.string({ unit: 'grapheme', maxLength: 30 })),
      n: fc.option(fc.integer()),
      x: fc.oneof(
        fc.double({ noNaN: true, noDefaultInfinity: true }),
        fc.integer().map((n) => n / 100),
      ),
      d: fc.constantFrom('2024-02-29', '1999-12-31'),
      list: fc.array(fc.boolean()),
      'a rather long name, to be matched in parts': fc.jsonValue(),
    },
    { requiredKeys: [] },
  );
  const lines = fc.sample(record, { seed: 3, numRuns: 2000 }).map((each, row) => {
    const members = Object.entries(each).map(
      ([name, value]) => `"${name}":${row % 2 ? ' ' : ''}${JSON.stringify(value)}`,
    );
    return `{${(row % 3 ? members : members.reverse()).join(row % 2 ? ', ' : ',')}}`;
  });
  const rows = await read(onWorkers, 'json', JSON_SCHEMA, saved(`${FIRST_BATCH}${lines.join('\n')}\n`));
  const expected = lines.map((line) => ['s', 'n', 'x', 'd', 'list'].map((name) => JSON.parse(line)[name] ?? null));
  expect(rows.slice(8192)).toEqual(expected);
});

test.each([
  '{"n":01}',
  '{"n":1.5}',
  '{"n":-}',
  '{"n":3000000000}',
  '{"x":1.}',
  '{"x":1e}',
  '{"x":1E+2}',
  '{"x":NaN}',
  '{"x":"1"}',
  '{"s":"a\\q"}',
  '{"s":"a\tb"}',
  '{"s":"a',
  '{"s":"a\\',
  "{'s':'a'}",
  '{"s":{"k":[1, {}]}}',
  '{"s":[1,]}',
  '{"s":[1}}',
  '{"d":"2023-02-29"}',
  '{"list":[tru]}',
  '{"list":nul}',
  '{"n":"a","n":1}',
  '{"n":1,}',
  '{"n":1} x',
  '{"n" :1}',
  '{"other":1}',
  '[{"n":1},{"n":2}]',
  '',
  '{}',
  '{ }',
  '7',
])('the JSON line %j gives the same rows on both', async (line) => {
  const path = saved(`${FIRST_BATCH}${'{"n":2}\n'.repeat(40)}${line}\n{"n":3}\n`);
  await expectSameOnBoth('json', `${JSON_SCHEMA}, _corrupt_record STRING`, path);
});
