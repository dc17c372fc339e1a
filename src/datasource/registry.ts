import { notImplemented, SparkError } from '../common/errors.js';
import { didYouMean } from '../common/identifiers.js';
import type { DataFormat } from './data-format.js';

const FORMATS = new Map<string, () => Promise<DataFormat>>([
  ['csv', async () => (await import('./csv/csv-format.js')).csvFormat],
  ['json', async () => (await import('./json/json-format.js')).jsonFormat],
  ['text', async () => (await import('./text/text-format.js')).textFormat],
  ['hivetext', async () => (await import('./hive/hive-text-format.js')).hiveTextFormat],
  ['parquet', async () => (await import('./parquet/parquet-format.js')).parquetFormat],
  ['arrow', async () => (await import('./arrow/arrow-format.js')).arrowFormat],
  ['kafka', async () => (await import('./kafka/kafka-format.js')).kafkaFormat],
  ['jdbc', async () => (await import('./jdbc/jdbc-format.js')).jdbcFormat],
]);

/** Formats that users do not name. */
const INNER_FORMATS = new Map<string, () => Promise<DataFormat>>([
  ['read_files', async () => (await import('./read-files.js')).readFilesFormat(findFormat)],
  ['memory table', async () => (await import('./memory-table.js')).memoryFormat],
  ['custom', async () => (await import('./custom/custom-format.js')).customFormat()],
]);

/** The users' own, which only the calling thread knows. */
const registered = new Map<string, () => Promise<DataFormat>>();

/** Formats that Spark has and we lack. */
const MISSING_FORMATS = new Set(['avro', 'binaryfile', 'hive', 'image', 'libsvm', 'orc', 'sequencefile', 'xml']);

/** Spark also knows its formats by package or class: `org.apache.spark.sql.parquet`. */
function shortName(name: string): string {
  const lower = name.toLowerCase();
  return /^org\.apache\.spark\.sql\.(?:execution\.datasources\.)?(\w+)/.exec(lower)?.[1] ?? lower;
}

/** Whether there is, here or in Spark, a format of this name, as in ``SELECT * FROM parquet.`path` ``. */
export function isFormatName(name: string): boolean {
  return [FORMATS, registered, MISSING_FORMATS].some((names) => names.has(shortName(name)));
}

/** The format of this name, whose code is loaded on first use. */
export async function findFormat(name: string): Promise<DataFormat> {
  const load = FORMATS.get(shortName(name)) ?? registered.get(shortName(name)) ?? INNER_FORMATS.get(name);
  if (load) return load();
  if (isFormatName(name)) throw notImplemented(`The ${shortName(name)} data source`);
  const hint = didYouMean(name, FORMATS.keys()) || ` The formats are ${[...FORMATS.keys()].join(', ')}.`;
  throw new SparkError('DATA_SOURCE_NOT_FOUND', `There is no data source named ${name}.${hint}`, {
    parameters: { provider: name },
  });
}

/** Gives a name to the `DataSource` that the module at `url` exports. It replaces an earlier one of that name. */
export function registerFormat(name: string, url: string): void {
  const key = shortName(name);
  if (FORMATS.has(key) || INNER_FORMATS.has(key)) {
    throw new SparkError('DATA_SOURCE_ALREADY_EXISTS', `${name} is a built-in format.`, {
      parameters: { provider: name },
    });
  }
  registered.set(key, async () => (await import('./custom/custom-format.js')).customFormat({ name, url }));
}
