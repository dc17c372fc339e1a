// The source behind `read_files`. It chooses a format and its options, and leaves the rest to that format.
import { internalError, SparkError } from '../common/errors.js';
import { listFiles } from '../io/listing.js';
import type { DataFormat, OpenRequest } from './data-format.js';
import { Options } from './options.js';

const EXTENSIONS: Readonly<Record<string, RegExp>> = {
  csv: /\.(csv|tsv|tab)$/,
  json: /\.(json|jsonl|ndjson)$/,
  parquet: /\.(parquet|parq)$/,
  arrow: /\.(arrows?|feather|ipc)$/,
  text: /\.(txt|text|log)$/,
  orc: /\.orc$/,
  avro: /\.avro$/,
  xml: /\.xml$/,
};
const COMPRESSION = /\.(gz|gzip|deflate|bz2|zstd?|xz)$/;

function formatByName({ paths, options }: OpenRequest): string {
  // The option leaves the other files out.
  const filter = new Options(options).text('pathGlobFilter');
  const names = filter && /\.\w+$/.test(filter) ? [filter] : paths.flatMap(listFiles).map(({ path }) => path);
  const formatOf = (name: string): string | undefined =>
    Object.keys(EXTENSIONS).find((format) => EXTENSIONS[format].test(name.toLowerCase().replace(COMPRESSION, '')));
  const [format, ...others] = new Set(names.map(formatOf));
  if (format !== undefined && others.length === 0) return format;
  const problem = others.length > 0 ? 'are of several formats' : 'do not show their format by their names';
  const reason = `The files at ${paths.join(', ')} ${problem}. Add format => 'csv', or choose files with a glob.`;
  throw new SparkError('UNABLE_TO_INFER_SCHEMA', reason);
}

export function readFilesFormat(findFormat: (name: string) => Promise<DataFormat>): DataFormat {
  return {
    async open(request) {
      const given = new Options(request.options);
      const format = given.text('format')?.toLowerCase() ?? formatByName(request);
      const schema = given.text('schema');
      const defaults = Object.entries(format === 'csv' ? { header: 'auto', inferSchema: 'true' } : {});
      const options = [
        ...defaults.filter(([name]) => given.text(name) === undefined),
        ...Object.entries(request.options).filter(([name]) => !/^(format|schema)$/i.test(name)),
      ];
      return (await findFormat(format)).open({
        ...request,
        options: Object.fromEntries(options),
        schema: schema === undefined ? request.schema : request.parseSchema(schema),
      });
    },
    read() {
      throw internalError('A table is read by the format that opened it.');
    },
  };
}
