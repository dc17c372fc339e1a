import { randomUUID } from 'node:crypto';
import { appendFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Batch } from '../../columnar/batch.js';
import { valueReader } from '../../columnar/reader.js';
import { writingTo } from '../../io/staging.js';
import { textOf } from '../../types/printing/text.js';
import type { Value } from '../../types/value.js';
import type { FileWriter, FormatWriter } from '../data-format.js';
import { partitionFolder } from './partition-names.js';
import { findWriter, type WriteJob } from './write-job.js';

/** Each open file may hold rows back, so a task that feeds many of them closes them all this often. */
const MAX_ROWS_IN_OPEN_FILES = 1024 * 1024;

export interface WrittenFile {
  /** Relative to the table's folder. */
  readonly path: string;
  rowCount: number;
}

/** The files of one task, at most one of them open in each partition folder. */
class TaskFiles {
  readonly written: WrittenFile[] = [];
  private readonly open = new Map<string, { readonly file: WrittenFile; readonly writer: FileWriter }>();
  private readonly job: WriteJob;
  private readonly format: FormatWriter;
  /** Unique to this attempt, so that the files of one that failed are never taken for its own. */
  private readonly prefix: string;
  private rowsInOpenFiles = 0;

  constructor(job: WriteJob, format: FormatWriter, taskIndex: number) {
    this.job = job;
    this.format = format;
    // Names sort in the order of the tasks, which is the order in which their rows are read back.
    this.prefix = `part-${String(taskIndex).padStart(5, '0')}-${uniqueId()}`;
  }

  async append(folder: string, batch: Batch): Promise<void> {
    for (let start = 0; start < batch.length; ) {
      const { file, writer } = this.open.get(folder) ?? (await this.create(folder));
      const end = Math.min(batch.length, start + this.job.maxRecordsPerFile - file.rowCount);
      writer.append(batch.slice(start, end));
      file.rowCount += end - start;
      start = end;
      if (file.rowCount === this.job.maxRecordsPerFile && this.open.delete(folder)) writer.close();
    }
    this.rowsInOpenFiles += batch.length;
    if (this.open.size > 1 && this.rowsInOpenFiles > MAX_ROWS_IN_OPEN_FILES) this.closeAll();
  }

  async create(folder: string): Promise<{ readonly file: WrittenFile; readonly writer: FileWriter }> {
    const { staging, extension, spec } = this.job;
    const name = `${this.prefix}-c${String(this.written.length).padStart(3, '0')}${extension}`;
    const file = { path: join(folder, name), rowCount: 0 };
    const staged = join(staging.folder, file.path);
    writingTo(staging.target, () => {
      mkdirSync(dirname(staged), { recursive: true });
      writeFileSync(staged, '');
    });
    // Appending by name holds no descriptor, however many partitions are open.
    const writer = await this.format.open(spec, (bytes) =>
      writingTo(staging.target, () => appendFileSync(staged, bytes)),
    );
    this.written.push(file);
    this.open.set(folder, { file, writer });
    return { file, writer };
  }

  closeAll(): void {
    for (const { writer } of this.open.values()) writer.close();
    this.open.clear();
    this.rowsInOpenFiles = 0;
  }
}

/** It starts with the time, so that a table that is appended to reads back oldest first. */
function uniqueId(): string {
  return `${Date.now().toString(16).padStart(12, '0')}${randomUUID().slice(8)}`;
}

function rowsByFolder(batch: Batch, { schema, partitionColumns, settings }: WriteJob): Map<string, number[]> {
  const namers = partitionColumns.map((index) => {
    const { name, type } = schema.fields[index];
    const [read, print] = [valueReader(batch.vector(index), type), textOf(type, settings, true)];
    const known = new Map<Value, string>();
    return (row: number): string => {
      const value = read(row);
      let folder = known.get(value);
      if (folder === undefined) {
        folder = partitionFolder(name, value === null ? null : print(value));
        known.set(value, folder);
      }
      return folder;
    };
  });
  const folders = new Map<string, number[]>();
  for (let row = 0; row < batch.length; row++) {
    let folder = namers[0](row);
    for (let level = 1; level < namers.length; level++) folder += `/${namers[level](row)}`;
    if (!folders.get(folder)?.push(row)) folders.set(folder, [row]);
  }
  return folders;
}

/** Writes one task's batches into the staging folder. The result is plain data, for `commitWrite`. */
export async function writeFiles(
  job: WriteJob,
  taskIndex: number,
  batches: Iterable<Batch> | AsyncIterable<Batch>,
): Promise<WrittenFile[]> {
  const files = new TaskFiles(job, await findWriter(job.format), taskIndex);
  for await (const batch of batches) {
    if (job.partitionColumns.length === 0) {
      await files.append('', batch);
      continue;
    }
    const columns = batch.columns.filter((_, index) => !job.partitionColumns.includes(index));
    const stored = new Batch(batch.length, columns);
    for (const [folder, rows] of rowsByFolder(batch, job))
      await files.append(folder, stored.keep(Int32Array.from(rows)).detach());
  }
  files.closeAll();
  return files.written;
}

/** A file with no rows, which keeps the schema or the header of an empty result. */
export async function writeEmptyFile(job: WriteJob): Promise<WrittenFile[]> {
  const files = new TaskFiles(job, await findWriter(job.format), 0);
  await files.create('');
  files.closeAll();
  return files.written;
}
