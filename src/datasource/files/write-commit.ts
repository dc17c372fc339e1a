import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { discardStaging, isStagingName, publish, writingTo } from '../../io/staging.js';
import { partitionFolder } from './partition-names.js';
import type { WriteJob } from './write-job.js';
import { type WrittenFile, writeEmptyFile } from './write-task.js';

export type CommitMode =
  | { readonly kind: 'append' }
  /** Replaces the table, or the part of it under these values, as CAST prints them, of the leading partition columns. */
  | { readonly kind: 'overwrite'; readonly partition?: readonly (string | null)[] }
  /** Replaces the partitions that received rows. */
  | { readonly kind: 'overwriteWritten' };

function replacedPaths(job: WriteJob, files: readonly WrittenFile[], mode: CommitMode): string[] {
  const { staging, schema, partitionColumns } = job;
  if (mode.kind === 'append') return [];
  const prefix = mode.kind === 'overwrite' ? (mode.partition ?? []) : [];
  const folders =
    mode.kind === 'overwriteWritten' && partitionColumns.length > 0
      ? [...new Set(files.map((file) => dirname(file.path)))]
      : [join(...prefix.map((value, level) => partitionFolder(schema.fields[partitionColumns[level]].name, value)))];
  if (folders[0] === '.') return readdirSync(staging.target).filter((name) => !isStagingName(name));
  return folders.filter((folder) => existsSync(join(staging.target, folder)));
}

/** Makes the files of the tasks that succeeded visible. The old data stays in place until then. */
export async function commitWrite(job: WriteJob, written: readonly WrittenFile[], mode: CommitMode): Promise<void> {
  const { staging } = job;
  const files = written.length === 0 && job.partitionColumns.length === 0 ? await writeEmptyFile(job) : written;
  writingTo(staging.target, () => {
    const added = files.map((file) => file.path);
    publish(staging, added, replacedPaths(job, files, mode));
    writeFileSync(join(staging.target, '_SUCCESS'), '');
  });
}

export function abortWrite(job: WriteJob): void {
  discardStaging(job.staging);
}
