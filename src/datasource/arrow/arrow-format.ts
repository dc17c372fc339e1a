// Arrow IPC, in the file layout (also called Feather) or the stream layout.
import { open } from 'node:fs/promises';
import * as arrow from 'apache-arrow';
import { fromArrowBatch, fromArrowSchema, toArrowBatch, toArrowSchema } from '../../columnar/arrow/index.js';
import { holdsNanoseconds } from '../../columnar/arrow/schema.js';
import { Batch, type LazyVector } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { quoteName } from '../../common/identifiers.js';
import { loadZstd } from '../../io/codecs.js';
import { decompressLz4Frame } from '../../io/lz4.js';
import { readFailure, readRange } from '../../io/read-file.js';
import { type StructField, type StructType, sameType, typeSql } from '../../types/data-type.js';
import type { ByteSink, FormatWriter } from '../data-format.js';
import { fileSource } from '../files/file-source.js';
import { asNullable, nameFolder } from '../schemas.js';

interface ArrowTask {
  readonly fields: readonly StructField[];
  readonly settings: Settings;
}

const FILE_MAGIC = 'ARROW1';
const STREAM_MARKER = 'ffffffff';
const GUESSED_VALUE_BYTES = 8;

function checkLayout(path: string, size: number): void {
  const head = readRange(path, 0, FILE_MAGIC.length);
  if (head.toString('hex').startsWith(STREAM_MARKER)) return;
  if (head.toString() !== FILE_MAGIC) throw new Error('it is not an Arrow IPC file');
  if (readRange(path, size - head.length, head.length).toString() !== FILE_MAGIC) throw new Error('it is cut short');
}

/** The batches of a file, of which there is at least one: the library makes an empty one to carry the schema. */
async function* recordBatches(path: string): AsyncGenerator<arrow.RecordBatch> {
  const zstd = await loadZstd();
  arrow.compressionRegistry.set(arrow.CompressionType.LZ4_FRAME, { decode: decompressLz4Frame });
  arrow.compressionRegistry.set(arrow.CompressionType.ZSTD, { decode: (bytes) => zstd.decompress(bytes) });
  const file = await open(path).catch((error) => Promise.reject(readFailure(path, error)));
  try {
    checkLayout(path, (await file.stat()).size);
    const reader = await (await arrow.RecordBatchReader.from(file)).open();
    if (reader.isFile() && reader.numRecordBatches === 0) yield new arrow.RecordBatch(reader.schema, undefined);
    else yield* reader;
  } catch (error) {
    throw readFailure(path, error);
  } finally {
    await file.close();
  }
}

async function schemaOf(path: string, warn: (message: string) => void): Promise<StructType> {
  for await (const { schema } of recordBatches(path)) {
    const nanos = schema.fields.find(({ type }) => holdsNanoseconds(type));
    if (nanos) warn(`${quoteName(nanos.name)} in ${path} is in nanoseconds, and is read to the microsecond.`);
    return asNullable(fromArrowSchema(schema));
  }
  throw readFailure(path, 'it has no schema');
}

/** Columns go by name, and one that the file lacks is NULL. */
function wantedColumns(stored: arrow.RecordBatch, path: string, { fields, settings }: ArrowTask): Batch {
  const fold = nameFolder(settings);
  const { columns, length } = fromArrowBatch(stored);
  const column = ({ name, type }: StructField): LazyVector => {
    const index = stored.schema.fields.findIndex((field) => fold(field.name) === fold(name));
    if (index < 0) return Batch.ofNulls([type], length).columns[0];
    const found = fromArrowSchema({ fields: [stored.schema.fields[index]] }).fields[0].type;
    if (sameType(found, type)) return columns[index];
    const reason = `${path} stores ${quoteName(name)} as ${typeSql(found)}, which cannot be read as ${typeSql(type)}.`;
    throw new SparkError('FAILED_READ_FILE.NO_HINT', reason, { parameters: { path } });
  };
  return new Batch(length, fields.map(column));
}

/** The library's writers write into a queue. This one passes everything straight on. */
class SinkQueue extends arrow.AsyncByteQueue {
  private readonly sink: ByteSink;

  constructor(sink: ByteSink) {
    super();
    this.sink = sink;
  }

  override write(bytes: Uint8Array): void {
    this.sink(bytes);
  }
}

const writer: FormatWriter<StructType> = {
  prepare: ({ schema }) => ({ spec: asNullable(schema), extension: '.arrow' }),
  async open(sqlSchema, sink) {
    const schema = toArrowSchema(sqlSchema, 'UTC');
    const file = new arrow.RecordBatchFileWriter().reset(new SinkQueue(sink), schema);
    return { append: (batch) => file.write(toArrowBatch(schema, batch)), close: () => file.close() };
  },
};

export const arrowFormat = fileSource<ArrowTask, null>({
  name: 'arrow',
  async open({ files, settings, warn, ...request }) {
    const schema = request.schema ?? (await schemaOf(files[0].path, warn));
    const sizeInBytes = files.reduce((sum, { size }) => sum + size, 0);
    const rowCount = Math.ceil(sizeInBytes / GUESSED_VALUE_BYTES / Math.max(schema.fields.length, 1));
    return {
      schema,
      usesFilters: false,
      statistics: () => ({ sizeInBytes, rowCount, columns: new Map() }),
      scan: (fields) => ({ task: { fields, settings }, pieces: ({ size }) => [{ part: null, bytes: size }] }),
    };
  },
  async *read(task, path) {
    for await (const stored of recordBatches(path)) yield* wantedColumns(stored, path, task).split();
  },
  writer,
});
