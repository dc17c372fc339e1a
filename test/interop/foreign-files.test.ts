// Files from other writers. They are not part of the project: FIRESTEEL_FORMATS names a folder of them, and
// ../shared/formats is used where it exists. The project's own fixtures are always checked.
import { existsSync, readdirSync } from 'node:fs';
import { extname, join, resolve } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { SparkError } from '../../src/index.js';
import { duckdb, fixture } from '../datasource/tables.js';
import { testSession } from '../session.js';
import { runPyarrow } from './services/python.js';
import { isFailure, optionsSql, ourAnswer, sparkAnswers } from './services/spark.js';

type Options = Readonly<Record<string, string>>;

const CSV_OPTIONS: readonly Options[] = [
  {},
  { header: 'true', inferSchema: 'true' },
  { header: 'true', inferSchema: 'true', multiLine: 'true', comment: '#', mode: 'DROPMALFORMED' },
];

function readings(path: string): { format: string; options: Options }[] {
  const extension = extname(path);
  if (extension === '.parquet') return [{ format: 'parquet', options: {} }];
  if (extension === '.csv') return CSV_OPTIONS.map((options) => ({ format: 'csv', options }));
  if (extension === '.tsv')
    return CSV_OPTIONS.map((options) => ({ format: 'csv', options: { ...options, sep: '\t' } }));
  const encoding = /utf(16|32)(LE|BE)?/.exec(path);
  if (extension !== '.json' || !encoding) return [];
  const named = { multiLine: 'true', encoding: `UTF-${encoding[1]}${path.includes('BOM') ? '' : encoding[2]}` };
  return [named, { multiLine: 'true' }].map((options) => ({ format: 'json', options }));
}

/** Each of the two refuses some odd files. */
function countElsewhere(path: string): Promise<unknown> {
  return duckdb(`SELECT count(*) FROM '${path}'`).catch(() =>
    runPyarrow('import sys, pyarrow.parquet as pq; print(pq.read_table(sys.argv[1]).num_rows)', path),
  );
}

const folders = [fixture(''), process.env.FIRESTEEL_FORMATS ?? resolve('../shared/formats')].filter(existsSync);
const cases = folders.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
    readings(name).map((reading) => ({ name, path: join(folder, name), ...reading })),
  ),
);
const spark = testSession({ 'firesteel.files.detect': 'false' });
let answers: string[][];

beforeAll(() => {
  answers = sparkAnswers(
    cases.map(({ format, path, options }) => [
      `CREATE TEMP VIEW t USING ${format} ${optionsSql({ ...options, path })}`,
      'SELECT * FROM t',
    ]),
  );
});

test.for(cases)('reads $name with $options', async (reading) => {
  const expected = answers[cases.indexOf(reading)];
  const frame = spark.read.format(reading.format).options(reading.options).load(reading.path);
  if (!isFailure(expected)) return expect(await ourAnswer(frame)).toEqual(expected);
  // Where Spark fails, we either refuse by name or decode as many rows as another reader sees.
  const rows = await frame.count().catch((error: SparkError) => error);
  if (rows instanceof SparkError) return expect(rows.errorClass).not.toBe('INTERNAL_ERROR');
  expect(await frame.collect()).toHaveLength(Number(await countElsewhere(reading.path)));
});
