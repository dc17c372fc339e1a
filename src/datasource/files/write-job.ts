// A write has three steps: `beginWrite`, then `writeFiles` in each task, then `commitWrite` or `abortWrite`.
import { randomUUID } from 'node:crypto';
import { MAX_RECORDS_PER_FILE } from '../../common/config/catalog.js';
import type { Settings } from '../../common/config/setting.js';
import { notImplemented, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { localPath } from '../../io/local-path.js';
import { createStaging, type Staging } from '../../io/staging.js';
import { isNested, type StructType, structType, typeSql } from '../../types/data-type.js';
import type { FormatWriter, OpenRequest } from '../data-format.js';
import { Options } from '../options.js';
import { findFormat } from '../registry.js';
import { checkDistinctNames, nameFolder } from '../schemas.js';

export interface WriteJobRequest extends Pick<OpenRequest, 'options' | 'settings' | 'warn'> {
  readonly format: string;
  /** The table's folder. */
  readonly path: string;
  /** Of the batches, with the partition columns anywhere among them. */
  readonly schema: StructType;
  readonly partitionBy: readonly string[];
}

/** Plain data, for the tasks. */
export interface WriteJob {
  readonly format: string;
  readonly staging: Staging;
  readonly schema: StructType;
  /** Places in `schema`, outermost folder first. */
  readonly partitionColumns: readonly number[];
  readonly spec: unknown;
  readonly extension: string;
  readonly maxRecordsPerFile: number;
  readonly settings: Settings;
}

export async function findWriter(format: string): Promise<FormatWriter> {
  const { writer } = await findFormat(format);
  if (!writer) throw notImplemented(`Writing to the ${format} data source`);
  return writer;
}

function partitionColumn(name: string, { schema, settings }: WriteJobRequest): number {
  const fold = nameFolder(settings);
  const index = schema.fields.findIndex((field) => fold(field.name) === fold(name));
  if (index < 0) {
    throw new SparkError(
      'PARTITION_COLUMN_NOT_FOUND_IN_SCHEMA',
      `There is no column ${quoteName(name)} to partition by.`,
    );
  }
  const { type } = schema.fields[index];
  if (!isNested(type) && type.kind !== 'interval') return index;
  throw new SparkError('INVALID_PARTITION_COLUMN_DATA_TYPE', `A folder's name cannot hold a ${typeSql(type)}.`, {
    parameters: { type: `"${typeSql(type)}"` },
  });
}

/** Throws unless the request can be carried out. */
export async function checkWrite(request: WriteJobRequest): Promise<Omit<WriteJob, 'staging'>> {
  const { format, schema, settings } = request;
  const target = localPath(request.path);
  checkDistinctNames(schema, target, settings);
  const partitionColumns = request.partitionBy.map((name) => partitionColumn(name, request));
  const stored = structType(schema.fields.filter((_, index) => !partitionColumns.includes(index)));
  if (stored.fields.length === 0 && partitionColumns.length > 0) {
    throw new SparkError('ALL_PARTITION_COLUMNS_NOT_ALLOWED', 'At least one column must be left to go into the files.');
  }
  const options = new Options(request.options);
  const { spec, extension } = (await findWriter(format)).prepare({ schema: stored, options, settings });
  const limit = options.text('maxRecordsPerFile');
  const most = MAX_RECORDS_PER_FILE.get(limit === undefined ? settings : { [MAX_RECORDS_PER_FILE.key]: limit });
  const maxRecordsPerFile = most > 0 ? most : Infinity;
  options.accept('path', 'partitionOverwriteMode', 'basePath', 'pathGlobFilter', 'recursiveFileLookup');
  options.reportUnused(format, (message) => request.warn(message));
  return { format, schema, partitionColumns, spec, extension, maxRecordsPerFile, settings };
}

/** Checks the request, and makes the staging folder. */
export async function beginWrite(request: WriteJobRequest): Promise<WriteJob> {
  return { ...(await checkWrite(request)), staging: createStaging(localPath(request.path), randomUUID()) };
}
