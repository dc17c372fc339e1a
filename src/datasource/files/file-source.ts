import { pathToFileURL } from 'node:url';
import { Batch, LazyVector } from '../../columnar/batch.js';
import { constantVector } from '../../columnar/builder.js';
import { MAX_PARTITION_BYTES } from '../../common/config/files.js';
import { internalError, SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import {
  FILE_COLUMNS,
  type ScanPlan,
  type ScanRequest,
  type SourceFilter,
  type TableSource,
  type TableStatistics,
} from '../../plan/table-source.js';
import { type DataType, type StructField, structType } from '../../types/data-type.js';
import { checkTypeLimits } from '../../types/type-limits.js';
import type { Value } from '../../types/value.js';
import type { DataFormat, OpenRequest } from '../data-format.js';
import { exactBounds, filterColumns, mayMatch } from '../filter-bounds.js';
import { Options } from '../options.js';
import { asNullable, checkDistinctNames, nameFolder } from '../schemas.js';
import type { FileFormat, OpenedFiles, Piece } from './file-format.js';
import { findFiles } from './find-files.js';
import type { Partitioning } from './partition-discovery.js';
import { packSplits, splitCount } from './splits.js';
import { withAllFields } from './struct-parts.js';

/** Where an output column comes from: its place among the columns read from the file, or among the partition values and `FILE_COLUMNS`. */
interface ColumnOrigin {
  readonly from: 'file' | 'folder';
  readonly index: number;
  readonly type: DataType;
  /** What is read of a struct, when that is not all of it. */
  readonly part?: DataType;
}

export interface FileTask<Task> {
  readonly task: Task;
  readonly columns: readonly ColumnOrigin[];
}

type FileSplit<Part> = readonly (Piece<Part> & { readonly path: string; readonly values: readonly Value[] })[];

class FileTable<Task, Part> implements TableSource<FileTask<Task>, FileSplit<Part>> {
  readonly format: string;
  readonly location: string;
  readonly schema: TableSource['schema'];
  readonly hasFileColumns = true;
  private readonly opened: OpenedFiles<Task, Part>;
  private readonly partitioning: Partitioning;
  private knownStatistics?: TableStatistics;

  constructor(
    { format, location, schema }: Pick<TableSource, 'format' | 'location' | 'schema'>,
    opened: OpenedFiles<Task, Part>,
    partitioning: Partitioning,
  ) {
    this.format = format;
    this.location = location;
    this.schema = schema;
    this.opened = opened;
    this.partitioning = partitioning;
  }

  get statistics(): TableStatistics {
    this.knownStatistics ??= this.opened.statistics();
    return this.knownStatistics;
  }

  pushdown(filter: SourceFilter): ReturnType<TableSource['pushdown']> {
    if (filterColumns(filter).some((column) => FILE_COLUMNS.some(({ name }) => name === column))) return 'unsupported';
    const onFolders = filterColumns(filter).map((column) => this.partitionIndex(column) >= 0);
    if (onFolders.every(Boolean)) return 'exact';
    return this.opened.usesFilters || onFolders.some(Boolean) ? 'inexact' : 'unsupported';
  }

  async planScan(request: ScanRequest): Promise<ScanPlan<FileTask<Task>, FileSplit<Part>>> {
    const fields: StructField[] = [];
    const columns = request.columns.map((name): ColumnOrigin => {
      const field = this.schema.fields.find((each) => each.name === name);
      const fact = field ? -1 : FILE_COLUMNS.findIndex((each) => each.name === name);
      if (fact >= 0)
        return { from: 'folder', index: this.partitioning.fields.length + fact, type: FILE_COLUMNS[fact].type };
      if (!field) throw internalError(`The scan asks for ${quoteName(name)}, which the table lacks.`);
      const index = this.partitionIndex(name);
      if (index >= 0) return { from: 'folder', index, type: field.type };
      const part = this.opened.readsParts ? request.usedParts?.get(name) : undefined;
      if (!fields.some((each) => each.name === name)) fields.push(part ? { ...field, type: part } : field);
      return { from: 'file', index: fields.findIndex((each) => each.name === name), type: field.type, part };
    });
    const onData = (filter: SourceFilter): boolean =>
      filterColumns(filter).every((column) => this.partitionIndex(column) < 0);
    const scan = this.opened.scan(fields, request.filters.filter(onData));
    const files = this.partitioning.files.filter(({ values }) => this.folderMayMatch(request.filters, values));
    const whole = files.flatMap(({ file, values }) => scan.pieces(file).map((piece) => ({ piece, file, values })));
    const bytes = whole.reduce((sum, { piece }) => sum + piece.bytes, 0);
    const cap = Math.max(MAX_PARTITION_BYTES.get(request.settings), 1);
    const count = splitCount(bytes, whole.length, request.parallelism, cap);
    const pieces = whole.flatMap(({ piece, file: { path, size }, values: folderValues }) => {
      const values = [...folderValues, pathToFileURL(path).href, 0n, BigInt(size)];
      const share = Math.ceil((piece.bytes * count) / bytes);
      const divided = share > 1 && piece.divide ? piece.divide(share) : [piece];
      return divided.map(({ part, bytes }) => ({ part, bytes, path, values }));
    });
    return { task: { task: scan.task, columns }, splits: packSplits(pieces, count), bytes };
  }

  private partitionIndex(column: string): number {
    return this.partitioning.fields.findIndex((field) => field.name === column);
  }

  private folderMayMatch(filters: readonly SourceFilter[], values: readonly Value[]): boolean {
    return mayMatch(filters, (column) => {
      const index = this.partitionIndex(column);
      return index < 0 ? undefined : exactBounds(this.partitioning.fields[index].type, values[index]);
    });
  }
}

async function openTable<Task, Part>(
  format: FileFormat<Task, Part>,
  request: OpenRequest,
): Promise<FileTable<Task, Part>> {
  const { settings } = request;
  const warn = (message: string): void => request.warn(message);
  const options = new Options(request.options);
  const { location, partitioning, hasEmptyFiles } = findFiles(request, options);
  const files = partitioning.files.map(({ file }) => file);
  // To Spark, an empty CSV or JSON file is a table without columns.
  const needsData = format.name !== 'text' && !(hasEmptyFiles && ['csv', 'json'].includes(format.name));
  if (files.length === 0 && !request.schema && needsData) {
    throw new SparkError(
      'UNABLE_TO_INFER_SCHEMA',
      `There is no data at ${location} to infer a schema from. Give one.`,
      {
        parameters: { format: format.name },
      },
    );
  }
  const fold = nameFolder(settings);
  const partitionField = (field: StructField): StructField | undefined =>
    partitioning.fields.find(({ name }) => fold(name) === fold(field.name));
  const given = request.schema && structType(request.schema.fields.filter((field) => !partitionField(field)));
  const opened = await format.open({ files, options, schema: given && asNullable(given), settings, warn });
  checkTypeLimits(opened.schema, `The schema of ${location}`);
  options.accept('maxRecordsPerFile', 'partitionOverwriteMode');
  options.reportUnused(format.name, warn);
  // A column that is in both the files and the folders keeps its place, and has the folders' values.
  const inFiles = opened.schema.fields.map((field) => partitionField(field) ?? field);
  const schema = structType([...inFiles, ...partitioning.fields.filter((field) => !inFiles.includes(field))]);
  checkDistinctNames(schema, location, settings);
  return new FileTable({ format: format.name, location, schema }, opened, partitioning);
}

function withFolderColumns(batch: Batch, columns: readonly ColumnOrigin[], values: readonly Value[]): Batch {
  const column = ({ from, index, type, part }: ColumnOrigin): LazyVector => {
    if (from === 'folder')
      return new LazyVector((rows) => constantVector(type, values[index], rows?.length ?? batch.length));
    const read = batch.columns[index];
    return part ? new LazyVector((rows) => withAllFields(rows ? read.at(rows) : read.get(), part, type)) : read;
  };
  return new Batch(batch.length, columns.map(column));
}

/** A kind of file as a kind of table. */
export function fileSource<Task, Part>(format: FileFormat<Task, Part>): DataFormat<FileTask<Task>, FileSplit<Part>> {
  return {
    open: (request) => openTable(format, request),
    async *read({ task, columns }, split, context) {
      for (const { path, part, values } of split) {
        for await (const batch of format.read(task, path, part, context))
          yield withFolderColumns(batch, columns, values);
      }
    },
    writer: format.writer,
  };
}
