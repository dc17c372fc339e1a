import { DRIVER_ONLY } from '../closure/shared.js';
import type { Settings } from '../common/config/setting.js';
import { SparkError } from '../common/errors.js';
import { storageOf } from '../common/storage-level.js';
import type { Relation } from '../plan/unresolved/query.js';
import type { Backend, ExplainMode, Layout } from '../session/backend.js';
import type { StructField } from '../types/data-type.js';
import { arrayConverter, objectConverter, type Row } from '../types/javascript/rows.js';
import { cliTextOf, showTextOf } from '../types/printing/text.js';
import type { Value } from '../types/value.js';
import { literalOf } from './literals.js';
import type { ActionOptions } from './options.js';
import { type Schema, toSchema } from './schema.js';
import { tableText } from './show.js';
import { DataFrameWriter } from './writer.js';

type RowFormat<T> = (
  fields: readonly StructField[],
  settings: Settings,
  layout?: Layout,
) => (values: readonly Value[]) => T;

const EXPLAIN_MODES: readonly ExplainMode[] = ['simple', 'extended', 'formatted', 'codegen', 'cost'];
const DEFAULT_TRUNCATE = 20;
const PADDED_WIDTH = 20;

/** A query that cannot be analyzed fails again, in the same way, when it is run. */
const leaveToAction = (): void => undefined;

function cellFormat(printerOf: typeof cliTextOf): RowFormat<string[]> {
  return (fields, settings) => {
    const printers = fields.map(({ type }) => printerOf(type, settings));
    return (values) => printers.map((print, index) => print(values[index]));
  };
}

const lineFormat: RowFormat<string> = (fields, settings, layout) => {
  if (layout === 'names') return ([, name]) => String(name);
  if (layout === 'padded') return (values) => values.map((text) => String(text ?? '').padEnd(PADDED_WIDTH)).join('\t');
  const cellsOf = cellFormat(cliTextOf)(fields, settings);
  return (values) => cellsOf(values).join('\t');
};

async function all<T>(chunks: AsyncIterable<T[]>): Promise<T[]> {
  const parts: T[][] = [];
  for await (const chunk of chunks) parts.push(chunk);
  return ([] as T[]).concat(...parts);
}

/** The methods of a DataFrame that need its data or its schema, and so return a promise. */
export abstract class Actions {
  /** @internal */
  readonly backend: Backend;
  /** @internal */
  readonly relation: Relation;
  /** @internal */
  readonly [DRIVER_ONLY] = 'a DataFrame';

  /** @internal */
  constructor(backend: Backend, relation: Relation) {
    this.backend = backend;
    this.relation = relation;
  }

  /** Every row, as an object. */
  collect(options?: ActionOptions): Promise<Row[]> {
    return all(this.chunks(this.relation, objectConverter, options));
  }

  /** Every row, as an array of its values. */
  collectArrays(options?: ActionOptions): Promise<unknown[][]> {
    return all(this.chunks(this.relation, arrayConverter, options));
  }

  /** Every row as the `spark-sql` command prints it, with tabs between the values. */
  collectLines(options?: ActionOptions): Promise<string[]> {
    return all(this.lines(options));
  }

  /** `collectLines`, a few thousand lines at a time. */
  lines(options?: ActionOptions): AsyncIterable<string[]> {
    return this.chunks(this.relation, lineFormat, options);
  }

  /** Streams the rows. Only a few partitions are computed ahead of the reader. */
  async *toLocalIterator(options?: ActionOptions): AsyncGenerator<Row> {
    for await (const rows of this.chunks(this.relation, objectConverter, options)) yield* rows;
  }

  [Symbol.asyncIterator](): AsyncGenerator<Row> {
    return this.toLocalIterator();
  }

  /** The first `count` rows. */
  take(count: number, options?: ActionOptions): Promise<Row[]> {
    return all(this.chunks(this.firstRows(count), objectConverter, options));
  }

  /** The first row, if there is one. */
  async first(options?: ActionOptions): Promise<Row | undefined> {
    return (await this.take(1, options))[0];
  }

  async count(options?: ActionOptions): Promise<number> {
    const counting: Relation = {
      kind: 'Select',
      input: this.relation,
      items: [{ kind: 'FunctionCall', name: ['count'], args: [literalOf(1)] }],
    };
    const [count] = await all(
      this.chunks(
        counting,
        () =>
          ([value]) =>
            Number(value),
        options,
      ),
    );
    return count;
  }

  /** The first rows as a table. `truncate` is the longest cell; `true` means 20, and `false` no limit. */
  async showString(count = 20, truncate: boolean | number = true, options?: ActionOptions): Promise<string> {
    const [{ fields }, rows] = await Promise.all([
      this.schema(),
      all(this.chunks(this.firstRows(count + 1), cellFormat(showTextOf), options)),
    ]);
    const table = tableText(
      fields.map(({ name }) => name),
      rows.slice(0, count),
      truncate === true ? DEFAULT_TRUNCATE : Number(truncate),
    );
    return rows.length > count ? `${table}only showing top ${count} ${count === 1 ? 'row' : 'rows'}` : table;
  }

  /** Prints `showString`. */
  async show(count?: number, truncate?: boolean | number, options?: ActionOptions): Promise<void> {
    console.log(await this.showString(count, truncate, options));
  }

  async schema(): Promise<Schema> {
    return toSchema(await this.backend.schema(this.relation));
  }

  async printSchema(): Promise<void> {
    console.log((await this.schema()).treeString);
  }

  /** The plan, as EXPLAIN shows it. `true` means `extended`. */
  async explainString(mode: ExplainMode | boolean = 'simple'): Promise<string> {
    const chosen = typeof mode === 'boolean' ? EXPLAIN_MODES[Number(mode)] : mode;
    if (EXPLAIN_MODES.includes(chosen)) return this.backend.explain(this.relation, chosen);
    throw new SparkError(
      'INVALID_OPERATION',
      `The explain mode must be one of ${EXPLAIN_MODES.join(', ')}, not ${mode}.`,
    );
  }

  /** Prints `explainString`. */
  async explain(mode?: ExplainMode | boolean): Promise<void> {
    console.log(await this.explainString(mode));
  }

  /** Lets SQL select from this DataFrame by `name`, until the session ends. */
  createOrReplaceTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: false, replace: true });
  }

  /** `createOrReplaceTempView`, except that it fails if the name is taken. */
  createTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: false, replace: false });
  }

  /** A temporary view that SQL knows as `global_temp.name`. */
  createOrReplaceGlobalTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: true, replace: true });
  }

  createGlobalTempView(name: string): Promise<void> {
    return this.backend.createTemporaryView({ name, input: this.relation, isGlobal: true, replace: false });
  }

  get write(): DataFrameWriter {
    return new DataFrameWriter(this.backend, this.relation);
  }

  /** Keeps the rows in memory once they have been computed, for every query that contains this one. */
  cache(): this {
    return this.persist();
  }

  persist(storageLevel = 'MEMORY_AND_DISK'): this {
    if (storageOf(storageLevel)) this.backend.persist(this.relation, storageLevel).catch(leaveToAction);
    return this;
  }

  unpersist(): this {
    this.backend.unpersist(this.relation).catch(leaveToAction);
    return this;
  }

  isCached(): Promise<boolean> {
    return this.backend.isCached(this.relation);
  }

  private firstRows(count: number): Relation {
    return { kind: 'Limit', input: this.relation, limit: literalOf(Math.min(count, 2 ** 31 - 1)) };
  }

  private async *chunks<T>(query: Relation, format: RowFormat<T>, options?: ActionOptions): AsyncGenerator<T[]> {
    const { schema, settings, layout, batches } = await this.backend.run(query, options?.signal);
    const types = schema.fields.map(({ type }) => type);
    const convert = format(schema.fields, settings, layout);
    for await (const batch of batches) yield batch.toRows(types).map(convert);
  }
}
