import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { isStagingName } from '../../io/commit-journal.js';
import { discardStaging, publish, writingTo } from '../../io/staging.js';
import type { WriteJob } from './write-job.js';
import { type WrittenFile, writeEmptyFile } from './write-task.js';

export type CommitMode =
  | { readonly kind: 'append' | 'overwrite' }
  /** Replaces the partitions that received rows, and those in the folders `also`, such as `year=2024/month=1`. */
  | { readonly kind: 'overwriteWritten'; readonly also?: readonly string[] };

/** The partition folders that files were written to. */
export const writtenFolders = (files: readonly WrittenFile[]): string[] => [
  ...new Set(files.map((file) => dirname(file.path))),
];

/**
 * Makes the files of the tasks that succeeded visible. The old data stays in place until then. `elsewhere` has the real
 * place of each partition folder that is not under the table's.
 */
export async function commitWrite(
  job: WriteJob,
  written: readonly WrittenFile[],
  mode: CommitMode,
  elsewhere: ReadonlyMap<string, string> = new Map(),
): Promise<void> {
  const { target } = job.staging;
  const isPartitioned = job.partitionColumns.length > 0;
  const files = written.length === 0 && !isPartitioned ? await writeEmptyFile(job) : written;
  const placeOf = (folder: string): string => elsewhere.get(folder) ?? join(target, folder);
  const replaced = (): string[] => {
    if (mode.kind === 'append') return [];
    if (mode.kind === 'overwriteWritten' && isPartitioned)
      return [...new Set([...writtenFolders(files), ...(mode.also ?? [])].map(placeOf))].filter(existsSync);
    return readdirSync(target).flatMap((name) => (isStagingName(name) ? [] : join(target, name)));
  };
  writingTo(target, () => {
    const added = new Map(files.map(({ path }) => [path, join(placeOf(dirname(path)), basename(path))]));
    publish(job.staging, added, replaced());
    writeFileSync(join(target, '_SUCCESS'), '');
  });
}

export function abortWrite(job: WriteJob): void {
  discardStaging(job.staging);
}
