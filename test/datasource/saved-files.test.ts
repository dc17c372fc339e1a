// Files as people and spreadsheets save them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { folderWith, read, write } from './tables.js';

const INFER = { header: 'true', inferSchema: 'true' };
const csv = (text: string | Uint8Array, options = {}, schema?: string) =>
  read('csv', folderWith({ 'a.csv': text }), { options: { ...INFER, ...options }, schema });

describe('the separator', () => {
  const clean = {
    schema: 'struct<id:int,note:string>',
    rows: [
      [1, 'a, b'],
      [2, 'c'],
    ],
    warnings: [],
  };

  test.for([
    ['a.CSV', 'id,note\n1,"a, b"\n2,c'],
    ['a.csv', 'id;note\n1;a, b\n2;c'],
    ['a.csv', 'id\tnote\n1\ta, b\n2\tc\n'],
    ['a.tsv', 'id\tnote\r\n1\ta, b\r\n2\tc\r\n'],
    ['a.csv', '\uFEFFsep=;\r\nid;note\r\n1;a, b\r\n2;c\r\n'],
    ['a.csv', 'sep=|\nid|note\n1|a, b\n2|c\n'],
  ])('is found in %s holding %j', async ([name, text]) => {
    const settings = { 'spark.sql.files.maxPartitionBytes': '4' };
    expect(await read('csv', folderWith({ [name]: text }), { options: INFER, settings })).toMatchObject(clean);
  });

  test('is found for each file of a table', async () => {
    const folder = folderWith({ a: 'id,note\n1,"a, b"', b: 'id;note\n2;c' });
    expect(await read('csv', folder, { options: INFER })).toMatchObject(clean);
  });

  test('stays a comma when it is set, when the schema has one column, or when detection is off', async () => {
    const folder = folderWith({ a: 'x;y\n' });
    for (const reading of [
      { options: { sep: ',' } },
      { schema: 'a string' },
      { settings: { 'firesteel.files.detect': 'false' } },
    ]) {
      expect(await read('csv', folder, reading)).toMatchObject({ rows: [['x;y']], warnings: [] });
    }
  });

  test('is settled by the schema when two would do, and otherwise draws a warning', async () => {
    const text = '1,5;2,5\n3,5;4,5\n';
    expect((await csv(text, { header: 'false' }, 'a string, b string')).rows[0]).toEqual(['1,5', '2,5']);
    expect((await csv(text, { header: 'false' })).warnings).toEqual([expect.stringMatching(/Set sep to ';'/)]);
  });
});

describe('JSON', () => {
  const values = async (text: string, schema: string) =>
    (await read('json', folderWith({ a: text }), { schema })).cells.flat();

  test.for([
    ['{ "a": [1,\n  2],\n  "b": "}" }\n', '[1, 2]'],
    ['[{"a": [1]}\n]\n', '[1]'],
    ['{"a": [\n1\n]}', '[1]'],
  ])('is one document in %j', async ([text, value]) => expect(await values(text, 'a array<int>')).toEqual([value]));

  test.for(['{"a":0,', '{"a":['])('lines survive a first one that stops at %s', async (first) => {
    expect(await values(`${first}\n{"a":1}\n{"a":2}\n`, 'a int')).toEqual([null, '1', '2']);
  });
});

describe('what is ambiguous gets a message with the line and an option that settles it', () => {
  test.for([
    ['GBK', '城市\n北京\n', '北京'],
    ['windows-1252', 'città\nZürich\n', 'Zürich'],
  ])('%s', async ([encoding, text, value]) => {
    await expect(csv(iconv.encode(text, encoding))).rejects.toThrow(
      new RegExp(`Line 1 of .*a.csv.*looks like ${encoding}`),
    );
    expect((await csv(iconv.encode(text, encoding), { encoding })).rows).toEqual([[value]]);
  });

  test.for(['Sales\n\na,b\n1,2\n', 'Sales,\n,\na,b\n1,2\n', 'Sales\r\nMarch\r\na;b\r\n1;2'])(
    'a title in %j',
    async (text) => {
      expect((await csv(text)).warnings[0]).toMatch(/Line 1 of .*a\.csv looks like a title.*skipRows to 2/);
      expect(await csv(text, { skipRows: '2' })).toMatchObject({
        schema: 'struct<a:int,b:int>',
        rows: [[1, 2]],
        warnings: [],
      });
    },
  );

  test('rows of separators at the end', async () => {
    const text = 'a,b\n,\n1,2\n,\n,\n';
    const { rows, warnings } = await csv(text);
    expect(rows).toHaveLength(4);
    expect(warnings).toEqual([expect.stringMatching(/From line 4 on, .*a\.csv.*skipEmptyRows/)]);
    expect(await csv(text, { skipEmptyRows: 'true' })).toMatchObject({ rows: [[1, 2]], warnings: [] });
  });

  test('one word in a column of numbers, however late', async () => {
    const text = `n\n${'1\n'.repeat(20_000)}n/a\n`;
    expect((await csv(text)).warnings).toEqual([expect.stringMatching(/`n`.*line 20002 of .*'n\/a'.*nullValue/)]);
    expect(await csv(text, { nullValue: 'n/a' })).toMatchObject({ schema: 'struct<n:int>', warnings: [] });
  });

  test('decimal commas', async () => {
    const text = 'id;price\n1;7\n2;1.234,5\n3;1.000\n';
    expect((await csv(text)).warnings).toEqual([expect.stringMatching(/`price`.*line 3 of .*decimalSeparator to ','/)]);
    const { rows, warnings } = await csv(text, { decimalSeparator: ',' });
    expect([rows.map(([, price]) => price), warnings]).toEqual([[7, 1234.5, 1000], []]);
  });

  test('a decimal comma in a DECIMAL column, which Spark takes for a mark between thousands', async () => {
    const { cells, warnings } = await csv('p\n"1,234.5"\n"1,5"\n', {}, 'p decimal(9,1)');
    expect(cells).toEqual([['1234.5'], [null]]);
    expect(warnings).toEqual([expect.stringMatching(/line 3 of .*decimalSeparator to ','/)]);
  });

  test.for([
    ['02/01/2024\n31/01/2024', "the day first, set dateFormat to 'd/M/yyyy'", '2024-01-02'],
    ['2/1/2024\n1/31/2024', "the month first, set dateFormat to 'M/d/yyyy'", '2024-02-01'],
    ['02.01.2024', "dateFormat to 'd.M.yyyy' or 'M.d.yyyy'", '2024-01-02'],
    ['2024/1/2', "dateFormat to 'yyyy/M/d'", '2024-01-02'],
    ['1/31/24 1:05 PM', "timestampFormat to 'M/d/yy h:mm a'", '2024-01-31 13:05:00'],
  ])('dates such as %j', async ([dates, advice, first]) => {
    const [warning] = (await csv(`day\n${dates}\n`)).warnings;
    expect(warning).toMatch(/`day` is read as STRING, since line 2 of .*a\.csv/);
    expect(warning).toContain(advice);
    const [, option, pattern] = /set (\w+) to '(.*?)'/.exec(warning) ?? [];
    expect((await csv(`day\n${dates}\n`, { [option]: pattern })).cells[0]).toEqual([first]);
  });

  test.for([
    ['csv', 'n\n1\n\nn\n'],
    ['json', '{"n":1}\r\n\r\n{"n":2}\r\n{"n":"ten"}'],
  ])('a %s value that becomes NULL', async ([format, text]) => {
    const options = format === 'csv' ? { header: 'true' } : {};
    const { warnings } = await read(format, folderWith({ a: text }), { schema: 'n int', options });
    expect(warnings).toEqual([expect.stringMatching(/line 4 of/)]);
  });
});

test('escapeFormulas keeps a spreadsheet from running strings, and leaves numbers alone', async () => {
  const folder = folderWith();
  const rows = ['=1+1', ' @SUM(A1)', '-x', 'a=b'].map((text) => [text, -1.5]);
  await write('csv', folder, 'text string, n double', rows, { options: { escapeFormulas: 'true' } });
  const [name] = readdirSync(folder).filter((each) => each.endsWith('.csv'));
  expect(readFileSync(join(folder, name), 'utf8')).toBe("'=1+1,-1.5\n' @SUM(A1),-1.5\n'-x,-1.5\na=b,-1.5\n");
});
