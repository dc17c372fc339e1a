import { rmSync } from 'node:fs';
import { SparkError } from '../../../common/errors.js';
import { listFiles } from '../../../io/listing.js';
import { partitionLocation } from '../../table-origin.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { matchingPartitions, resolvePartition, withPartitions } from '../tables/partition-specs.js';
import { quotedName, resolveLocation, resolveTable } from '../targets.js';
import { replaceFiles, tableChanged } from './table-files.js';

function filesToLoad(location: string): string[] {
  const path = resolveLocation(location, '.');
  try {
    return listFiles(path).map((file) => file.path);
  } catch (error) {
    if (!(error instanceof SparkError) || error.errorClass !== 'PATH_NOT_FOUND') throw error;
    throw new SparkError('LOAD_DATA_PATH_NOT_EXISTS', error.reason, { parameters: { path } });
  }
}

/** The files are taken as they are. With LOCAL they are copied, and without it they are moved. */
export async function loadData(command: CommandOf<'LoadData'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const table = await resolveTable(command.table, 'LOAD DATA', invocation);
  if (table.provider !== 'hive') {
    const reason = `LOAD DATA needs a table with ROW FORMAT or STORED AS, and ${quotedName(table)} has neither. Use INSERT.`;
    throw new SparkError('INVALID_OPERATION', reason);
  }
  const values = await resolvePartition(table, command.partition ?? [], invocation);
  const partition = matchingPartitions(table, values)[0] ?? { values };
  const files = filesToLoad(command.path);
  const loaded = replaceFiles(partitionLocation(catalog, table, partition), files, command.overwrite);
  catalog.alter(table, (latest) =>
    withPartitions({ ...latest, statistics: undefined }, values.length > 0 ? [partition] : []),
  );
  tableChanged(invocation.state, table);
  if (!command.local) for (const file of files) if (!loaded.includes(file)) rmSync(file, { force: true });
}
