// The clauses that say how rows are stored, as a data source and its options.

import type { SourceRequest } from '../../../analyzer/host.js';
import type { TableEntry } from '../../../catalog/entries.js';
import { DEFAULT_FORMAT } from '../../../common/config/catalog.js';
import type { Settings } from '../../../common/config/setting.js';
import { notImplemented, SparkError } from '../../../common/errors.js';
import { findFiles } from '../../../datasource/files/find-files.js';
import { Options } from '../../../datasource/options.js';
import type { Properties, Storage } from '../../../plan/unresolved/command.js';
import { sourceServices } from '../../sources.js';
import type { Invocation } from '../invocation.js';

/** The data source for each of Hive's file formats, with the classes that also name it. */
const HIVE_FORMATS = [
  { format: 'hivetext', names: /^textfile$|\.(TextInputFormat|LazySimpleSerDe)$/i },
  { format: 'parquet', names: /^parquet$|\.(MapredParquetInputFormat|ParquetHiveSerDe)$/i },
];

function hiveFormat({ storedAs, inputFormat, serde }: NonNullable<Storage['hive']>): string {
  const names = [storedAs, inputFormat, serde].filter((name) => name !== undefined);
  const formats = names.map((name) => {
    const known = HIVE_FORMATS.find((each) => each.names.test(name));
    if (!known) throw notImplemented(`The Hive format ${name}`);
    return known.format;
  });
  if (new Set(formats).size <= 1) return formats[0] ?? 'hivetext';
  throw new SparkError('INVALID_STATEMENT_OR_CLAUSE', `${names.join(' and ')} are different formats.`);
}

export function withoutKeys(properties: Properties, ...keys: readonly string[]): Properties {
  const dropped = keys.map((key) => key.toLowerCase());
  return Object.fromEntries(Object.entries(properties).filter(([key]) => !dropped.includes(key.toLowerCase())));
}

/** The option `path` comes back as the location. */
export function resolveStorage(
  storage: Storage,
  settings: Settings,
): Pick<TableEntry, 'provider' | 'format' | 'options' | 'location'> {
  const given = new Options(storage.options);
  const path = given.text('path');
  if (path !== undefined && storage.location !== undefined) {
    throw new SparkError('INVALID_STATEMENT_OR_CLAUSE', 'Give either LOCATION or the option path, and not both.');
  }
  const location = storage.location ?? path;
  const options = withoutKeys(storage.options, 'path');
  const provider = storage.hive ? 'hive' : (storage.format ?? DEFAULT_FORMAT.get(settings));
  if (provider.toLowerCase() !== 'hive') return { provider, format: provider.toLowerCase(), options, location };
  const hive = storage.hive ?? { storedAs: given.text('fileFormat'), serde: given.text('serde'), serdeProperties: {} };
  const serdeOptions = { ...withoutKeys(options, 'fileFormat', 'serde'), ...hive.serdeProperties };
  return { provider: 'hive', format: hiveFormat(hive), options: serdeOptions, location };
}

/** The partition columns that the folders of a request name. */
export function folderColumns(request: SourceRequest, { state }: Invocation): string[] {
  const settings = state.configuration.current;
  const { partitioning } = findFiles(
    { ...request, ...sourceServices(settings), warn: () => undefined },
    new Options(request.options),
  );
  return partitioning.fields.map(({ name }) => name);
}
