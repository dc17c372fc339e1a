import { statSync } from 'node:fs';
import { SparkError } from '../../common/errors.js';
import { readingFile } from '../../io/read-file.js';
import { forNextBatch } from '../../memory/scratch.js';
import { type DataType, isNested, STRING, type StructField, type StructType } from '../../types/data-type.js';
import type { FormatWriter } from '../data-format.js';
import type { FilesRequest, OpenedFiles } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { corruptColumnIndex, malformedReporter } from '../records/malformed.js';
import type { ByteRange } from '../records/text-blocks.js';
import { textPiece, textStatistics } from '../records/text-pieces.js';
import { compressionExtension, openLineWriter } from '../records/text-writer.js';
import { checkStorable, nameFolder } from '../schemas.js';
import { EmptyTail } from './advice.js';
import { csvBatchWriter } from './csv-batch-writer.js';
import { columnNames } from './csv-inference.js';
import { type CsvOptions, csvOptions } from './csv-options.js';
import { CsvReader } from './csv-reader.js';
import { csvSchema } from './csv-schema.js';
import { csvRecordWriter } from './csv-writer.js';
import { firstCut, tokenizeRange } from './file-records.js';
import { type Fields, optionsForFile } from './layout.js';

interface CsvSpec {
  readonly schema: StructType;
  readonly options: CsvOptions;
}

interface CsvTask extends CsvSpec {
  readonly fields: readonly StructField[];
}

const isStorable = (type: DataType): boolean => !isNested(type) && type.kind !== 'interval' && type.kind !== 'void';

async function open(request: FilesRequest): Promise<OpenedFiles<CsvTask, ByteRange>> {
  const { files } = request;
  const { schema, options } = await csvSchema(request, csvOptions(request.options, request.settings));
  checkStorable('CSV', schema, isStorable);
  corruptColumnIndex(schema.fields, options);
  return {
    schema,
    usesFilters: false,
    statistics: () => textStatistics(files),
    scan: (fields) => ({
      task: { schema, fields, options },
      pieces: (file) => [textPiece(file, options, (head) => firstCut(head, options))],
    }),
  };
}

/** Columns go by position, so a header that names them in another order means values in the wrong columns. */
function headerProblem(header: Fields, path: string, { schema, options }: CsvSpec): string | undefined {
  const fold = nameFolder(options.settings);
  const expected = schema.fields.map(({ name }) => name).filter((name) => name !== options.corruptColumn);
  const found = columnNames(header, options);
  const [wanted, written] = [expected.map(fold), found.map(fold)];
  const isMoved = written.some((name, position) => name !== wanted[position] && wanted.includes(name));
  if (options.enforceSchema ? !isMoved : wanted.join('\n') === written.join('\n')) return undefined;
  return `The header of ${path} is (${found.join(', ')}), but columns are read by position as (${expected.join(', ')}).`;
}

const writer: FormatWriter<CsvSpec> = {
  prepare({ schema, options: given, settings }) {
    checkStorable('CSV', schema, isStorable);
    const options = csvOptions(given, settings);
    return { spec: { schema, options }, extension: `.${options.extension}${compressionExtension(options)}` };
  },
  open({ schema, options }, sink) {
    const types = schema.fields.map(({ type }) => type);
    const names = schema.fields.map(({ name }) => name);
    const header = options.header ? [csvRecordWriter(Array(names.length).fill(STRING), options)(names)] : [];
    return openLineWriter(options, sink, csvBatchWriter(types, options), header);
  },
};

export const csvFormat = fileSource<CsvTask, ByteRange>({
  name: 'csv',
  open,
  async *read(task, path, range, context) {
    const { schema, fields } = task;
    const { size } = readingFile(path, () => statSync(path));
    const width = schema.fields.filter(({ name }) => name !== task.options.corruptColumn).length;
    const options = await optionsForFile({ path, size }, task.options, width);
    const report = malformedReporter(path, task, context);
    const tail = options.detect && options.skipsEmptyRows === undefined && range.end >= size && new EmptyTail(options);
    const reader = new CsvReader(schema, fields, options);
    const checkHeader = (header: Fields): void => {
      const message = headerProblem(header, path, task);
      if (message === undefined) return;
      if (!options.enforceSchema) throw new SparkError('FAILED_READ_FILE.NO_HINT', message, { parameters: { path } });
      context.warn({ topic: 'CSV header', message, count: 1 });
    };
    for await (const tokens of tokenizeRange(path, range, options, reader.tokenizer, checkHeader)) {
      const { batch, malformed } = forNextBatch(() => reader.convert(tokens));
      if (malformed) await report(malformed);
      if (tail) tail.add(tokens);
      if (batch.length > 0) yield batch;
    }
    const message = tail && (await tail.advice(path, options));
    if (message) context.warn({ topic: 'CSV rows of separators', message, count: 1 });
  },
  writer,
});
