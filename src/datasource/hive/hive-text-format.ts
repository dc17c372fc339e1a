// Hive's delimited text, as ROW FORMAT DELIMITED describes it. Nothing is quoted, and each depth has its own separator.
import { Batch } from '../../columnar/batch.js';
import { valuesOf } from '../../columnar/reader.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { STRING, type StructType } from '../../types/data-type.js';
import { fileSource } from '../files/file-source.js';
import type { Options } from '../options.js';
import { lineVectors } from '../records/lines.js';
import { type ByteRange, type TextOptions, textBlocks, textOptions } from '../records/text-blocks.js';
import { alignRange, nextLineStart, textPiece, textStatistics } from '../records/text-pieces.js';
import { compressionExtension, openLineWriter } from '../records/text-writer.js';
import { checkStorable } from '../schemas.js';
import { type HiveSyntax, hiveParser, hivePrinter, splitText } from './hive-values.js';

interface HiveSpec extends TextOptions, HiveSyntax {
  readonly schema: StructType;
}

/** Hive takes a number as a byte's code, and otherwise the first character. SQL has already read `\t` and `\001`. */
function delimiter(text: string | undefined): string | undefined {
  return text && /^\d+$/.test(text) && Number(text) < 128 ? String.fromCharCode(Number(text)) : text?.[0];
}

function specFor(schema: StructType, options: Options, settings: Settings): HiveSpec {
  checkStorable('Hive text', schema, ({ kind }) => kind !== 'interval');
  options.accept('line.delim');
  const given = [
    options.text('field.delim', 'serialization.format', 'fieldDelim'),
    options.text('colelction.delim', 'collection.delim', 'collectionDelim'),
    options.text('mapkey.delim', 'mapkeyDelim'),
  ];
  return {
    ...textOptions(options, settings),
    schema,
    settings,
    separators: [...'\x01\x02\x03\x04\x05\x06\x07\x08'].map((usual, depth) => delimiter(given[depth]) ?? usual),
    escape: delimiter(options.text('escape.delim', 'escapeDelim')),
    nullText: options.text('serialization.null.format') ?? '\\N',
  };
}

export const hiveTextFormat = fileSource<HiveSpec & { readonly wanted: readonly number[] }, ByteRange>({
  name: 'hivetext',
  async open({ files, options, settings, schema }) {
    if (!schema)
      throw new SparkError('UNABLE_TO_INFER_SCHEMA', "Hive's text files do not name their columns. List them.");
    const spec = specFor(schema, options, settings);
    return {
      schema,
      usesFilters: false,
      statistics: () => textStatistics(files),
      scan: (fields) => ({
        task: { ...spec, wanted: fields.map(({ name }) => schema.fields.findIndex((each) => each.name === name)) },
        pieces: (file) => [textPiece(file, spec, () => 0)],
      }),
    };
  },
  async *read(task, path, range) {
    const types = task.wanted.map((index) => task.schema.fields[index].type);
    const parsers = types.map((type) => hiveParser(type, 1, task));
    for await (const { data } of textBlocks(path, alignRange(path, range, nextLineStart), task)) {
      for (const lines of lineVectors(data, task.lineSep)) {
        const rows = valuesOf(lines, STRING).map((line) => {
          const texts = splitText(String(line), 0, task);
          return parsers.map((parse, column) => parse(texts[task.wanted[column]]));
        });
        yield Batch.fromRows(types, rows);
      }
    }
  },
  writer: {
    prepare({ schema, options, settings }) {
      const spec = specFor(schema, options, settings);
      return { spec, extension: compressionExtension(spec) };
    },
    open(spec: HiveSpec, sink) {
      const types = spec.schema.fields.map(({ type }) => type);
      const print = hivePrinter(spec.schema, 0, spec);
      return openLineWriter(spec, sink, (batch) => batch.toRows(types).map(print));
    },
  },
});
