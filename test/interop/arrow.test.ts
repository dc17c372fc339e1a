import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, read, write } from '../datasource/tables.js';
import { runPyarrow } from './services/python.js';

/** For each column: its Arrow type, a value in Python, its SQL type, and that value as CAST prints it. */
const COLUMNS = [
  ['pa.bool_()', 'True', 'boolean', 'true'],
  ['pa.int8()', '-128', 'tinyint', '-128'],
  ['pa.uint8()', '255', 'smallint', '255'],
  ['pa.int32()', '-7', 'int', '-7'],
  ['pa.uint32()', '2**32 - 1', 'bigint', '4294967295'],
  ['pa.int64()', '-2**63', 'bigint', '-9223372036854775808'],
  ['pa.uint64()', '2**64 - 1', 'decimal(20,0)', '18446744073709551615'],
  ['pa.float16()', '1.5', 'float', '1.5'],
  ['pa.float32()', '0.25', 'float', '0.25'],
  ['pa.float64()', '-1e-3', 'double', '-0.001'],
  ['pa.decimal128(38, 2)', `Decimal('-${'9'.repeat(30)}.01')`, 'decimal(38,2)', `-${'9'.repeat(30)}.01`],
  ['pa.decimal256(9, 1)', "Decimal('-2.5')", 'decimal(9,1)', '-2.5'],
  ['pa.string()', "'北京'", 'string', '北京'],
  ['pa.large_string()', "'x'", 'string', 'x'],
  ['pa.string_view()', "'longer than twelve bytes'", 'string', 'longer than twelve bytes'],
  ['pa.dictionary(pa.int8(), pa.string())', "'d'", 'string', 'd'],
  ['pa.binary(2)', "b'ab'", 'binary', 'ab'],
  ['pa.date32()', 'date(1969, 12, 31)', 'date', '1969-12-31'],
  ['pa.date64()', 'date(1969, 12, 31)', 'date', '1969-12-31'],
  ["pa.timestamp('s', 'Asia/Tokyo')", '1', 'timestamp', '1970-01-01 00:00:01'],
  ["pa.timestamp('ns')", '-1000', 'timestamp_ntz', '1969-12-31 23:59:59.999999'],
  ["pa.duration('ms')", '1500', 'interval day to second', "INTERVAL '0 00:00:01.5' DAY TO SECOND"],
  ['pa.month_day_nano_interval()', '(1, -2, 3000)', 'interval', '1 months -2 days 0.000003 seconds'],
  ['pa.list_(pa.int16())', '[1, None]', 'array<smallint>', '[1, null]'],
  ['pa.large_list(pa.string())', "['a']", 'array<string>', '[a]'],
  ['pa.list_(pa.bool_(), 2)', '[False, True]', 'array<boolean>', '[false, true]'],
  ['pa.map_(pa.string(), pa.int32())', "[('k', 1)]", 'map<string,int>', '{k -> 1}'],
  ["pa.struct([('a', pa.list_(pa.int32()))])", "{'a': []}", 'struct<a:array<int>>', '{[]}'],
  ['pa.null()', 'None', 'void', null],
];
const SCHEMA = `struct<${COLUMNS.map(([, , type], index) => `c${index}:${type}`)}>`;
const PAIRS = 10_000;
const PRELUDE = `
import sys, pyarrow as pa
from datetime import date
from decimal import Decimal
columns = [${COLUMNS.map(([type, value]) => `pa.array([None, ${value}] * ${PAIRS}, ${type})`)}]
table = pa.table(columns, names=[f'c{i}' for i in range(len(columns))])
`;

function fromPyarrow(layout: string, compression: string): string {
  const path = join(folderWith(), 'data.arrow');
  const options = `pa.ipc.IpcWriteOptions(compression=${compression})`;
  const program = `with pa.ipc.new_${layout}(sys.argv[1], table.schema, options=${options}) as out: out.write(table)`;
  runPyarrow(PRELUDE + program, path);
  return path;
}

test.for([
  ['file', 'None'],
  ['file', "'lz4'"],
  ['stream', "'zstd'"],
])("reads pyarrow's %s compressed with %s", async ([layout, compression]) => {
  const { schema, cells, warnings } = await read('arrow', fromPyarrow(layout, compression));
  expect(schema).toBe(SCHEMA);
  expect(cells).toHaveLength(2 * PAIRS);
  const pair = [COLUMNS.map(() => null), COLUMNS.map(([, , , text]) => text)];
  expect([...cells.slice(0, 2), ...cells.slice(-2)]).toEqual([...pair, ...pair]);
  expect(warnings).toEqual([expect.stringMatching(/nanoseconds/)]);
});

test('pyarrow reads ours', async () => {
  const { table, rows } = await read('arrow', fromPyarrow('file', 'None'));
  const folder = folderWith();
  await write('arrow', folder, table.schema, rows);
  const [name] = readdirSync(folder).filter((each) => each.endsWith('.arrow'));
  const program = `
ours = pa.ipc.open_file(sys.argv[1]).read_all()
ours.validate(full=True)
print([name for name in table.column_names if ours[name].to_pylist() != table[name].cast(ours[name].type).to_pylist()])`;
  expect(runPyarrow(PRELUDE + program, join(folder, name)).trim()).toBe('[]');
});

test('a file that is cut short is refused by name', async () => {
  const folder = folderWith({ 'cut.arrow': readFileSync(fromPyarrow('file', 'None')).subarray(0, 5000) });
  await expect(read('arrow', folder)).rejects.toThrow(/cut\.arrow: it is cut short/);
});
