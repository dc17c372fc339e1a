// A user's module as a format. Tasks name the module, so that each thread loads it for itself.
import { importFrom } from '../../closure/modules.js';
import { BATCH_ROWS, Batch } from '../../columnar/batch.js';
import type { Settings } from '../../common/config/setting.js';
import { SparkError } from '../../common/errors.js';
import { type StructField, structType } from '../../types/data-type.js';
import { valueConverter } from '../../types/javascript/values.js';
import type { Value } from '../../types/value.js';
import type { DataFormat, OpenRequest } from '../data-format.js';
import { asNullable } from '../schemas.js';

type MaybePromise<T> = T | Promise<T>;

export interface DataSourceRequest {
  /** What was given to `load`, and the option `path`. */
  readonly paths: readonly string[];
  /** By lower-case name. */
  readonly options: Readonly<Record<string, string>>;
}

/** The default export of a module for `spark.dataSource.register`. */
export interface DataSource<Partition = unknown> {
  /** The columns, as in `id INT, name STRING`. It is not called when the reader gives a schema. */
  schema(request: DataSourceRequest): MaybePromise<string>;
  /** Plain data for each task. Without this method there is one task, whose partition is `null`. */
  partitions?(request: DataSourceRequest): MaybePromise<readonly Partition[]>;
  /** Rows by column name, in the values that `collect` gives. Only those in `columns` are looked at. */
  read(
    partition: Partition,
    request: DataSourceRequest & { readonly columns: readonly string[] },
  ): Iterable<object> | AsyncIterable<object>;
}

export interface SourceModule {
  readonly name: string;
  readonly url: string;
}

interface CustomTask {
  readonly module: SourceModule;
  readonly request: DataSourceRequest;
  readonly fields: readonly StructField[];
  readonly settings: Settings;
}

/** The size is unknown, so the table is planned as a large one. */
const ASSUMED_SIZE = { rowCount: 1e6, sizeInBytes: 1e8, columns: new Map() };

function failure({ name }: SourceModule, thrown: unknown): SparkError {
  const detail =
    thrown instanceof SparkError ? thrown.reason : thrown instanceof Error ? thrown.message : String(thrown);
  return new SparkError('DATA_SOURCE_EXTERNAL_ERROR', `The ${name} source failed: ${detail}`, { cause: thrown });
}

async function load({ url }: SourceModule): Promise<DataSource> {
  const source = Object(await importFrom(url, url)).default;
  if (typeof source?.schema === 'function' && typeof source.read === 'function') return source;
  throw new Error(`the default export of ${url} must have the methods schema and read.`);
}

async function ask<T>(module: SourceModule, question: (source: DataSource) => MaybePromise<T>): Promise<T> {
  try {
    return await question(await load(module));
  } catch (error) {
    throw failure(module, error);
  }
}

function requestFor(given: OpenRequest): DataSourceRequest {
  const options = Object.fromEntries(Object.entries(given.options).map(([name, text]) => [name.toLowerCase(), text]));
  return { options, paths: [...new Set([options.path ?? [], given.paths].flat())] };
}

async function* read({ module, request, fields, settings }: CustomTask, partition: unknown): AsyncGenerator<Batch> {
  const convert = valueConverter(structType(fields), settings);
  const [columns, types] = [fields.map(({ name }) => name), fields.map(({ type }) => type)];
  const rows: (readonly Value[])[] = [];
  try {
    for await (const row of (await load(module)).read(partition, { ...request, columns })) {
      const values = Array.isArray(row) ? undefined : convert(row);
      if (!Array.isArray(values)) throw new Error('each row must be an object with a property for each column.');
      if (rows.push(values) === BATCH_ROWS) yield Batch.fromRows(types, rows.splice(0));
    }
  } catch (error) {
    throw failure(module, error);
  }
  yield Batch.fromRows(types, rows);
}

/** Without a module, it can only read the tasks that another has planned. */
export function customFormat(module?: SourceModule): DataFormat<CustomTask> {
  return {
    read,
    async open(given) {
      if (!module) throw new SparkError('DATA_SOURCE_NOT_FOUND', 'Name a registered format, and not custom.');
      const request = requestFor(given);
      const declared =
        given.schema ?? (await ask(module, async (source) => given.parseSchema(await source.schema(request))));
      const schema = asNullable(declared);
      return {
        format: 'custom',
        location: [module.name, ...request.paths].join(' '),
        schema,
        statistics: ASSUMED_SIZE,
        pushdown: () => 'unsupported',
        async planScan({ columns, settings }) {
          const fields = columns.flatMap((name) => schema.fields.find((field) => field.name === name) ?? []);
          const splits = await ask(module, async (source) =>
            structuredClone([...((await source.partitions?.(request)) ?? [null])]),
          );
          // One partition gains nothing from a worker.
          return {
            task: { module, request, fields, settings },
            splits,
            bytes: splits.length > 1 ? ASSUMED_SIZE.sizeInBytes : 0,
          };
        },
      };
    },
  };
}
