import { asBuffer } from '../../columnar/bytes.js';
import { type BytesVector, bytesVector } from '../../columnar/vector.js';
import { quoteName } from '../../common/identifiers.js';
import type { ListedFile } from '../../io/listing.js';
import { forNextBatch } from '../../memory/scratch.js';
import { type StructField, type StructType, structType } from '../../types/data-type.js';
import type { FormatWriter, ReadContext } from '../data-format.js';
import { fileSource } from '../files/file-source.js';
import { lineVectors } from '../records/lines.js';
import { corruptColumnIndex, malformedReporter } from '../records/malformed.js';
import { type ByteRange, textBlocks } from '../records/text-blocks.js';
import { alignRange, nextLineStart, textPiece, textStatistics } from '../records/text-pieces.js';
import { compressionExtension, openLineWriter } from '../records/text-writer.js';
import { checkStorable } from '../schemas.js';
import { JsonInference } from './json-inference.js';
import { type JsonOptions, jsonOptions } from './json-options.js';
import { JsonReader } from './json-reader.js';
import { jsonWriter } from './json-writer.js';
import { spreadsOverLines } from './one-document.js';
import { StrictLines } from './strict-lines.js';

interface JsonTask {
  readonly fields: readonly StructField[];
  readonly options: JsonOptions;
}

function isOneDocument(head: Buffer, { multiLine }: JsonOptions): boolean {
  return multiLine === 'detect' ? spreadsOverLines(head) : multiLine;
}

/** The lines of a range, or the whole file as one. */
async function* documents(path: string, range: ByteRange, options: JsonOptions): AsyncGenerator<BytesVector> {
  let isWhole = range.start === 0 ? undefined : false;
  for await (const block of textBlocks(path, alignRange(path, range, nextLineStart), options)) {
    const { data, length, isLast } = block;
    isWhole ??= isOneDocument(data, options);
    if (!isWhole) yield* lineVectors(data, options.lineSep);
    else if (isLast) yield bytesVector(data, Int32Array.of(0), Int32Array.of(length));
    else block.consumed = 0;
  }
}

async function inferSchema(files: readonly ListedFile[], options: JsonOptions): Promise<StructType> {
  const inference = new JsonInference(options);
  for (const { path, size } of files) {
    for await (const { data, starts, ends } of documents(path, { start: 0, end: size }, options)) {
      const buffer = asBuffer(data);
      for (let i = 0; i < starts.length; i++) inference.addRecords(buffer, starts[i], ends[i], path);
    }
  }
  const type = inference.type();
  return type?.kind === 'struct' ? type : structType([]);
}

/** Unlike a query, JSON tells names apart by case, which leaves such a column NULL. */
function warnOfCase(
  names: readonly string[],
  fields: readonly StructField[],
  path: string,
  context: ReadContext,
): void {
  for (const { name } of fields) {
    const other = names.find((each) => each.toLowerCase() === name.toLowerCase());
    if (other === undefined) continue;
    const message = `The field "${other}" in ${path} is not read as ${quoteName(name)}, since JSON names match by case.`;
    context.warn({ topic: 'JSON names', message, count: 1 });
  }
}

const writer: FormatWriter<JsonTask> = {
  prepare({ schema, options: given, settings }) {
    checkStorable('JSON', schema, ({ kind }) => kind !== 'interval');
    const options = jsonOptions(given, settings);
    return { spec: { fields: schema.fields, options }, extension: `.json${compressionExtension(options)}` };
  },
  open({ fields, options }, sink) {
    const types = fields.map(({ type }) => type);
    const write = jsonWriter(structType(fields), options);
    return openLineWriter(options, sink, (batch) => batch.toRows(types).map(write));
  },
};

export const jsonFormat = fileSource<JsonTask, ByteRange>({
  name: 'json',
  async open({ files, settings, ...request }) {
    const options = jsonOptions(request.options, settings);
    const schema = request.schema ?? (await inferSchema(files, options));
    corruptColumnIndex(schema.fields, options);
    const pieces = (file: ListedFile) => [
      textPiece(file, options, (head) => (isOneDocument(head, options) ? undefined : 0)),
    ];
    return {
      schema,
      usesFilters: false,
      statistics: () => textStatistics(files),
      scan: (fields) => ({ task: { fields, options }, pieces }),
    };
  },
  async *read(task, path, range, context) {
    const report = malformedReporter(path, task, context);
    const reader = new JsonReader(task.fields, task.options);
    const strictLines = new StrictLines(task.fields, task.options);
    for await (const each of documents(path, range, task.options)) {
      const strict = task.options.lineSep === undefined && forNextBatch(() => strictLines.read(each, reader.names));
      if (strict) {
        yield strict;
        continue;
      }
      const { batch, malformed } = reader.read(each);
      if (malformed) await report(malformed);
      yield* batch.split();
    }
    warnOfCase(reader.names.slice(task.fields.length), task.fields, path, context);
  },
  writer,
});
