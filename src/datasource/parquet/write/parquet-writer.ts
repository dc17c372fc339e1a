import type { Batch } from '../../../columnar/batch.js';
import { concat } from '../../../columnar/concat.js';
import type { Vector } from '../../../columnar/vector.js';
import { byteSize } from '../../../common/config/setting.js';
import { notImplemented } from '../../../common/errors.js';
import { loadCompressor, WRITTEN_CODECS, type WrittenCodec } from '../../../io/codecs.js';
import type { StructType } from '../../../types/data-type.js';
import type { FileWriter, FormatWriter } from '../../data-format.js';
import { checkStorable } from '../../schemas.js';
import { ByteWriter } from '../encodings/byte-writer.js';
import { fileSchema, type StructNode } from '../file-schema.js';
import { CODECS, MAGIC, SPARK_SCHEMA_KEY } from '../metadata.js';
import { parquetOptions } from '../parquet-options.js';
import { sparkSchemaText } from '../spark-schema.js';
import { loadThrift } from '../thrift.js';
import { type ChunkOutput, writeChunk } from './chunk-writer.js';
import { shred } from './shred.js';
import { storedSchema, thriftElement } from './stored-schema.js';

interface ParquetSpec {
  readonly schema: StructType;
  readonly codec: WrittenCodec;
  readonly rowGroupBytes: number;
}

/** A row group is the unit of both pruning and parallel reading, so it is kept far smaller than Spark's. */
const ROW_GROUP_ROWS = 128 * 1024;
const ROW_GROUP_BYTES = 64 * 1024 * 1024;

function approximateBytes(vector: Vector): number {
  if (vector.kind === 'struct') return vector.fields.reduce((sum, field) => sum + approximateBytes(field), 0);
  const inner =
    vector.kind === 'list' ? approximateBytes(vector.elements) : vector.kind === 'bytes' ? vector.data.length : 0;
  return vector.length * 8 + inner;
}

class ParquetFileWriter implements FileWriter {
  private readonly spec: ParquetSpec;
  private readonly output: ChunkOutput;
  private readonly root: StructNode;
  private readonly rowGroups: object[] = [];
  private rowCount = 0;
  private buffered: (readonly Vector[])[] = [];
  private bufferedRows = 0;
  private bufferedBytes = 0;

  constructor(spec: ParquetSpec, output: ChunkOutput) {
    this.spec = spec;
    this.output = output;
    this.root = fileSchema(storedSchema(spec.schema));
    output.write(Buffer.from(MAGIC));
  }

  append(batch: Batch): void {
    // A compact copy, so that the buffer does not keep the batch's sources alive.
    const vectors = batch.vectors().map((vector) => concat([vector]));
    this.buffered.push(vectors);
    this.bufferedRows += batch.length;
    for (const vector of vectors) this.bufferedBytes += approximateBytes(vector);
    if (this.bufferedRows >= ROW_GROUP_ROWS || this.bufferedBytes >= this.spec.rowGroupBytes) this.writeRowGroup();
  }

  close(): void {
    if (this.bufferedRows > 0) this.writeRowGroup();
    const { thrift } = this.output;
    const elements = storedSchema(this.spec.schema);
    const order = thrift.create('ColumnOrder', { TYPE_ORDER: thrift.create('TypeDefinedOrder') });
    const footer = thrift.encode('FileMetaData', {
      version: 1,
      schema: elements.map((element) => thriftElement(element, thrift)),
      num_rows: this.rowCount,
      row_groups: this.rowGroups,
      key_value_metadata: [
        thrift.create('KeyValue', { key: SPARK_SCHEMA_KEY, value: sparkSchemaText(this.spec.schema) }),
      ],
      created_by: 'firesteel version 0',
      column_orders: elements.filter((element) => element.physical).map(() => order),
    });
    const tail = new ByteWriter();
    tail.write(footer);
    tail.integer(footer.length, 4);
    tail.write(Buffer.from(MAGIC));
    this.output.write(tail.finish());
  }

  private writeRowGroup(): void {
    const { create } = this.output.thrift;
    const columns: object[] = [];
    let size = 0;
    for (const [index, { node }] of this.root.fields.entries()) {
      for (const column of shred(node, concat(this.buffered.map((vectors) => vectors[index])))) {
        const { start, uncompressedLength, metadata } = writeChunk(column, this.output);
        const named = { ...metadata, path_in_schema: column.leaf.names, codec: CODECS.indexOf(this.spec.codec) };
        columns.push(create('ColumnChunk', { file_offset: start, meta_data: create('ColumnMetaData', named) }));
        size += uncompressedLength;
      }
    }
    this.rowGroups.push(create('RowGroup', { columns, total_byte_size: size, num_rows: this.bufferedRows }));
    this.rowCount += this.bufferedRows;
    [this.buffered, this.bufferedRows, this.bufferedBytes] = [[], 0, 0];
  }
}

export const parquetWriter: FormatWriter<ParquetSpec> = {
  prepare({ schema, options, settings }) {
    checkStorable('Parquet', schema, ({ kind }) => kind !== 'interval');
    storedSchema(schema);
    const wanted = parquetOptions(options, settings).codec;
    const codec = WRITTEN_CODECS.find((name) => name === wanted);
    if (!codec) throw notImplemented(`Writing Parquet compressed with ${wanted}`);
    const infix = codec === 'uncompressed' ? '' : codec === 'gzip' ? '.gz' : `.${codec}`;
    const rowGroupBytes = options.parsed('parquet.block.size', byteSize) ?? ROW_GROUP_BYTES;
    return { spec: { schema, codec, rowGroupBytes }, extension: `${infix}.parquet` };
  },
  async open(spec, sink) {
    const [thrift, compress] = await Promise.all([loadThrift(), loadCompressor(spec.codec)]);
    let position = 0;
    const write = (bytes: Uint8Array): void => {
      sink(bytes);
      position += bytes.length;
    };
    return new ParquetFileWriter(spec, { thrift, compress, write, position: () => position });
  },
};
