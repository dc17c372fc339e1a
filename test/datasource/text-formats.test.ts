import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { schemaOfCsv } from '../../src/datasource/csv/csv-inference.js';
import { csvOptions } from '../../src/datasource/csv/csv-options.js';
import { csvRecordParser } from '../../src/datasource/csv/csv-reader.js';
import { csvRecordWriter } from '../../src/datasource/csv/csv-writer.js';
import { schemaOfJson } from '../../src/datasource/json/json-inference.js';
import { jsonOptions } from '../../src/datasource/json/json-options.js';
import { jsonTextParser } from '../../src/datasource/json/json-text.js';
import { jsonWriter } from '../../src/datasource/json/json-writer.js';
import { Options } from '../../src/datasource/options.js';
import { parseSchema } from '../../src/parser/index.js';
import { catalogString, innerTypes } from '../../src/types/data-type.js';
import { folderWith, read } from './tables.js';

const HEADER = { options: { header: 'true' } };
const smallSplits = (bytes: number) => ({ 'spark.sql.files.maxPartitionBytes': String(bytes) });
const rfc4180 = (rows: readonly (readonly string[])[]): string =>
  rows
    .map((row) => `${row.map((text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))}\r\n`)
    .join('');

describe('with no option set', () => {
  const text = 'name,note\r\nZoë,"said ""hi"",\nthen left"\r\n\r\nLi,"C:\\dir\\"';
  test.for([
    ['plain.csv', Buffer.from(text)],
    ['mark.csv', Buffer.from(`\uFEFF${text}`)],
    ['utf16le.csv', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['utf16be-unmarked.csv', Buffer.from(text, 'utf16le').swap16()],
    ['cr.csv', Buffer.from(text.replaceAll('\r\n', '\r'))],
    ['packed.csv.gz', gzipSync(text)],
  ] as const)('reads %s', async ([name, bytes]) => {
    expect(await read('csv', folderWith({ [name]: bytes }), HEADER)).toMatchObject({
      schema: 'struct<name:string,note:string>',
      rows: [
        ['Zoë', 'said "hi",\nthen left'],
        ['Li', 'C:\\dir\\'],
      ],
      warnings: [],
    });
  });

  test('a quote that never closes spoils only its own line', async () => {
    const { rows } = await read('csv', folderWith({ a: '1,"x\n2,"y"\n' }));
    expect(rows.flat()).toEqual(['1', 'x', '2', 'y']);
  });

  test('reads indented JSON', async () => {
    const { rows } = await read('json', folderWith({ a: JSON.stringify([{ a: 1 }, { a: 2 }], null, 2) }));
    expect(rows).toEqual([[1n], [2n]]);
  });
});

describe('says what is wrong', () => {
  test('with bytes that are not UTF-8', async () => {
    const folder = folderWith({ 'old.csv': Buffer.from('a\nb\nZoë\n', 'latin1') });
    await expect(read('csv', folder)).rejects.toThrow(/Line 3 of .*old\.csv.*encoding/);
    expect((await read('csv', folder, { options: { encoding: 'windows-1252' } })).rows[2]).toEqual(['Zoë']);
    expect((await read('csv', folder, { options: { encoding: 'UTF-8' } })).rows[2]).toEqual(['Zo\uFFFD']);
  });

  test.for([
    ['csv', '1\nten\n'],
    ['json', '{"n":1}\n{"n":"ten"}'],
  ])('with a %s value that becomes NULL', async ([format, text]) => {
    const folder = folderWith({ a: text });
    const { rows, warnings } = await read(format, folder, { schema: 'n int' });
    expect(rows).toEqual([[1], [null]]);
    expect(warnings).toEqual([expect.stringMatching(/ten.*`n`.*INT/)]);
    await expect(read(format, folder, { schema: 'n int', options: { mode: 'FAILFAST' } })).rejects.toThrow(
      /FAILED_READ_FILE.*FAILFAST/,
    );
  });

  test('with a misspelt option, another separator or a header in another order', async () => {
    const warnings = async (text: string, reading = {}) =>
      (await read('csv', folderWith({ a: text }), reading)).warnings;
    expect(await warnings('a', { options: { haeder: 'true' } })).toEqual([expect.stringMatching(/haeder.*`header`/)]);
    expect(await warnings('a|b')).toEqual([expect.stringMatching(/sep to '\|'/)]);
    expect(await warnings('b,a\n1,2', { ...HEADER, schema: 'a int, b int' })).toEqual([
      expect.stringMatching(/position/),
    ]);
  });

  test.for([
    ['a, b', /ignoreLeadingWhiteSpace/],
    ['a ,b ', /ignoreTrailingWhiteSpace/],
  ] as const)('with the first line of %j', async ([text, advice]) => {
    expect((await read('csv', folderWith({ a: text }), HEADER)).warnings).toEqual([expect.stringMatching(advice)]);
  });

  test('with a JSON name in another case', async () => {
    const result = await read('json', folderWith({ a: '{"Id":1}' }), { schema: 'id int' });
    expect(result).toMatchObject({ rows: [[null]], warnings: [expect.stringMatching(/"Id".*`id`/)] });
  });

  test('with a damaged gzip file', async () => {
    const folder = folderWith({ 'cut.gz': gzipSync('some text').subarray(0, 15) });
    await expect(read('text', folder)).rejects.toThrow(/FAILED_READ_FILE.*cut\.gz/);
  });
});

describe('splits', () => {
  test('read each CSV record once, wherever they fall among quotes and line breaks', async () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', '"', '\n'), minLength: 1, maxLength: 6 });
    const table = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 12 });
    const property = fc.asyncProperty(table, fc.integer({ min: 1, max: 30 }), async (rows, bytes) => {
      const folder = folderWith({ a: `\n\n${rfc4180([['x', 'y'], ...rows])}` });
      expect((await read('csv', folder, { ...HEADER, settings: smallSplits(bytes) })).rows).toEqual(rows);
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.for(['csv', 'json'])('share out a large %s file, with records that span its blocks', async (format) => {
    const rows = Array.from({ length: 60_000 }, (_, i) => [`${i}`, `line\n${'x'.repeat(i % 150)}`]);
    const text = format === 'csv' ? rfc4180(rows) : rows.map(([a, b]) => JSON.stringify({ a, b })).join('\n');
    const result = await read(format, folderWith({ a: text }), { schema: 'a string, b string' });
    expect(result.splits.length).toBeGreaterThan(1);
    expect(result.rows.join()).toBe(rows.join());
  });
});

describe('a single string', () => {
  const schema = parseSchema('a int, b string', {});
  const [csv, json] = [csvOptions(new Options({}), {}), jsonOptions(new Options({}), {})];

  test('is one CSV record', () => {
    expect(['1,x\ny', 'no,z', ''].map(csvRecordParser(schema, csv))).toEqual([
      [1, 'x\ny'],
      [null, 'z'],
      [null, null],
    ]);
    expect(catalogString(schemaOfCsv('1,abc', csv))).toBe('struct<_c0:int,_c1:string>');
  });

  test('holds nested values as Spark writes them', () => {
    const type = parseSchema('b map<string,int>, e array<int>, a array<int>', {});
    const value = [
      [
        ['z', 1],
        ['B', null],
      ],
      [],
      [1, null],
    ];
    const asJson = (options = {}) => jsonWriter(type, jsonOptions(new Options(options), {}))(value);
    expect(asJson({ sortKeys: 'true' })).toBe('{"a":[1,null],"b":{"B":null,"z":1},"e":[]}');
    expect(asJson({ pretty: 'true' })).toBe(
      '{\n  "b" : {\n    "z" : 1,\n    "B" : null\n  },\n  "e" : [ ],\n  "a" : [ 1, null ]\n}',
    );
    expect(csvRecordWriter(innerTypes(type), csv)(value)).toBe('"{z -> 1, B ->}",[],"[1,]"');
  });

  test('is one JSON value', () => {
    const texts = ['{"a":1,"b":{"x": 1.50}}', '{"a":', ' '];
    const parse = jsonTextParser(schema, json);
    expect(texts.map((text) => parse(Buffer.from(text), 0, text.length))).toEqual([
      [1, '{"x":1.5}'],
      [null, null],
      null,
    ]);
    expect(catalogString(schemaOfJson('[{"col":0}]', json))).toBe('array<struct<col:bigint>>');
  });
});
