import { existsSync } from 'node:fs';
import { SparkError } from '../../../common/errors.js';
import { partitionLocation } from '../../table-origin.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { matchingPartitions, partitionNotFound, resolvePartitionFilter } from '../tables/partition-specs.js';
import { quotedName, resolveTable } from '../targets.js';
import { replaceFiles, tableChanged } from './table-files.js';

/** The partitions stay, empty. */
export async function truncate(command: CommandOf<'Truncate'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const table = await resolveTable(command.table, 'TRUNCATE TABLE', invocation);
  if (table.external)
    throw new SparkError(
      'CANNOT_TRUNCATE_EXTERNAL_TABLE',
      `${quotedName(table)} is external, so its data is not ours to delete.`,
    );
  const { values } = await resolvePartitionFilter(table, command.partition ?? [], invocation);
  const partitions = matchingPartitions(table, values);
  if (command.partition && partitions.length === 0 && !values.includes(undefined))
    throw partitionNotFound(table, values);
  const folders =
    table.partitionBy.length > 0
      ? partitions.map((each) => partitionLocation(catalog, table, each))
      : [catalog.tableFolder(table)];
  for (const folder of folders.filter(existsSync)) replaceFiles(folder, [], true);
  catalog.alter(table, (latest) => ({ ...latest, statistics: undefined }));
  tableChanged(invocation.state, table);
}
