// Opens, scans and writes tables the way the engine does, with splits and jobs sent as plain data.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DuckDBInstance } from '@duckdb/node-api';
import { onTestFinished } from 'vitest';
import { Batch } from '../../src/columnar/batch.js';
import type { Settings } from '../../src/common/config/setting.js';
import { type CommitMode, commitWrite } from '../../src/datasource/files/write-commit.js';
import { beginWrite } from '../../src/datasource/files/write-job.js';
import { writeFiles } from '../../src/datasource/files/write-task.js';
import { findFormat } from '../../src/datasource/registry.js';
import { parseSchema } from '../../src/parser/index.js';
import type { SourceFilter } from '../../src/plan/table-source.js';
import { catalogString, type StructType } from '../../src/types/data-type.js';
import { textOf } from '../../src/types/printing/text.js';
import type { Value } from '../../src/types/value.js';

const UTC = { 'spark.sql.session.timeZone': 'UTC' };

export function fixture(name: string): string {
  return join(fileURLToPath(new URL('.', import.meta.url)), 'fixtures', name);
}

/** A folder with these files, which is removed after the test. */
export function folderWith(files: Readonly<Record<string, string | Uint8Array>> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'firesteel-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export async function duckdb(sql: string): Promise<unknown[][]> {
  const instance = await DuckDBInstance.create(':memory:', { threads: '1' });
  const connection = await instance.connect();
  try {
    return (await connection.runAndReadAll(sql)).getRowsJS();
  } finally {
    connection.closeSync();
    instance.closeSync();
  }
}

export interface Reading {
  readonly schema?: string | null;
  readonly options?: Readonly<Record<string, string>>;
  readonly settings?: Settings;
  readonly columns?: readonly string[];
  readonly filters?: readonly SourceFilter[];
}

export async function scan(formatName: string, path: string, reading: Reading = {}) {
  const { options = {}, filters = [] } = reading;
  const settings = { ...UTC, ...reading.settings };
  const warnings: string[] = [];
  const format = await findFormat(formatName);
  const schema = reading.schema ? parseSchema(reading.schema, settings) : undefined;
  const table = await format.open({
    paths: [path],
    options,
    schema,
    settings,
    warn: (text) => warnings.push(text),
    parseSchema: (text) => parseSchema(text, settings),
  });
  const columns = reading.columns ?? table.schema.fields.map(({ name }) => name);
  const types = columns.flatMap((name) => table.schema.fields.find((field) => field.name === name)?.type ?? []);
  const { task, splits } = structuredClone(await table.planScan({ columns, filters, parallelism: 2, settings }));
  const batches: Batch[] = [];
  const context = { warn: ({ message }: { message: string }) => warnings.push(message) };
  for (const split of splits) for await (const batch of format.read(task, split, context)) batches.push(batch);
  return { table, types, splits, batches, warnings };
}

export async function read(formatName: string, path: string, reading: Reading = {}) {
  const scanned = await scan(formatName, path, reading);
  const rows = scanned.batches.flatMap((batch) => batch.toRows(scanned.types));
  const printers = scanned.types.map((type) => textOf(type, UTC));
  const cells = rows.map((row) => row.map((value, index) => (value === null ? null : printers[index](value))));
  return { ...scanned, schema: catalogString(scanned.table.schema), rows, cells };
}

export interface Writing {
  readonly options?: Readonly<Record<string, string>>;
  readonly partitionBy?: readonly string[];
  readonly mode?: CommitMode;
}

export async function write(
  format: string,
  path: string,
  given: string | StructType,
  rows: readonly (readonly Value[])[],
  { options = {}, partitionBy = [], mode = { kind: 'append' } }: Writing = {},
): Promise<void> {
  const schema = typeof given === 'string' ? parseSchema(given, UTC) : given;
  const job = await beginWrite({ format, path, schema, partitionBy, options, settings: UTC, warn: console.warn });
  const types = schema.fields.map(({ type }) => type);
  await commitWrite(job, await writeFiles(structuredClone(job), 0, Batch.fromRows(types, rows).split()), mode);
}
