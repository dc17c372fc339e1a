import type { CatalogEntry } from '../../../catalog/catalog.js';
import { CATALOG_NAME, GLOBAL_DATABASE, type StoredColumn } from '../../../catalog/entries.js';
import type { DataType } from '../../../types/data-type.js';
import type { Detail } from './details.js';

const collation = 'UTF8_BINARY';

function typeJson(type: DataType): object {
  switch (type.kind) {
    case 'string':
      return { name: 'string', collation };
    case 'decimal':
      return { name: 'decimal', precision: type.precision, scale: type.scale };
    case 'timestamp':
      return { name: 'timestamp_ltz' };
    case 'year_month_interval':
    case 'day_time_interval':
      return { name: 'interval', start_unit: type.start, end_unit: type.end };
    case 'array':
      return { name: 'array', element_type: typeJson(type.element), element_nullable: type.containsNull };
    case 'map':
      return {
        name: 'map',
        key_type: typeJson(type.key),
        value_type: typeJson(type.value),
        value_nullable: type.valueContainsNull,
      };
    case 'struct':
      return { name: 'struct', fields: type.fields.map(columnJson) };
    default:
      return { name: type.kind };
  }
}

function columnJson({ name, type, nullable, comment, defaultValue }: StoredColumn): object {
  return { name, type: typeJson(type), nullable, comment, default: defaultValue };
}

/** Of two details with one title, the first counts. */
export function describeAsJson(entry: CatalogEntry, details: readonly Detail[]): string {
  const database = entry.kind !== 'temporary' ? entry.database : entry.isGlobal ? GLOBAL_DATABASE : 'session';
  const json: Record<string, unknown> = {
    table_name: entry.name,
    catalog_name: entry.kind === 'temporary' ? 'system' : CATALOG_NAME,
    namespace: [database],
    schema_name: database,
    columns: entry.columns.map(columnJson),
  };
  for (const detail of details) json[detail.title.toLowerCase().replaceAll(' ', '_')] ??= detail.json;
  return JSON.stringify({ ...json, collation });
}
