import { Batch } from '../../columnar/batch.js';
import { BytesBuilder } from '../../columnar/builder.js';
import { valuesOf } from '../../columnar/reader.js';
import type { BytesVector } from '../../columnar/vector.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { checkLimit } from '../../common/limits.js';
import { field, STRING, type StructType, structType } from '../../types/data-type.js';
import type { FormatWriter } from '../data-format.js';
import { fileSource } from '../files/file-source.js';
import type { Options } from '../options.js';
import { lineVectors } from '../records/lines.js';
import { type ByteRange, type TextOptions, textBlocks, textOptions } from '../records/text-blocks.js';
import { alignRange, nextLineStart, textPiece, textStatistics } from '../records/text-pieces.js';
import { compressionExtension, openLineWriter } from '../records/text-writer.js';
import { checkStorable } from '../schemas.js';

interface TextTask extends TextOptions {
  /** Each file is one row. */
  readonly wholeText: boolean;
}

function taskFor(schema: StructType, options: Options, settings: Settings): TextTask {
  checkStorable('Text', schema, ({ kind }) => kind === 'string');
  if (schema.fields.length !== 1) {
    const reason = `A text file has one column, and not ${schema.fields.length}.`;
    throw new SparkError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', reason, { parameters: { format: 'Text' } });
  }
  return { ...textOptions(options, settings), wholeText: options.flag('wholetext') ?? false };
}

async function* readValues(task: TextTask, path: string, range: ByteRange): AsyncGenerator<BytesVector> {
  const blocks = textBlocks(path, alignRange(path, range, nextLineStart), task);
  if (!task.wholeText) {
    for await (const { data } of blocks) yield* lineVectors(data, task.lineSep);
    return;
  }
  const whole = new BytesBuilder(1, Math.min(range.end, task.recordLimit.max));
  let size = 0;
  for await (const { data, length } of blocks) {
    size += length;
    checkLimit(task.recordLimit, size, `The whole text of ${path}`);
    whole.write(data, 0, length);
  }
  whole.endRow();
  yield whole.finish();
}

const writer: FormatWriter<TextTask> = {
  prepare({ schema, options, settings }) {
    const spec = taskFor(schema, options, settings);
    return { spec, extension: `.txt${compressionExtension(spec)}` };
  },
  open: (spec, sink) =>
    openLineWriter(spec, sink, (batch) => valuesOf(batch.vector(0), STRING).map((line) => String(line ?? ''))),
};

export const textFormat = fileSource<TextTask, ByteRange>({
  name: 'text',
  async open({ files, options, settings, schema = structType([field('value', STRING)]) }) {
    const task = taskFor(schema, options, settings);
    return {
      schema,
      usesFilters: false,
      statistics: () => textStatistics(files),
      scan: () => ({ task, pieces: (file) => [textPiece(file, task, () => (task.wholeText ? undefined : 0))] }),
    };
  },
  async *read(task, path, range) {
    for await (const values of readValues(task, path, range)) yield Batch.of(values.length, [values]);
  },
  writer,
});
