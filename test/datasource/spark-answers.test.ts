// The cases, and Spark's answers to them, come from fixtures/generate.py.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { structType } from '../../src/types/data-type.js';
import { fixture, folderWith, read, write } from './tables.js';

interface Case {
  readonly format: string;
  readonly text: string;
  readonly options: Record<string, string>;
}

const load = (name: string) => JSON.parse(readFileSync(fixture(name), 'utf8'));
const reads: (Case & { name: string; given: string | null; answer: unknown })[] = load('spark-reads.json');
const writes: (Case & { columns: string[] })[] = load('spark-writes.json');

test.for(reads)('reads $format: $name', async ({ format, text, given, options, answer }) => {
  const settings = { 'firesteel.files.detect': 'false' };
  const { schema, cells } = await read(format, folderWith({ data: text }), { schema: given, options, settings });
  expect({ schema, rows: cells }).toEqual(answer);
});

test.for(writes)('writes $format with $options', async ({ format, options, columns, text }) => {
  const { table, rows } = await read('parquet', fixture('spark.parquet'), { columns });
  const folder = folderWith();
  const schema = structType(table.schema.fields.filter(({ name }) => columns.includes(name)));
  await write(format, folder, schema, rows, { options });
  const [file] = readdirSync(folder).filter((name) => name.startsWith('part-'));
  expect(readFileSync(join(folder, file), 'utf8')).toBe(text);
});

test.for(['spark.parquet', 'spark-legacy.parquet'])('reads every type from %s', async (name) => {
  const [answer] = load('spark-parquet.json');
  const { schema, cells } = await read('parquet', fixture(name), { columns: [...'abcdefghijklmnopqrtuv'] });
  expect({ schema: schema.replace('s:binary,', ''), rows: cells }).toEqual(answer);
});
