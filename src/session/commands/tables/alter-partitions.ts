import { existsSync, mkdirSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import {
  type Partition,
  type PartitionValues,
  partitionColumns,
  type StoredColumn,
  type TableEntry,
} from '../../../catalog/entries.js';
import type { Settings } from '../../../common/config/setting.js';
import { internalError, SparkError } from '../../../common/errors.js';
import { valueParser } from '../../../datasource/files/partition-discovery.js';
import { parsePartitionFolder } from '../../../datasource/files/partition-names.js';
import { writingTo } from '../../../io/staging.js';
import type { Alteration } from '../../../plan/unresolved/command.js';
import { textOf } from '../../../types/printing/text.js';
import { boundsFitter, withoutBounds } from '../../../types/string-bounds.js';
import { partitionLocation, partitionPath } from '../../table-origin.js';
import type { CommandOf, Invocation } from '../invocation.js';
import { findColumn, quotedName, resolveLocation, resolveTable } from '../targets.js';
import { checkVacant, moveFolder, removeFolder, tableChanged } from '../writes/table-files.js';
import {
  existingPartition,
  matchingPartitions,
  partitionNotFound,
  resolvePartition,
  resolvePartitionFilter,
  withPartitions,
} from './partition-specs.js';

type Change<K extends Alteration['kind']> = Extract<Alteration, { kind: K }>;

function checkAbsent(table: TableEntry, values: PartitionValues): void {
  if (matchingPartitions(table, values).length === 0) return;
  throw new SparkError(
    'PARTITIONS_ALREADY_EXIST',
    `${quotedName(table)} has the partition ${partitionPath(table, values)} already.`,
  );
}

async function add(table: TableEntry, change: Change<'AddPartitions'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const added: Partition[] = [];
  for (const { spec, location } of change.partitions) {
    const values = await resolvePartition(table, spec, invocation);
    if (!change.ifNotExists) checkAbsent(table, values);
    added.push({
      values,
      location: location === undefined ? undefined : resolveLocation(location, catalog.tableFolder(table)),
    });
  }
  for (const folder of added.map((partition) => partitionLocation(catalog, table, partition)))
    writingTo(folder, () => mkdirSync(folder, { recursive: true }));
  catalog.alter(table, (latest) => withPartitions(latest, added));
}

async function drop(table: TableEntry, change: Change<'DropPartitions'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const dropped: Partition[] = [];
  for (const spec of change.partitions) {
    const { values } = await resolvePartitionFilter(table, spec, invocation);
    const found = matchingPartitions(table, values);
    if (found.length === 0 && !change.ifExists) throw partitionNotFound(table, values);
    dropped.push(...found);
  }
  catalog.alter(table, (latest) => withPartitions(latest, [], dropped));
  if (!table.external) for (const partition of dropped) removeFolder(partitionLocation(catalog, table, partition));
}

/** The files of a managed table follow the new name. */
async function rename(table: TableEntry, change: Change<'RenamePartition'>, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  const old = await existingPartition(table, change.from, invocation);
  const values = await resolvePartition(table, change.to, invocation);
  checkAbsent(table, values);
  const pinned = { values, location: partitionLocation(catalog, table, old) };
  const folder = partitionLocation(catalog, table, { values });
  if (!table.external) checkVacant(folder);
  catalog.alter(table, (latest) => withPartitions(latest, [pinned], [old]));
  if (table.external) return;
  moveFolder(pinned.location, folder);
  catalog.alter(table, (latest) => withPartitions(latest, [{ values }], [pinned]));
}

/** A folder's value as a PARTITION clause would give it, so that `month=02` is found as `month = 2`. */
function canonical(text: string | null, column: StoredColumn, settings: Settings): string | null {
  const type = withoutBounds(column.type);
  const value = valueParser({ ...column, type }, settings)(text);
  return value === null ? null : textOf(type, settings, true)(boundsFitter(column.type, 'read')(value));
}

function partitionsUnder(
  folder: string,
  table: TableEntry,
  values: PartitionValues,
  invocation: Invocation,
): Partition[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  if (values.length === table.partitionBy.length) {
    const isUsual = folder === partitionLocation(invocation.state.catalog, table, { values });
    return [isUsual ? { values } : { values, location: folder }];
  }
  return readdirSync(folder).flatMap((name) => {
    const part = parsePartitionFolder(name);
    if (!part || !findColumn([{ name: table.partitionBy[values.length] }], part.column, invocation)) return [];
    const value = canonical(part.value, partitionColumns(table)[values.length], invocation.state.configuration.current);
    return partitionsUnder(join(folder, name), table, [...values, value], invocation);
  });
}

/** Brings the list of partitions in line with the folders. */
function recover(
  table: TableEntry,
  what: { addPartitions: boolean; dropPartitions: boolean },
  invocation: Invocation,
): void {
  const { catalog } = invocation.state;
  if (table.partitionBy.length === 0)
    throw new SparkError('NOT_A_PARTITIONED_TABLE', `${quotedName(table)} has no partition columns.`);
  const found = what.addPartitions ? partitionsUnder(catalog.tableFolder(table), table, [], invocation) : [];
  const gone = table.partitions.filter(
    (each) => what.dropPartitions && !existsSync(partitionLocation(catalog, table, each)),
  );
  catalog.alter(table, (latest) => withPartitions(latest, found, gone));
}

export async function repairTable(command: CommandOf<'RepairTable'>, invocation: Invocation): Promise<void> {
  const table = await resolveTable(command.table, 'MSCK REPAIR TABLE', invocation);
  recover(table, command, invocation);
  tableChanged(invocation.state, table);
}

export async function alterPartitions(table: TableEntry, change: Alteration, invocation: Invocation): Promise<void> {
  const { catalog } = invocation.state;
  switch (change.kind) {
    case 'AddPartitions':
      return add(table, change, invocation);
    case 'DropPartitions':
      return drop(table, change, invocation);
    case 'RenamePartition':
      return rename(table, change, invocation);
    case 'RecoverPartitions':
      return recover(table, { addPartitions: true, dropPartitions: false }, invocation);
    case 'SetLocation': {
      const old = await existingPartition(table, change.partition ?? [], invocation);
      const moved = { ...old, location: resolveLocation(change.location, catalog.tableFolder(table)) };
      return catalog.alter(table, (latest) => withPartitions(latest, [moved], [old]));
    }
    default:
      throw internalError(`${change.kind} is not a change to partitions.`);
  }
}
