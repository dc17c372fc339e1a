import {
  DETECT_FILES,
  PARQUET_BINARY_AS_STRING,
  PARQUET_FILTER_PUSHDOWN,
  PARQUET_NANOS_AS_LONG,
} from '../../common/config/files.js';
import { quoteName } from '../../common/identifiers.js';
import type { ListedFile } from '../../io/listing.js';
import type { StructType } from '../../types/data-type.js';
import type { FilesRequest, OpenedFiles } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { filterColumns } from '../filter-bounds.js';
import { nameFolder } from '../schemas.js';
import { leavesOf } from './file-schema.js';
import { SPARK_SCHEMA_KEY } from './metadata.js';
import { parquetOptions } from './parquet-options.js';
import { ParquetFile } from './read/parquet-file.js';
import { type RowGroupPart, readRowGroup } from './read/row-group.js';
import { mergeSchemas, sqlSchema } from './read/sql-schema.js';
import { tableStatistics } from './read/table-statistics.js';
import { withSparkSchema } from './spark-schema.js';
import { loadThrift } from './thrift.js';
import { parquetWriter } from './write/parquet-writer.js';

function inferSchema(files: readonly ParquetFile[], merge: boolean, { settings, warn }: FilesRequest): StructType {
  const rules = {
    binaryAsString: PARQUET_BINARY_AS_STRING.get(settings),
    nanosAsLong: PARQUET_NANOS_AS_LONG.get(settings),
    nanosAsMicros: DETECT_FILES.get(settings),
  };
  const schemaOf = ({ root, footer }: ParquetFile): StructType =>
    withSparkSchema(sqlSchema(root, rules), footer.properties.get(SPARK_SCHEMA_KEY));
  const [first, ...others] = files;
  const schema = schemaOf(first);
  const nanos = leavesOf(first.root).find(
    ({ annotation }) => annotation.kind === 'timestamp' && annotation.unit === 'nanos',
  );
  if (nanos && !rules.nanosAsLong) {
    warn(`${quoteName(nanos.path)} in ${first.path} is in nanoseconds, and is read to the microsecond.`);
  }
  if (merge) return others.reduce((merged, file) => mergeSchemas(merged, schemaOf(file), file.path), schema);
  const fold = nameFolder(settings);
  const names = new Set(schema.fields.map(({ name }) => fold(name)));
  for (const { root, path } of others) {
    const extra = root.fields.find(({ name }) => !names.has(fold(name)));
    if (!extra) continue;
    warn(`${path} has a column ${quoteName(extra.name)} that the first file lacks. Set mergeSchema to read it.`);
    break;
  }
  return schema;
}

async function open(request: FilesRequest): Promise<OpenedFiles<null, RowGroupPart>> {
  const { settings } = request;
  const { mergeSchema, oldCalendar } = parquetOptions(request.options, settings);
  const thrift = await loadThrift();
  const context = { fold: nameFolder(settings), oldCalendar };
  // With a given schema, the footer of a file in a pruned partition need never be read.
  const opened = new Map<ListedFile, ParquetFile>();
  const openFile = (listed: ListedFile): ParquetFile => {
    const file = opened.get(listed) ?? new ParquetFile(listed, thrift, context);
    opened.set(listed, file);
    return file;
  };
  const schema = request.schema ?? inferSchema(request.files.map(openFile), mergeSchema, request);
  const usesFilters = PARQUET_FILTER_PUSHDOWN.get(settings);
  const size = request.files.reduce((sum, file) => sum + file.size, 0);
  return {
    schema,
    usesFilters,
    readsParts: true,
    statistics: () => tableStatistics(request.files.map(openFile), schema, size),
    scan(fields, filters) {
      const names = new Set(filters.flatMap(filterColumns));
      const filtered = schema.fields.filter(({ name }) => usesFilters && names.has(name));
      return { task: null, pieces: (file) => openFile(file).pieces(fields, filters, filtered) };
    },
  };
}

export const parquetFormat = fileSource<null, RowGroupPart>({
  name: 'parquet',
  open,
  read: (_task, path, part) => readRowGroup(path, part),
  writer: parquetWriter,
});
