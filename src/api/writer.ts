import type { Backend, WriteOperation } from '../backend/backend.js';
import { SparkError } from '../common/errors.js';
import type { SaveMode } from '../datasource/data-sink.js';
import type { Relation } from '../plan/unresolved/query.js';
import { type ActionOptions, OptionHolder, type OptionMap } from './options.js';

const SAVE_MODES = {
  append: 'append',
  overwrite: 'overwrite',
  ignore: 'ignore',
  error: 'error',
  errorifexists: 'error',
  default: 'error',
} as const satisfies Record<string, SaveMode>;

export type SaveModeName = keyof typeof SAVE_MODES;

/** Describes how to store a DataFrame. The new rows appear only when they have all been written. */
export class DataFrameWriter extends OptionHolder {
  private readonly backend: Backend;
  private readonly input: Relation;
  private source?: string;
  private saveMode: SaveMode = 'error';
  private partitioningColumns: readonly string[] = [];

  /** @internal */
  constructor(backend: Backend, input: Relation) {
    super();
    this.backend = backend;
    this.input = input;
  }

  format(name: string): this {
    this.source = name;
    return this;
  }

  /** What to do when the target exists. By default that is an error. */
  mode(name: SaveModeName): this {
    const mode = Object.entries(SAVE_MODES).find(([each]) => each === String(name).toLowerCase())?.[1];
    if (!mode)
      throw new SparkError('INVALID_SAVE_MODE', `The mode must be append, overwrite, ignore or error, not ${name}.`);
    this.saveMode = mode;
    return this;
  }

  /** Makes a folder, `column=value`, for each value of these columns. */
  partitionBy(...columns: (string | readonly string[])[]): this {
    this.partitioningColumns = columns.flat();
    return this;
  }

  /** Without `path`, the options name the target. */
  save(path?: string, options?: ActionOptions): Promise<void> {
    if (path !== undefined) this.option('path', path);
    return this.run(undefined, options);
  }

  parquet(path: string, options?: ActionOptions): Promise<void> {
    return this.format('parquet').save(path, options);
  }
  csv(path: string, options?: ActionOptions): Promise<void> {
    return this.format('csv').save(path, options);
  }
  json(path: string, options?: ActionOptions): Promise<void> {
    return this.format('json').save(path, options);
  }
  text(path: string, options?: ActionOptions): Promise<void> {
    return this.format('text').save(path, options);
  }

  /** A table of MySQL or MariaDB. */
  jdbc(url: string, table: string, properties: OptionMap = {}, options?: ActionOptions): Promise<void> {
    return this.format('jdbc')
      .options({ ...properties, url, dbtable: table })
      .save(undefined, options);
  }

  /** Creates a table or, by the mode, replaces it or appends to it. Columns match by name. */
  saveAsTable(name: string, options?: ActionOptions): Promise<void> {
    return this.run({ name, method: 'saveAsTable' }, options);
  }

  /** INSERT INTO a table that exists, or INSERT OVERWRITE in that mode. Columns match by position. */
  insertInto(name: string, options?: ActionOptions): Promise<void> {
    return this.run({ name, method: 'insertInto' }, options);
  }

  private run(table: WriteOperation['table'], action?: ActionOptions): Promise<void> {
    const { input, source, saveMode: mode, partitioningColumns } = this;
    return this.backend.write(
      { input, source, table, mode, partitioningColumns, options: this.givenOptions() },
      action?.signal,
    );
  }
}
