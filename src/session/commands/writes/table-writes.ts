import type { Partition, TableEntry } from '../../../catalog/entries.js';
import { warn } from '../../../common/warn.js';
import { parsePartitionFolder } from '../../../datasource/files/partition-names.js';
import { abortWrite, type CommitMode, commitWrite, writtenFolders } from '../../../datasource/files/write-commit.js';
import { beginWrite } from '../../../datasource/files/write-job.js';
import { overwritesDynamically } from '../../../datasource/files/write-sink.js';
import type { WrittenFile } from '../../../datasource/files/write-task.js';
import type { AnalyzedQuery } from '../../../plan/analyzed-query.js';
import type { Properties } from '../../../plan/unresolved/command.js';
import { placesOf } from '../../sources.js';
import { hasFiles, partitionPath, tableRequest } from '../../table-origin.js';
import { finishWrite, save, type Writing } from '../../writing.js';
import { matchingPartitions, type PartitionFilter, withPartitions } from '../tables/partition-specs.js';

export interface TableWrite {
  readonly overwrite: boolean;
  /** The static partition values. */
  readonly values?: PartitionFilter['values'];
  /** The whole folder is replaced, whatever it holds. */
  readonly startsAfresh?: boolean;
  /** Beside the table's own. */
  readonly options?: Properties;
  /** Runs once every row is staged, and before any is visible. */
  beforeCommit?(): void;
}

const partitionAt = (folder: string): Partition => ({
  values: folder.split(/[\\/]/).map((name) => parsePartitionFolder(name)?.value ?? null),
});

/** Writes rows that have exactly the table's columns, and records the partitions that come and go. */
export async function writeTable(
  table: TableEntry,
  rows: AnalyzedQuery,
  {
    overwrite,
    startsAfresh,
    values = table.partitionBy.map(() => undefined),
    options: extra,
    beforeCommit,
  }: TableWrite,
  writing: Writing,
): Promise<void> {
  const { catalog, configuration } = writing.state;
  const { format, partitionBy } = table;
  const settings = configuration.current;
  const options = { ...table.options, ...extra };
  if (!hasFiles(table))
    return save(rows, { format, options, partitionBy, mode: overwrite ? 'overwrite' : 'append' }, writing);

  const isStatic = partitionBy.length > 0 && values.every((value) => value !== undefined);
  const replaced =
    overwrite && (isStatic || !overwritesDynamically({ options, settings })) ? matchingPartitions(table, values) : [];
  const also = replaced.map((partition) => partitionPath(table, partition.values));
  const mode: CommitMode = overwrite
    ? { kind: 'overwriteWritten', also }
    : { kind: startsAfresh ? 'overwrite' : 'append' };
  const elsewhere = new Map(
    table.partitions.flatMap(({ values, location }) => (location ? [[partitionPath(table, values), location]] : [])),
  );
  const path = catalog.tableFolder(table);
  const job = await beginWrite({ format, path, schema: rows.schema, partitionBy, options, settings, warn });
  const commit = async (reports: readonly (readonly WrittenFile[])[]): Promise<void> => {
    const files = reports.flat();
    const folders = partitionBy.length > 0 ? writtenFolders(files) : [];
    const added = isStatic ? [{ values }] : folders.map(partitionAt);
    const emptied = isStatic ? [] : replaced.filter((_, index) => !folders.includes(also[index]));
    beforeCommit?.();
    // A listed partition with no folder is just empty, so the list grows before the files move and shrinks after.
    catalog.alter(table, (latest) =>
      withPartitions(latest.statistics ? { ...latest, statistics: undefined } : latest, added),
    );
    await commitWrite(job, files, mode, elsewhere);
    catalog.alter(table, (latest) => withPartitions(latest, [], emptied));
  };
  const places = placesOf(tableRequest(catalog, table));
  await finishWrite(rows, { format, places }, { spec: job, commit, abort: () => abortWrite(job) }, writing);
}
