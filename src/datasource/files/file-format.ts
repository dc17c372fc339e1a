import type { Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import type { ListedFile } from '../../io/listing.js';
import type { SourceFilter, TableStatistics } from '../../plan/table-source.js';
import type { StructField, StructType } from '../../types/data-type.js';
import type { FormatWriter, ReadContext } from '../data-format.js';
import type { Options } from '../options.js';

export interface FilesRequest {
  /** None is empty. A binary format gets at least one when no schema is given. */
  readonly files: readonly ListedFile[];
  readonly options: Options;
  /** The given schema, without its partition columns. */
  readonly schema?: StructType;
  readonly settings: Settings;
  warn(message: string): void;
}

/** A stretch of a file that can be read by itself. */
export interface Piece<Part> {
  /** What the reader needs to know about it, as plain data. */
  readonly part: Part;
  /** Its weight when work is shared out. */
  readonly bytes: number;
  /** The same stretch in `count` pieces, for a format that can cut anywhere. */
  divide?(count: number): readonly Piece<Part>[];
}

export interface FileScan<Task, Part> {
  readonly task: Task;
  pieces(file: ListedFile): readonly Piece<Part>[];
}

export interface OpenedFiles<Task, Part> {
  readonly schema: StructType;
  /** Whether `scan` skips anything by its filters. */
  readonly usesFilters: boolean;
  /** Whether `scan` takes a struct with only some of its fields. */
  readonly readsParts?: boolean;
  statistics(): TableStatistics;
  scan(fields: readonly StructField[], filters: readonly SourceFilter[]): FileScan<Task, Part>;
}

/** What is particular to one kind of file. `fileSource` adds listing, partition folders and splits. */
export interface FileFormat<Task, Part> {
  readonly name: string;
  open(request: FilesRequest): Promise<OpenedFiles<Task, Part>>;
  read(task: Task, path: string, part: Part, context: ReadContext): AsyncIterable<Batch>;
  readonly writer?: FormatWriter;
}
