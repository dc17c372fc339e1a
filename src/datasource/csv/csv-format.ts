import { BATCH_ROWS } from '../../columnar/batch.js';
import { SparkError } from '../../common/errors.js';
import type { ListedFile } from '../../io/listing.js';
import { type DataType, isNested, STRING, type StructField, type StructType, VOID } from '../../types/data-type.js';
import type { FormatWriter } from '../data-format.js';
import type { FilesRequest, OpenedFiles } from '../files/file-format.js';
import { fileSource } from '../files/file-source.js';
import { corruptColumnIndex, reportMalformed } from '../records/malformed.js';
import { type ByteRange, textBlocks } from '../records/text-blocks.js';
import { alignRange, textPiece, textStatistics } from '../records/text-pieces.js';
import { compressionExtension, openLineWriter } from '../records/text-writer.js';
import { checkStorable, nameFolder } from '../schemas.js';
import { adviceFor } from './advice.js';
import { CsvInference, columnNames, inferredSchema } from './csv-inference.js';
import { type CsvOptions, csvOptions } from './csv-options.js';
import { CsvReader } from './csv-reader.js';
import { csvRecordWriter } from './csv-writer.js';
import { recordFinder } from './record-start.js';
import { CsvTokenizer, firstPositions, firstRecord, type Tokens } from './tokenizer.js';

interface CsvSpec {
  readonly schema: StructType;
  readonly options: CsvOptions;
}

interface CsvTask extends CsvSpec {
  readonly fields: readonly StructField[];
}

type Header = readonly (string | null)[];

const isStorable = (type: DataType): boolean => !isNested(type) && type.kind !== 'interval' && type.kind !== 'void';

async function* tokenizeRange(
  path: string,
  range: ByteRange,
  options: CsvOptions,
  tokenizer: CsvTokenizer,
  checkHeader?: (header: Header) => void,
): AsyncGenerator<Tokens> {
  let awaitsHeader = options.header && range.start === 0;
  for await (const block of textBlocks(path, alignRange(path, range, recordFinder(options)), options)) {
    block.consumed = 0;
    if (awaitsHeader) {
      const header = firstRecord(block.data, block.isLast, options);
      if (!header) continue;
      checkHeader?.(header.fields);
      awaitsHeader = false;
      block.consumed = header.next;
    }
    for (let count = BATCH_ROWS; count === BATCH_ROWS; ) {
      const tokens = tokenizer.tokenize(block.data, block.consumed, BATCH_ROWS, block.isLast);
      block.consumed = tokens.next;
      count = tokens.records.length;
      if (count > 0) yield tokens;
    }
  }
}

async function firstFields(files: readonly ListedFile[], options: CsvOptions): Promise<Header> {
  for (const { path, size } of files) {
    for await (const block of textBlocks(path, { start: 0, end: size }, options)) {
      const record = firstRecord(block.data, block.isLast, options);
      if (record) return record.fields;
      block.consumed = 0;
    }
  }
  return [];
}

async function inferSchema(files: readonly ListedFile[], first: Header, options: CsvOptions): Promise<StructType> {
  const names = columnNames(first, options);
  let types = names.map((): DataType => VOID);
  if (!options.inferSchema) return inferredSchema(names, types);
  const inference = new CsvInference(options);
  const tokenizer = new CsvTokenizer(options, firstPositions(names.length));
  for (const { path, size } of files) {
    for await (const { columns } of tokenizeRange(path, { start: 0, end: size }, options, tokenizer)) {
      types = types.map((type, index) => inference.withColumn(type, columns[index]));
    }
  }
  return inferredSchema(names, types);
}

async function open(request: FilesRequest): Promise<OpenedFiles<CsvTask, ByteRange>> {
  const { files } = request;
  const options = csvOptions(request.options, request.settings);
  const first = request.schema ? [] : await firstFields(files, options);
  const advice = options.detect && first.length > 0 && adviceFor(first, files[0].path, request.options);
  if (advice) request.warn(advice);
  const schema = request.schema ?? (await inferSchema(files, first, options));
  checkStorable('CSV', schema, isStorable);
  corruptColumnIndex(schema.fields, options);
  // Only the first range looks for a header, however many comments and blank lines come before it.
  const firstCut = (head: Buffer): number | undefined =>
    options.multiLine === true
      ? undefined
      : firstRecord(head.subarray(0, head.lastIndexOf('\n') + 1), false, options)?.next;
  return {
    schema,
    usesFilters: false,
    statistics: () => textStatistics(files),
    scan: (fields) => ({
      task: { schema, fields, options },
      pieces: (file) => [textPiece(file, options, firstCut)],
    }),
  };
}

/** Columns go by position, so a header that names them in another order means values in the wrong columns. */
function headerProblem(header: Header, path: string, { schema, options }: CsvSpec): string | undefined {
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
    const write = csvRecordWriter(types, options);
    const header = options.header ? [csvRecordWriter(Array(names.length).fill(STRING), options)(names)] : [];
    return openLineWriter(options, sink, (batch) => batch.toRows(types).map(write), header);
  },
};

export const csvFormat = fileSource<CsvTask, ByteRange>({
  name: 'csv',
  open,
  async *read(task, path, range, context) {
    const { schema, fields, options } = task;
    const reader = new CsvReader(schema, fields, options);
    const checkHeader = (header: Header): void => {
      const message = headerProblem(header, path, task);
      if (message === undefined) return;
      if (!options.enforceSchema) throw new SparkError('FAILED_READ_FILE.NO_HINT', message, { parameters: { path } });
      context.warn({ topic: 'CSV header', message, count: 1 });
    };
    for await (const tokens of tokenizeRange(path, range, options, reader.tokenizer, checkHeader)) {
      const { batch, malformed } = reader.convert(tokens);
      reportMalformed(malformed, path, task, context);
      if (batch.length > 0) yield batch;
    }
  },
  writer,
});
