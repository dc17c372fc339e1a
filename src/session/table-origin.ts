import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { SourceRequest } from '../analyzer/host.js';
import type { Catalog } from '../catalog/catalog.js';
import {
  fullName,
  type Partition,
  type PartitionValues,
  partitionColumns,
  type TableEntry,
} from '../catalog/entries.js';
import { partitionFolder } from '../datasource/files/partition-names.js';
import { isGlob } from '../io/glob.js';
import { field, type StructField, structType } from '../types/data-type.js';
import { withoutBounds } from '../types/string-bounds.js';
import type { Origin } from './sources.js';

/** A table of a source that has no files, such as JDBC, is external and has no location. */
export const hasFiles = (table: TableEntry): boolean => !table.external || table.location !== undefined;

/** `year=2024/month=1`. */
export function partitionPath({ partitionBy }: TableEntry, values: PartitionValues): string {
  return partitionBy.map((column, index) => partitionFolder(column, values[index])).join('/');
}

export function partitionLocation(catalog: Catalog, table: TableEntry, { values, location }: Partition): string {
  return location ?? join(catalog.tableFolder(table), partitionPath(table, values));
}

const asRead = ({ name, type }: StructField): StructField => field(name, withoutBounds(type));

export function tableRequest(catalog: Catalog, table: TableEntry): SourceRequest {
  const { format, options } = table;
  const schema = structType(table.columns.map(asRead));
  if (!hasFiles(table)) return { format, options, paths: [] };
  const path = catalog.tableFolder(table);
  const request = { format, options, schema, paths: [path] };
  if (table.partitionBy.length === 0 && (existsSync(path) || (table.external && isGlob(path)))) return request;
  const folders = table.partitions
    .map((partition) => ({ path: partitionLocation(catalog, table, partition), values: partition.values }))
    .sort((a, b) => (a.path < b.path ? -1 : 1));
  return { ...request, partitions: { fields: partitionColumns(table).map(asRead), folders } };
}

export function tableOrigin(catalog: Catalog, table: TableEntry): Origin {
  return {
    key: JSON.stringify([fullName(table), table.createdMillis]),
    columns: table.columns,
    request() {
      const latest = catalog.findStored(table);
      return tableRequest(catalog, latest?.kind === 'table' ? latest : table);
    },
  };
}
